import { type Input, UserError } from 'mudlark/plugin-sdk';
import type { Keyed, Table } from '../definitions/table.js';
import { checkPatternLength } from '../language/action-pattern.js';
import { excerpt } from '../language/errors.js';
import { unescape } from '../language/escapes.js';
import type { Context } from './context.js';

/** Reads `name` or `name@group`. A delimiter at either end is part of the name. */
export function readLabel(written: Input, context: Context): { key: string; group?: string } {
  checkPatternLength(written);
  const label = unescape(written);
  const { groupDelimiter } = context.definitions.settings;
  const index = label.indexOf(groupDelimiter, 1);
  const group = label.text.slice(index + groupDelimiter.length);
  return index === -1 || group === ''
    ? { key: label.text }
    : { key: label.text.slice(0, index), group };
}

/** Finds a definition, or refuses in the name of the command that lists them. */
export function findEntry<Entry extends Keyed>(
  table: Table<Entry>,
  key: string,
  command: string,
): Entry {
  const entry = table.get(key);
  if (entry) return entry;
  throw new UserError(`There is no #${command} "${excerpt(key)}". #${command} lists them.`);
}
