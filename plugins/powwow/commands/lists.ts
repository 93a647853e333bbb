// Commands on whole lists of definitions.
import { type Input, UserError } from 'mudlark/plugin-sdk';
import type { Definitions } from '../definitions/definitions.js';
import type { Alias } from '../definitions/entries.js';
import type { Table } from '../definitions/table.js';
import { writeAction, writeAlias } from '../definitions/writing.js';
import { splitWord, trimStart } from '../language/syntax.js';
import { isBlank, nameArgument, switchArgument, takeNumber } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { runBody } from '../runtime/interpreter.js';
import type { Task } from '../runtime/scheduler.js';

const RESETS = new Map<string, (definitions: Definitions) => void>([
  ['all', (definitions) => definitions.resetAll()],
  ['alias', ({ aliases }) => aliases.clear()],
  ['action', ({ actions }) => actions.clear()],
  ['prompt', ({ prompts }) => prompts.clear()],
  ['mark', ({ marks }) => marks.clear()],
  ['bind', (definitions) => definitions.resetBindings()],
  ['at', ({ delays }) => delays.clear()],
  ['in', ({ delays }) => delays.clear()],
  ['var', (definitions) => definitions.resetVariables()],
]);
const RESETTABLE = [...RESETS.keys()].join('|');

function reset(args: Input, context: Context): void {
  const list = args.text.trim();
  const clear = RESETS.get(list);
  if (!clear) throw new UserError(`#reset takes one of ${RESETTABLE}.`);
  clear(context.definitions);
  context.confirm(`Reset ${list}.`);
}

function membersOf<Entry extends Alias>(table: Table<Entry>, name: string): Entry[] {
  return table.list().filter((entry) => entry.group === name);
}

function switchMembers<Entry extends Alias>(
  table: Table<Entry>,
  name: string,
  enabled: boolean,
): void {
  for (const entry of membersOf(table, name)) table.set({ ...entry, enabled });
}

function group(args: Input, context: Context): void {
  const { aliases, actions, prompts, settings } = context.definitions;
  const [word, verb] = splitWord(args);
  const name = nameArgument(word);
  if (name === '') {
    const all = [...aliases.list(), ...actions.list(), ...prompts.list()];
    const names = new Set(all.flatMap((entry) => entry.group ?? []));
    return context.list([...names], 'There are no groups.');
  }
  if (isBlank(verb) || verb.text.trim() === 'list') {
    const members = [
      ...membersOf(aliases, name).map((alias) => writeAlias(alias, settings)),
      ...membersOf(actions, name).map((action) => writeAction('action', action, settings)),
      ...membersOf(prompts, name).map((prompt) => writeAction('prompt', prompt, settings)),
    ];
    return context.list(members, `The group ${name} is empty.`);
  }
  const enabled = switchArgument(verb, false);
  switchMembers(aliases, name, enabled);
  switchMembers(actions, name, enabled);
  switchMembers(prompts, name, enabled);
  context.confirm(`The group ${name} is ${enabled ? 'on' : 'off'}.`);
}

function groupDelimiter(args: Input, context: Context): void {
  const { definitions } = context;
  if (isBlank(args)) return context.say(`#groupdelim ${definitions.settings.groupDelimiter}`);
  definitions.change({ groupDelimiter: nameArgument(args) });
  context.confirm(`A group's name now follows ${definitions.settings.groupDelimiter}`);
}

function* nice(args: Input, context: Context): Task {
  const { world } = context;
  if (isBlank(args)) return context.say(`#nice ${world.nice}`);
  const [position, command] = takeNumber(args, context);
  if (position < 0) throw new UserError('#nice takes a place from 1 on, or 0 for the end.');
  const before = world.nice;
  world.nice = Number(position);
  if (isBlank(command)) return;
  try {
    yield* runBody(trimStart(command), context);
  } finally {
    world.nice = before;
  }
}

export const LIST_COMMANDS: PowwowCommand[] = [
  { name: 'reset', usage: RESETTABLE, summary: 'deletes all definitions of a kind', run: reset },
  {
    name: 'group',
    usage: '[name [on|off|list]]',
    summary: 'switches or lists the aliases and actions of a group',
    run: group,
  },
  {
    name: 'groupdelim',
    usage: '[text]',
    summary: 'sets what stands between a label and its group',
    run: groupDelimiter,
  },
  {
    name: 'nice',
    usage: '[{number|(expression)} [command]]',
    summary: 'sets the place of new actions and marks, for good or for one command',
    run: nice,
  },
];
