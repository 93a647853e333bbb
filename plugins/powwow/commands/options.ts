import { type Input, UserError } from 'mudlark/plugin-sdk';
import { OPTION_NAMES, type OptionName, OPTIONS } from '../definitions/settings.js';
import { writeOptions } from '../definitions/writing.js';
import { excerpt } from '../language/errors.js';
import { splitDefinition } from '../language/syntax.js';
import { isBlank, switchArgument, takeNumber } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';

function setOption(name: OptionName, on: boolean, context: Context): void {
  context.definitions.change({ [name]: on });
  context.confirm(`The option ${name} is ${on ? 'on' : 'off'}.`);
}

function describeOption(name: OptionName, { definitions }: Context): string {
  return `${definitions.settings[name] ? '+' : '-'}${name.padEnd(10)} ${OPTIONS[name].summary}`;
}

function applyOption(word: string, context: Context): void {
  const { definitions } = context;
  if (word === 'list') {
    return context.say(...OPTION_NAMES.map((name) => describeOption(name, context)));
  }
  if (word === 'none') return definitions.change({ history: false, words: false });
  const written = word.replace(/^[-+=]/, '');
  const name = OPTION_NAMES.find((known) => written !== '' && known.startsWith(written));
  if (!name) context.report(`There is no option "${excerpt(word)}". #option list shows them.`);
  else if (word.startsWith('=')) context.say(describeOption(name, context));
  else {
    setOption(name, word === written ? !definitions.settings[name] : word.startsWith('+'), context);
  }
}

function option(args: Input, context: Context): void {
  if (isBlank(args)) return context.say(writeOptions(context.definitions.settings));
  for (const word of args.text.trim().split(/\s+/)) applyOption(word, context);
}

interface InternalVariable {
  get(context: Context): number | bigint;
  set(value: bigint, context: Context): void;
}

function size(value: bigint): number {
  if (value < 0) throw new UserError(`${value} is no size. Give 0 or more.`);
  return Number(value);
}

const INTERNAL_VARIABLES = {
  buffer: {
    get: ({ definitions }) => definitions.settings.buffer,
    set: (value, { definitions }) => definitions.change({ buffer: size(value) }),
  },
  lines: {
    get: ({ world }) => world.lines ?? world.conversation.size.rows,
    set: (value, { world }) => void (world.lines = size(value) || undefined),
  },
  mem: {
    get: ({ definitions }) => definitions.settings.mem,
    set: (value, { definitions }) => definitions.change({ mem: size(value) }),
  },
  timer: {
    get: ({ timer }) => timer,
    set: (value, { world, timer }) => void (world.timerStart += timer - value),
  },
} satisfies Record<string, InternalVariable>;

type InternalName = keyof typeof INTERNAL_VARIABLES;
const INTERNAL_NAMES = Object.keys(INTERNAL_VARIABLES) as InternalName[];

function writeInternal(name: InternalName, context: Context): string {
  return `#setvar ${name}=${INTERNAL_VARIABLES[name].get(context)}`;
}

function setInternal(name: InternalName, value: Input | undefined, context: Context): void {
  if (!value || isBlank(value)) context.offer(writeInternal(name, context));
  else INTERNAL_VARIABLES[name].set(takeNumber(value, context)[0], context);
}

function setvar(args: Input, context: Context): void {
  if (isBlank(args)) {
    return context.say(...INTERNAL_NAMES.map((name) => writeInternal(name, context)));
  }
  const [written, value] = splitDefinition(args);
  const name = INTERNAL_NAMES.find(
    (known) => !isBlank(written) && known.startsWith(written.text.trim()),
  );
  if (!name) throw new UserError(`#setvar takes one of ${INTERNAL_NAMES.join(', ')}.`);
  setInternal(name, value, context);
}

function olderOption(name: OptionName): PowwowCommand {
  return {
    name,
    usage: '[on|off]',
    summary: `an older way to write #option ${name}`,
    yieldsName: true,
    run: (args, context) =>
      setOption(name, switchArgument(args, context.definitions.settings[name]), context),
  };
}

function olderSetvar(name: string, variable: InternalName): PowwowCommand {
  return {
    name,
    usage: '[number|(expression)]',
    summary: `an older way to write #setvar ${variable}`,
    yieldsName: true,
    run: (args, context) => setInternal(variable, args, context),
  };
}

export const OPTION_COMMANDS: PowwowCommand[] = [
  {
    name: 'option',
    usage: '[list|[+|-|=]name]...',
    summary: 'turns options on, off or the other way, or shows them',
    run: option,
  },
  {
    name: 'setvar',
    usage: '[name[={number|(expression)}]]',
    summary: `shows or sets ${INTERNAL_NAMES.join(', ')}`,
    run: setvar,
  },
  ...(['wrap', 'compact', 'echo', 'info', 'debug', 'keyecho'] as const).map(olderOption),
  olderSetvar('settimer', 'timer'),
  olderSetvar('lines', 'lines'),
];
