// Finds where commands and brackets end.
import type { Input } from 'mudlark/plugin-sdk';
import { Abort, excerpt, LimitReached } from './errors.js';
import { DEEPEST_COMMANDS } from './limits.js';
import { splitAt, syntaxOf, trimStart } from './syntax.js';

const IF = /#if[ (]/y;
const ELSE = /;[ \t]*#else(?: |(?=[{#])|$)/y;

export function checkNesting(depth: number): void {
  if (depth <= DEEPEST_COMMANDS) return;
  throw new LimitReached(`Commands are nested ${DEEPEST_COMMANDS} deep. Does one run itself?`);
}

/** The first position from `from` on that is outside quotes and brackets and passes, or else -1. */
function findUnnested(mask: string, from: number, passes: (index: number) => boolean): number {
  /** How many parentheses were open outside each open brace. */
  const braces: number[] = [];
  let parentheses = 0;
  for (let index = from; index < mask.length; index++) {
    const character = mask[index];
    if (character === '"') {
      index = mask.indexOf('"', index + 1);
      if (index === -1) break;
    } else if (character === '{') {
      checkNesting(braces.push(parentheses));
      parentheses = 0;
    } else if (character === '}') parentheses = braces.pop() ?? parentheses;
    else if (character === '(') parentheses++;
    else if (character === ')' && parentheses > 0) parentheses--;
    if (parentheses === 0 && braces.length === 0 && passes(index)) return index;
  }
  return -1;
}

export function indexOfUnnested(mask: string, character: string, from = 0): number {
  return findUnnested(mask, from, (index) => mask[index] === character);
}

/** The position of the bracket that closes the one at `open`, or else -1. */
export function closingOf(mask: string, open: number): number {
  return findUnnested(mask, open, () => true);
}

function standsAt(pattern: RegExp, mask: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(mask);
}

/** The position of the `;` that ends a command, or else -1. An `#if` keeps its `; #else`. */
function commandEnd(mask: string, from: number): number {
  let openIfs = 0;
  return findUnnested(mask, from, (index) => {
    if (mask[index] === '#' && standsAt(IF, mask, index)) checkNesting(++openIfs);
    if (mask[index] !== ';') return false;
    if (openIfs === 0 || !standsAt(ELSE, mask, index)) return true;
    openIfs--;
    return false;
  });
}

/** Each `;` ends a command, even an empty one. Nothing after the last `;` is no command. */
export function splitCommands(line: Input): Input[] {
  const mask = syntaxOf(line);
  const commands: Input[] = [];
  for (let start = 0; start < mask.length;) {
    const found = commandEnd(mask, start);
    const end = found === -1 ? mask.length : found;
    commands.push(line.slice(start, end));
    start = end + 1;
  }
  return commands;
}

/** Splits what follows an `#if`'s condition. An `#else` belongs to the nearest `#if`. */
export function splitBranches(text: Input): [whenTrue: Input, whenFalse: Input | undefined] {
  const mask = syntaxOf(text);
  for (let end = commandEnd(mask, 0); end !== -1; end = commandEnd(mask, end + 1)) {
    if (standsAt(ELSE, mask, end)) return [text.slice(0, end), text.slice(ELSE.lastIndex)];
  }
  return [text, undefined];
}

/** Splits the inside of `(a;b;c)`. Empty parts count. */
export function splitFields(text: Input): Input[] {
  const mask = syntaxOf(text);
  const fields: Input[] = [];
  let start = 0;
  for (let end = indexOfUnnested(mask, ';'); end !== -1; end = indexOfUnnested(mask, ';', start)) {
    fields.push(text.slice(start, end));
    start = end + 1;
  }
  return [...fields, text.slice(start)];
}

export function opensWith(text: Input, bracket: '(' | '{'): boolean {
  return trimStart(text).startsWith(bracket);
}

/** What is inside the brackets that `text` starts with, and what follows them. */
export function takeBracketed(text: Input, bracket: '(' | '{'): [inside: Input, rest: Input] {
  const trimmed = trimStart(text);
  if (!trimmed.startsWith(bracket)) {
    throw new Abort(`Expected ${bracket} before "${excerpt(trimmed.text)}".`);
  }
  const [head, rest] = splitAt(trimmed, closingOf(syntaxOf(trimmed), 0));
  if (!rest) {
    throw new Abort(
      `The ${bracket} of "${excerpt(trimmed.text)}" is never closed. ` +
        'Put \\ before a bracket or quote that is only text.',
    );
  }
  return [head.slice(1), rest];
}
