import { type Input, UserError } from 'mudlark/plugin-sdk';
import { writeMark } from '../definitions/writing.js';
import { checkPatternLength } from '../language/action-pattern.js';
import { styleOf } from '../language/attributes.js';
import { writeSource } from '../language/escapes.js';
import { splitDefinition } from '../language/syntax.js';
import { parseMarkPattern } from '../language/wildcards.js';
import { isBlank } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { findEntry } from '../runtime/labels.js';

function mark(args: Input, context: Context): void {
  const { marks } = context.definitions;
  if (isBlank(args)) return context.list(marks.list().map(writeMark), 'No marks are defined.');

  const [source, value] = splitDefinition(args);
  checkPatternLength(source);
  if (source.text === '') throw new UserError('A #mark needs a pattern before its =.');
  const key = writeSource(source);
  if (!value) return context.offer(writeMark(findEntry(marks, key, 'mark')));

  const attributes = value.text.trim();
  if (attributes === '') {
    marks.delete(findEntry(marks, key, 'mark').key);
    return context.confirm(`Deleted the mark ${key}.`);
  }
  const defined = {
    key,
    attributes,
    pattern: parseMarkPattern(source),
    style: styleOf(attributes),
  };
  const verb = marks.get(key) ? 'Changed' : 'New';
  marks.set(defined, context.world.nice);
  context.confirm(`${verb} ${writeMark(defined)}`);
}

function hilite(args: Input, context: Context): void {
  const attributes = args.text.trim();
  const isPlain = Object.keys(styleOf(attributes)).length === 0;
  context.definitions.change({ hilite: isPlain ? '' : attributes });
  context.confirm(`Your commands are shown ${isPlain ? 'as usual' : `in ${attributes}`}.`);
}

export const MARK_COMMANDS: PowwowCommand[] = [
  {
    name: 'mark',
    usage: '[pattern[=[attributes]]]',
    summary: 'colours text wherever it appears: $ is a word, & any text',
    run: mark,
  },
  { name: 'hilite', usage: '[attributes]', summary: 'colours the commands you send', run: hilite },
];
