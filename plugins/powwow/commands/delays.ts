import { type Input, UserError } from 'mudlark/plugin-sdk';
import { expectNumber, textOf, type Value } from '../calculator/values.js';
import type { Delay } from '../definitions/entries.js';
import { writeDelay } from '../definitions/writing.js';
import { checkPatternLength } from '../language/action-pattern.js';
import { Abort, excerpt } from '../language/errors.js';
import { takeBracketed } from '../language/scanner.js';
import { splitWord, trimStart } from '../language/syntax.js';
import { isBlank, nameArgument } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { findEntry } from '../runtime/labels.js';

/** The milliseconds until the clock next shows a local time, written `hhmmss`. */
function untilTimeOfDay(time: Value, now: number): number {
  const { text } = textOf(time);
  const [, hours, minutes, seconds] =
    /^([01]\d|2[0-3])([0-5]\d)([0-5]\d)$/.exec(text.padStart(6, '0')) ?? [];
  if (!hours) throw new Abort(`"${excerpt(text)}" is not a time. Write 11:45:20 as (114520).`);
  const due = new Date(now);
  due.setHours(Number(hours), Number(minutes), Number(seconds), 0);
  if (due.getTime() <= now) due.setDate(due.getDate() + 1);
  return due.getTime() - now;
}

function schedule(args: Input, context: Context, delayOf: (value: Value) => number): void {
  const { definitions, world } = context;
  const write = (delay: Delay): string => writeDelay(delay, world.delays.remaining(delay.key));
  if (isBlank(args)) {
    return context.list(definitions.delays.list().map(write), 'No delays are defined.');
  }

  const [label, rest] = splitWord(args);
  checkPatternLength(label);
  const key = nameArgument(label);
  if (isBlank(rest)) return context.offer(write(findEntry(definitions.delays, key, 'in')));

  const [expression, command] = takeBracketed(rest, '(');
  const milliseconds = delayOf(context.calculate(expression));
  if (milliseconds === 0) {
    definitions.delays.delete(findEntry(definitions.delays, key, 'in').key);
    return context.confirm(`Deleted the delay ${key}.`);
  }
  const delay = isBlank(command)
    ? definitions.delays.get(key)
    : { key, command: trimStart(command) };
  if (!delay) throw new UserError(`The delay ${key} is new, so it needs a command.`);
  if (milliseconds > 0) world.delays.start(key, milliseconds);
  else world.delays.cancel(key);
  if (!isBlank(command)) definitions.delays.set(delay);
  context.confirm(`Set ${write(delay)}`);
}

export const DELAY_COMMANDS: PowwowCommand[] = [
  {
    name: 'in',
    usage: '[label [(milliseconds) [command]]]',
    summary: 'runs a command later: 0 deletes the label, and less switches it off',
    run: (args, context) => schedule(args, context, (value) => Number(expectNumber(value))),
  },
  {
    name: 'at',
    usage: '[label [(hhmmss) [command]]]',
    summary: 'runs a command at a time of day',
    run: (args, context) =>
      schedule(args, context, (value) => untilTimeOfDay(value, context.world.hub.timers.now())),
  },
  {
    name: 'stop',
    summary: 'switches off every #in and #at',
    run(_args, context) {
      context.world.delays.cancelAll();
      context.confirm('All delays are off.');
    },
  },
];
