import type { Input } from 'mudlark/plugin-sdk';

const NUMBER = /^(?:0|-?[1-9]\d{0,14})$/;

/**
 * Turns a line into JavaScript in which the parts that are data are only values: characters where
 * they stand in quotes, and elsewhere a string, or a number if they spell a whole one.
 */
export function toCode(line: Input): string {
  if (!line.hasData()) return line.text;
  const open: string[] = [];
  return line
    .parts()
    .map(({ text, isData }) => {
      if (!isData) return followQuotes(text, open);
      if (isQuote(open.at(-1))) return escaped(text);
      return NUMBER.test(text) ? `(${text})` : `("${escaped(text)}")`;
    })
    .join('');
}

/**
 * A quote in a comment or regex can mislead `followQuotes`, so this must be harmless anywhere. It
 * starts with two line continuations: nothing in a string, and a syntax error outside one, even
 * if the first ends a comment.
 */
function escaped(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `\\\n\\\n${text.replace(/[^]/g, escape)}`;
}

/** Keeps `open` as the stack of quotes and braces that are open after the code. */
function followQuotes(code: string, open: string[]): string {
  for (const [token] of code.matchAll(/\\.|\$\{|["'`{}]/gs)) {
    const innermost = open.at(-1);
    if (isQuote(innermost)) {
      if (token === innermost) open.pop();
      else if (token === '${' && innermost === '`') open.push(token);
    } else if (token === '}') open.pop();
    else if (!token.startsWith('\\')) open.push(token);
  }
  return code;
}

function isQuote(token: string | undefined): boolean {
  return token === '"' || token === "'" || token === '`';
}
