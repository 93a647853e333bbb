import type { World } from '../world.js';
import { Arguments, type Functions } from './arguments.js';
import { echoFunctions } from './echo.js';
import { Events } from './events.js';
import { matchingFunctions } from './matching.js';
import { sendingFunctions } from './sending.js';
import { Timers } from './timers.js';
import { variableFunctions } from './variables.js';

/** Gives a new state Mudlet's functions, and what its world has stored or received so far. */
export function install(world: World): Timers {
  const events = new Events(world);
  const timers = new Timers(world);
  const functions: Functions = {
    ...sendingFunctions(world),
    ...echoFunctions(world),
    ...matchingFunctions(world),
    ...variableFunctions(world),
    ...timers.functions,
    ...events.functions,
  };
  for (const [name, perform] of Object.entries(functions)) {
    world.machine.define(name, (values) => perform(new Arguments(world, name, values)));
  }
  world.open();
  events.follow();
  timers.restore();
  return timers;
}
