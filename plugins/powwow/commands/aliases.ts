import { type Input, UserError } from 'mudlark/plugin-sdk';
import { writeAlias } from '../definitions/writing.js';
import { excerpt } from '../language/errors.js';
import { splitDefinition, trimStart } from '../language/syntax.js';
import { isBlank } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { findEntry, readLabel } from '../runtime/labels.js';

function alias(args: Input, context: Context): void {
  const { aliases, settings } = context.definitions;
  if (isBlank(args)) {
    const sorted = aliases.list().sort((a, b) => (a.key < b.key ? -1 : 1));
    return context.list(
      sorted.map((each) => writeAlias(each, settings) + (each.enabled ? '' : '  (off)')),
      'No aliases are defined.',
    );
  }

  const [name, command] = splitDefinition(trimStart(args));
  const { key, group } = readLabel(name, context);
  if (!command) return context.offer(writeAlias(findEntry(aliases, key.trim(), 'alias'), settings));
  if (!/^[^ \t]+$/.test(key)) {
    throw new UserError(`An alias is named by one word, which "${excerpt(key)}" is not.`);
  }
  if (command.text === '') {
    aliases.delete(findEntry(aliases, key, 'alias').key);
    return context.confirm(`Deleted the alias ${key}.`);
  }

  const old = aliases.get(key);
  const staysInGroup = old && (group === undefined || group === old.group);
  const defined = staysInGroup ? { ...old, command } : { key, command, group, enabled: true };
  aliases.set(defined);
  context.confirm(`${old ? 'Changed' : 'New'} ${writeAlias(defined, settings)}`);
}

export const ALIAS_COMMANDS: PowwowCommand[] = [
  {
    name: 'alias',
    usage: '[name[@group][=[command]]]',
    summary: 'lists, edits, deletes or defines aliases',
    run: alias,
  },
];
