import { Command, Option, type Verb } from './codes.js';

const MAX_SHOWN_BYTES = 200;

function nameIn(table: Readonly<Record<string, number>>, code: number): string {
  return Object.keys(table).find((name) => table[name] === code) ?? String(code);
}

function optionName(option: number): string {
  return nameIn(Option, option);
}

/** Such as `WILL GMCP`. */
export function describeNegotiation(verb: Verb, option: number): string {
  return `${nameIn(Command, verb)} ${optionName(option)}`;
}

/** Such as `SB TTYPE <0>MUDLARK`. */
export function describeSubnegotiation(option: number, payload: Buffer): string {
  const shown = payload
    .toString('latin1', 0, MAX_SHOWN_BYTES)
    .replace(/[^ -~]/g, (byte) => `<${byte.charCodeAt(0)}>`);
  const more = payload.length > MAX_SHOWN_BYTES ? `... (${payload.length} bytes)` : '';
  return `SB ${optionName(option)} ${shown}${more}`.trimEnd();
}
