// The forms that many commands' arguments share.
import { type Input, UserError } from 'mudlark/plugin-sdk';
import {
  expectNumber,
  expectString,
  leadingNumber,
  textOf,
  type Value,
} from '../calculator/values.js';
import { Abort, excerpt } from '../language/errors.js';
import { unescape } from '../language/escapes.js';
import { opensWith, splitFields, takeBracketed } from '../language/scanner.js';
import { EMPTY, trim, trimStart } from '../language/syntax.js';
import { readTextFile, resolvePath } from '../system/files.js';
import { runShell } from '../system/shell.js';
import type { Context } from './context.js';
import { type Task, waitFor } from './scheduler.js';

/** `text` or `(expression)`. */
export function valueArgument(args: Input, context: Context): Value {
  return opensWith(args, '(') ? context.calculate(takeBracketed(args, '(')[0]) : unescape(args);
}

export function textArgument(args: Input, context: Context): string {
  return textOf(valueArgument(args, context)).text;
}

/** `number` or `(expression)`, and what follows it. */
export function takeNumber(args: Input, context: Context): [number: bigint, rest: Input] {
  if (opensWith(args, '(')) {
    const [expression, rest] = takeBracketed(args, '(');
    return [expectNumber(context.calculate(expression)), rest];
  }
  const [written = ''] = /^\s*[+-]?\d+/.exec(args.text) ?? [];
  const number = leadingNumber(written);
  if (number !== undefined) return [number, args.slice(written.length)];
  throw new Abort(`Expected a number or an (expression), and found "${excerpt(args.text)}".`);
}

export function isBlank(args: Input): boolean {
  return args.text.trim() === '';
}

/** A name or label: trimmed and unescaped. */
export function nameArgument(args: Input): string {
  return unescape(trim(args)).text;
}

export function pathArgument(args: Input, context: Context): string {
  return resolvePath(unescape(trim(args)), context.world.folder);
}

/** `on`, `off`, or nothing for the opposite of how it is. */
export function switchArgument(args: Input, current: boolean): boolean {
  const word = args.text.trim();
  if (word === '') return !current;
  if (word === 'on' || word === 'off') return word === 'on';
  throw new UserError(`Expected on or off, and found "${excerpt(word)}".`);
}

/** What `#print`, `#send`, `#exe`, `#emulate` and `#var` work on. */
export type Source = { value: Value } | { lines: string[]; endsInNewline: boolean };

/** Reads `[<|!]{text|(expression)}`. After `<` or `!`, an expression may be `(name;first;last)`. */
export function* readSource(args: Input, context: Context): Task<Source> {
  const trimmed = trimStart(args);
  const isFile = trimmed.startsWith('<');
  if (!isFile && !trimmed.startsWith('!')) return { value: valueArgument(args, context) };

  const { name, first, last } = readRange(trimmed.slice(1), context);
  const { folder, scheduler } = context.world;
  const text = isFile
    ? readTextFile(resolvePath(trim(name), folder))
    : yield* waitFor(
        runShell(name, {
          folder,
          signal: scheduler.signal,
          onError: (line) => context.report(line),
        }),
      );
  const all = text.split('\n');
  const endsInNewline = all.at(-1) === '';
  if (endsInNewline) all.pop();
  const lines = all.slice(Math.max(first, 1) - 1, last > 0 ? last : undefined);
  return {
    lines,
    endsInNewline: lines.length > 0 && (endsInNewline || (last > 0 && last < all.length)),
  };
}

function readRange(args: Input, context: Context): { name: Input; first: number; last: number } {
  if (!opensWith(args, '(')) return { name: unescape(args), first: 0, last: 0 };
  const [name = EMPTY, ...bounds] = splitFields(takeBracketed(args, '(')[0]);
  if (bounds.length > 2) throw new Abort('A range of lines is written ("name";first;last).');
  const value = expectString(context.calculate(name));
  const [first = 0, last = 0] = bounds.map((bound) =>
    isBlank(bound) ? 0 : Number(expectNumber(context.calculate(bound))),
  );
  return { name: value, first, last };
}
