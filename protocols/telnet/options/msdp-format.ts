import type { Encoding } from '../text/encodings.js';

export type MsdpValue = string | MsdpValue[] | { [name: string]: MsdpValue };
type Variable = [name: string, value: MsdpValue];

const VAR = 1;
const VAL = 2;
const TABLE_OPEN = 3;
const TABLE_CLOSE = 4;
const ARRAY_OPEN = 5;
const ARRAY_CLOSE = 6;

const MAX_DEPTH = 32;

/** A name or value can be one byte long, and takes a hundred times that once read. */
const MAX_MARKERS = 100_000;

/** Reads the variables of MSDP, or of MSSP, which is its flat part. Several values make a list. */
export function parseVariables(payload: Buffer, encoding: Encoding): Variable[] {
  let at = 0;
  let markers = 0;

  function take(code: number): boolean {
    if (payload[at] !== code) return false;
    at = ++markers < MAX_MARKERS ? at + 1 : payload.length;
    return true;
  }

  function readText(): string {
    const start = at;
    while (at < payload.length && !isMarker(payload[at])) at++;
    return encoding.decode(payload, start, at);
  }

  function readValue(depth: number): MsdpValue {
    if (depth >= MAX_DEPTH) return readText();
    if (take(TABLE_OPEN)) return Object.fromEntries(readVariables(depth + 1));
    if (!take(ARRAY_OPEN)) return readText();
    const values = readValues(depth + 1);
    take(ARRAY_CLOSE);
    return values;
  }

  function readValues(depth: number): MsdpValue[] {
    const values: MsdpValue[] = [];
    while (take(VAL)) values.push(readValue(depth));
    return values;
  }

  function readVariables(depth: number): Variable[] {
    const variables: Variable[] = [];
    while (at < payload.length && !(depth > 0 && take(TABLE_CLOSE))) {
      if (!take(VAR)) {
        at++;
        continue;
      }
      const name = readText();
      const values = readValues(depth);
      variables.push([name, values.length > 1 ? values : (values[0] ?? '')]);
    }
    return variables;
  }

  return readVariables(0);
}

/** Writes a variable. Lists become arrays, objects tables, and all else text. */
export function formatVariable(name: string, value: unknown, encoding: Encoding): Buffer {
  return encoding.encode(variableText(name, value));
}

function variableText(name: string, value: unknown): string {
  return mark(VAR) + plain(name) + valueText(value);
}

function valueText(value: unknown): string {
  if (Array.isArray(value)) {
    return mark(VAL, ARRAY_OPEN) + value.map(valueText).join('') + mark(ARRAY_CLOSE);
  }
  if (typeof value === 'object' && value !== null) {
    const variables = Object.entries(value).map(([name, each]) => variableText(name, each));
    return mark(VAL, TABLE_OPEN) + variables.join('') + mark(TABLE_CLOSE);
  }
  return mark(VAL) + plain(String(typeof value === 'boolean' ? Number(value) : (value ?? '')));
}

function mark(...codes: number[]): string {
  return String.fromCharCode(...codes);
}

/** MSDP has no way to quote its markers. */
function plain(text: string): string {
  return text.replace(/[\x00-\x06]/g, '');
}

function isMarker(byte = 0): boolean {
  return byte >= VAR && byte <= ARRAY_CLOSE;
}
