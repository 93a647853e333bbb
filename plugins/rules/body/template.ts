import { type Input, UserError } from 'mudlark/plugin-sdk';

/** A place in a body that is filled each time that the body runs. */
export type Hole =
  | { type: 'capture'; index: number; andRest: boolean; fallback?: Template }
  | { type: 'name'; name: string; fallback?: Template }
  | { type: 'call'; code: Template };

export type Template = readonly (Hole | { type: 'text'; text: Input })[];

const SEPARATOR = ';;';
const DEEPEST_BRACES = 100;
const REFERENCE = /^(?:(\d{1,4})(-)?|([\p{L}_$][\p{L}\p{N}_.-]*))(:-|$)/u;
const CALL = /^[\p{L}_$][\p{L}\p{N}_$.]*\(/u;

/** Parses a body into one template for each of its commands. Parts that are data have no syntax. */
export function parseBody(body: Input): Template[] {
  const commands: Template[] = [];
  let start = 0;
  for (let at = 0; at < body.text.length; at++) {
    if (body.text[at] === '$') at = endOfDollar(body, at) - 1;
    else if (body.text[at] === ';' && body.startsWith(SEPARATOR, at)) {
      commands.push(parseTemplate(trim(body.slice(start, at))));
      start = at + SEPARATOR.length;
      at = start - 1;
    }
  }
  return [...commands, parseTemplate(trim(body.slice(start)))];
}

/** Parses a body at its first use, since most of a large set of triggers never fire. Faults still show at once. */
export function parseBodyLater(body: Input): () => Template[] {
  // Only braces can be malformed.
  let parsed = body.text.includes('${') ? parseBody(body) : undefined;
  return () => (parsed ??= parseBody(body));
}

export function parseTemplate(source: Input): Template {
  const parts: Template[number][] = [];
  let start = 0;
  for (let at = source.indexOf('$'); at !== -1; at = source.indexOf('$', start)) {
    const end = endOfDollar(source, at);
    parts.push({ type: 'text', text: source.slice(start, at) }, readDollar(source.slice(at, end)));
    start = end;
  }
  return [...parts, { type: 'text', text: source.slice(start) }];
}

/** Whether any hole takes a capture, or for an alias, an argument. */
export function takesCaptures(template: Template): boolean {
  return template.some((part) => {
    if (part.type === 'name') return takesCaptures(part.fallback ?? []);
    return part.type === 'call' ? takesCaptures(part.code) : part.type === 'capture';
  });
}

/** Where the syntax that starts with a `$` ends. A `$` that starts none is one character of text. */
function endOfDollar(source: Input, at: number): number {
  if (source.startsWith('${', at)) return endOfBraces(source, at + 1);
  const length = /^\$(?:[$;]|\d-?)/.exec(source.text.slice(at, at + 3))?.[0].length ?? 1;
  let end = at + length;
  while (end > at + 1 && source.hasData(at, end)) end--;
  return end;
}

function endOfBraces(source: Input, open: number): number {
  let depth = 0;
  for (let at = open; at < source.text.length; at++) {
    if (source.startsWith('{', at)) depth++;
    else if (source.startsWith('}', at) && --depth === 0) return at + 1;
    if (depth > DEEPEST_BRACES) throw new UserError('Braces are nested more than 100 deep.');
  }
  throw new UserError('A ${ in the body has no }. Write $$ for a plain $.');
}

function readDollar(syntax: Input): Template[number] {
  const { text } = syntax;
  if (text.startsWith('${')) return readBraces(syntax.slice(2, text.length - 1));
  if (/^\$\d/.test(text)) {
    return { type: 'capture', index: Number(text[1]), andRest: text[2] === '-' };
  }
  return { type: 'text', text: syntax.slice(text.length - 1) };
}

function readBraces(inside: Input): Hole {
  const call = CALL.exec(inside.text)?.[0];
  if (call && inside.startsWith(call)) return { type: 'call', code: parseTemplate(inside) };

  const [head, digits, dash, name, colon] = REFERENCE.exec(inside.text) ?? [];
  if (head === undefined || inside.hasData(0, head.length)) {
    throw new UserError(
      `\${${inside.text}} names nothing. Write \${name}, \${2:-default} or \${call()}, or $$ for a plain $.`,
    );
  }
  const fallback = colon ? parseTemplate(inside.slice(head.length)) : undefined;
  if (name !== undefined) return { type: 'name', name, fallback };
  return { type: 'capture', index: Number(digits), andRest: dash !== undefined, fallback };
}

function trim(input: Input): Input {
  const isSpace = (at: number): boolean => input.startsWith(' ', at) || input.startsWith('\t', at);
  let start = 0;
  let end = input.text.length;
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return input.slice(start, end);
}
