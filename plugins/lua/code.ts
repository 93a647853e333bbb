// Keeps received text out of Lua's source.
import { Input } from 'mudlark/plugin-sdk';

const NUMBER = /^-?\d{1,15}(?:\.\d{1,15})?$/;
const TOKEN = /\\[^]|--\[=*\[|--|\[=*\[|\](?==*\])|["'\n]/g;
/** None of these can end a string or a comment, or call a function. */
const NOT_PLAIN = /[^\p{L}\p{N} ,.:!?]/gu;
const QUOTED = [/"((?:[^"\\\n]|\\.)*)"/g, /'((?:[^'\\\n]|\\.)*)'/g, /\[\[([^[\]]*)\]\]/g];

/**
 * Turns a line into Lua in which the parts that are data are only values: characters where they
 * stand in a string, and elsewhere a string, or a number if they spell one.
 */
export function toCode(line: Input): string {
  if (!line.hasData()) return line.text;
  let closer: string | undefined;
  const pieces = line.parts().map(({ text, isData }) => {
    if (!isData) {
      closer = closerAfter(text, closer);
      return text;
    }
    if (closer !== undefined) return escaped(text);
    return NUMBER.test(text) ? `(${text})` : `("${escaped(text)}")`;
  });
  return pieces.join('');
}

export function receivedIn(line: Input): string[] {
  return line.parts().flatMap(({ text, isData }) => (isData ? [text] : []));
}

/** Lua's strings forget where they came from, so this finds the received ones in `text` again. */
export function markReceived(text: string, received: readonly string[], risk: RegExp): Input {
  const risky = received.filter((each) => risk.test(each)).sort((a, b) => b.length - a.length);
  return risky.reduce((marked, piece) => {
    const between = marked.split(piece);
    return Input.join(between.flatMap((part, n) => (n === 0 ? [part] : [Input.data(piece), part])));
  }, Input.from(text));
}

/** The strings that the author wrote out whole, those inside strings of code too. */
export function literalsOf(source: Input): string[] {
  const written = source.parts().filter(({ isData }) => !isData);
  const found = written.flatMap(({ text }) => QUOTED.flatMap((form) => [...text.matchAll(form)]));
  return found.map(([, literal = '']) => literal.replace(/\\(["'\\])/g, '$1'));
}

/** What would end the string or comment that is open after the code. */
function closerAfter(code: string, open: string | undefined): string | undefined {
  let closer = open;
  for (const { 0: token, index } of code.matchAll(TOKEN)) {
    if (closer === undefined) closer = closerOf(token);
    else if (code.startsWith(closer, index)) closer = undefined;
  }
  return closer;
}

function closerOf(token: string): string | undefined {
  if (token === '"' || token === "'") return token;
  if (token === '--') return '\n';
  const level = /^(?:--)?\[(=*)\[$/.exec(token)?.[1];
  return level === undefined ? undefined : `]${level}]`;
}

function escaped(text: string): string {
  const escape = (byte: number): string => `\\${String(byte).padStart(3, '0')}`;
  return text.replace(NOT_PLAIN, (character) => [...Buffer.from(character)].map(escape).join(''));
}
