import { type Input, UserError } from 'mudlark/plugin-sdk';
import { abbreviateWalk, expandWalk, opposite } from '../language/directions.js';
import { isBlank, switchArgument, takeNumber } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { send } from '../runtime/hand-over.js';
import { walk } from '../runtime/interpreter.js';
import type { Task } from '../runtime/scheduler.js';

/** Takes the last steps off the map: as many as are asked for, or else all. */
function takeSteps(args: Input, context: Context): string {
  const { world } = context;
  const count = isBlank(args) ? 0 : Number(takeNumber(args, context)[0]);
  if (count < 0) throw new UserError('A number of steps cannot be negative.');
  const taken = world.map.slice(-count);
  world.setMap(world.map.slice(0, world.map.length - taken.length));
  return taken;
}

function map(args: Input, context: Context): void {
  const { world } = context;
  const text = args.text.trim();
  if (text.startsWith('-')) takeSteps(args.slice(args.text.indexOf('-') + 1), context);
  else if (text !== '') world.setMap(world.map + expandWalk(text));
  else context.say(world.map ? `The map is ${abbreviateWalk(world.map)}.` : 'The map is empty.');
}

function retrace(args: Input, context: Context): void {
  for (const step of [...takeSteps(args, context)].reverse()) send(opposite(step), context);
}

function speedwalk(args: Input, context: Context): Task | void {
  const text = args.text.trim();
  if (text === '') throw new UserError('#speedwalk needs a walk, such as 2n3e, or on or off.');
  if (text !== 'on' && text !== 'off') return walk(expandWalk(text), context);
  context.definitions.change({ speedwalk: switchArgument(args, false) });
}

export const WALKING_COMMANDS: PowwowCommand[] = [
  { name: 'speedwalk', usage: 'walk', summary: 'walks a path such as 2n3e', run: speedwalk },
  {
    name: 'map',
    usage: '[-[number]|walk]',
    summary: 'shows, shortens or adds to the steps walked',
    run: map,
  },
  { name: 'retrace', usage: '[number]', summary: 'walks back along the map', run: retrace },
];
