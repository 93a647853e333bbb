import { type Input, UserError } from 'mudlark/plugin-sdk';
import type { Binding } from '../definitions/entries.js';
import { writeBinding } from '../definitions/writing.js';
import { excerpt } from '../language/errors.js';
import { keyLabelled, parseSequence } from '../language/key-sequences.js';
import { splitDefinition, splitWord, trimStart } from '../language/syntax.js';
import { isBlank, nameArgument } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { findEntry } from '../runtime/labels.js';
import { isEditingFunction, runBinding, runEditingFunction } from '../world/keys.js';

/** A sequence as written, or the name of a key, or else the key that the label speaks of. */
function sequenceFor(label: string, written: Input): string {
  const text = written.text.replace(/^ +| +$/g, '');
  const named = keyLabelled(text || label);
  if (named) return named.sequence;
  if (text) return parseSequence(text);
  throw new UserError(
    `Which key is "${excerpt(label)}"? Put its name or sequence after the label, such as f5, C-x or ^[OP.`,
  );
}

/** A key has one binding, whatever its label. */
function store(binding: Binding, context: Context): void {
  const { bindings } = context.definitions;
  const taken = bindings.find(binding.sequence);
  if (taken && taken.key !== binding.key) bindings.delete(taken.key);
  bindings.set(binding);
  context.confirm(`Set ${writeBinding(binding)}`);
}

function bind(args: Input, context: Context): void {
  const { bindings } = context.definitions;
  const wantsEditing = args.text.trim() === 'edit';
  if (isBlank(args) || wantsEditing) {
    const listed = bindings
      .list()
      .filter(({ command }) => isEditingFunction(command) === wantsEditing);
    return context.list(
      listed.map(writeBinding),
      'No such keys are bound. /help screen has the usual ones.',
    );
  }

  const [head, command] = splitDefinition(trimStart(args));
  const [label, written] = splitWord(head);
  const key = nameArgument(label);
  if (!command) return context.offer(writeBinding(findEntry(bindings, key, 'bind')));
  if (command.text === '') {
    bindings.delete(findEntry(bindings, key, 'bind').key);
    return context.confirm(`Deleted the key ${key}.`);
  }
  const known = written.text === '' ? bindings.get(key)?.sequence : undefined;
  store({ key, sequence: known ?? sequenceFor(key, written), command }, context);
}

function rebind(args: Input, context: Context): void {
  const [label, written] = splitWord(args);
  const binding = findEntry(context.definitions.bindings, nameArgument(label), 'bind');
  store({ ...binding, sequence: sequenceFor(binding.key, written) }, context);
}

function rebindAll(_args: Input, context: Context): void {
  for (const binding of context.definitions.bindings.list()) {
    const sequence = keyLabelled(binding.key)?.sequence;
    if (sequence && sequence !== binding.sequence) store({ ...binding, sequence }, context);
  }
}

const REBIND_ALL = 'gives each label that names a key, such as F5, to that key';

export const KEY_COMMANDS: PowwowCommand[] = [
  {
    name: 'bind',
    usage: '[edit|label [sequence][=[command]]]',
    summary: 'lists, edits, deletes or defines key bindings',
    run: bind,
  },
  {
    name: 'rebind',
    usage: 'label [sequence]',
    summary: 'moves a binding to another key',
    run: rebind,
  },
  { name: 'rebindall', summary: REBIND_ALL, run: rebindAll },
  { name: 'rebindALL', summary: 'the same as #rebindall', run: rebindAll },
  {
    name: 'key',
    usage: 'label',
    summary: 'runs a binding as if its key were pressed',
    run: (args, context) =>
      runBinding(findEntry(context.definitions.bindings, nameArgument(args), 'bind'), context),
  },
  {
    name: 'keyedit',
    usage: '&function',
    summary: 'runs an editing function',
    run: runEditingFunction,
  },
];
