// The input line: its history, completion and modes.
import { type Input, UserError } from 'mudlark/plugin-sdk';
import { textOf } from '../calculator/values.js';
import { writeDelimiters } from '../definitions/writing.js';
import { unescape } from '../language/escapes.js';
import { splitWord } from '../language/syntax.js';
import { DELIMITERS, findWords } from '../language/words.js';
import {
  isBlank,
  switchArgument,
  takeNumber,
  textArgument,
  valueArgument,
} from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { call, runLine } from '../runtime/interpreter.js';
import type { Task } from '../runtime/scheduler.js';

const TEXT = '{text|(expression)}';

function history(args: Input, context: Context): Task | void {
  const { keyboard, lines = context.setting.conversation.size.rows } = context.world;
  const number = isBlank(args) ? 0 : Number(takeNumber(args, context)[0]);
  if (number <= 0) {
    const latest = keyboard.history.slice(number || -lines);
    const listed = latest.map(
      ({ text }, index) => `${String(latest.length - index).padStart(3)}: ${text}`,
    );
    return context.list(listed, 'The history is empty.');
  }
  const line = keyboard.history.at(-number);
  if (!line) {
    throw new UserError(`The history does not go back ${number} lines. #history lists it.`);
  }
  return call([], context, (inner) => runLine(line, inner));
}

function learn(text: string, context: Context): string[] {
  const words = findWords(text, context.delimiters).map((word) => text.slice(...word));
  context.setting.conversation.editInput({ action: 'learn', words });
  return words;
}

function put(args: Input, context: Context): void {
  const line = textOf(valueArgument(args, context));
  context.world.keyboard.remember(line);
  context.setting.conversation.editInput({ action: 'remember', text: line.text });
  learn(line.text, context);
}

function setDelimiters(args: Input, context: Context): void {
  if (isBlank(args)) return context.say(writeDelimiters(context.delimiters));
  const [word, custom] = splitWord(args);
  const modes = { ...DELIMITERS, custom: ` ${unescape(custom).text.replaceAll(' ', '')}` };
  const [, delimiters] = Object.entries(modes).find(([mode]) => mode.startsWith(word.text)) ?? [];
  if (!delimiters) {
    throw new UserError('#delim takes normal, program, or custom and some characters.');
  }
  if (delimiters === context.delimiters) return;
  context.definitions.change({ delimiters });
  context.setting.conversation.editInput({ action: 'delimiters', text: delimiters });
}

function setPrefix(args: Input, context: Context): void {
  const { text } = unescape(args);
  context.world.keyboard.prefix = text;
  context.setting.conversation.editInput({ action: 'set', text });
}

function quote(args: Input, context: Context): void {
  const { keyboard } = context.world;
  keyboard.verbatim = switchArgument(args, keyboard.verbatim);
  context.confirm(`Verbatim mode is ${keyboard.verbatim ? 'on' : 'off'}.`);
}

export const TYPING_COMMANDS: PowwowCommand[] = [
  {
    name: 'history',
    usage: '[number|(expression)]',
    summary: 'runs the line typed that many lines ago, or with a minus lists that many',
    run: history,
  },
  { name: 'put', usage: TEXT, summary: 'adds a line to the history', run: put },
  {
    name: 'add',
    usage: TEXT,
    summary: 'adds words for Tab to complete',
    run: (args, context) =>
      context.world.keyboard.learn(learn(textArgument(args, context), context)),
  },
  {
    name: 'addstatic',
    usage: TEXT,
    summary: 'like #add, but the words are never saved',
    run: (args, context) => void learn(textArgument(args, context), context),
  },
  {
    name: 'delim',
    usage: '[normal|program|custom characters]',
    summary: 'sets what separates words',
    run: setDelimiters,
  },
  {
    name: 'prefix',
    usage: '[text]',
    summary: 'starts each new input line with a text',
    run: setPrefix,
  },
  {
    name: 'quote',
    usage: '[on|off]',
    summary: 'sends lines as typed, unless they start with #',
    run: quote,
  },
  {
    name: 'clear',
    summary: 'has no effect: output never disturbs the input line',
    run: () => undefined,
  },
];
