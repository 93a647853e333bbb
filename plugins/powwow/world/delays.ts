import type { Timer } from 'mudlark/plugin-sdk';
import { runBody } from '../runtime/interpreter.js';
import type { World } from './world.js';

/** The hub's timers behind `#in` and `#at`. A delay that has run stays defined, with no timer. */
export class Delays {
  private readonly timers = new Map<string, Timer>();

  constructor(private readonly world: World) {
    const { delays } = world.definitions;
    delays.watch((label) => delays.get(label) ?? this.cancel(label));
  }

  start(label: string, milliseconds: number): void {
    const { world } = this;
    const run = (): void => {
      const delay = world.definitions.delays.get(label);
      if (delay) world.start({}, (context) => runBody(delay.command, context));
    };
    const options = { name: `#in ${label}`, account: world.account, bounded: true };
    this.timers.set(label, world.hub.timers.after(milliseconds, run, options));
  }

  cancel(label: string): void {
    this.timers.get(label)?.dispose();
    this.timers.delete(label);
  }

  cancelAll(): void {
    for (const label of this.timers.keys()) this.cancel(label);
  }

  /** How many milliseconds it has to go, if it is running. */
  remaining(label: string): number | undefined {
    const timer = this.timers.get(label);
    if (timer?.due === undefined || timer.ended) return undefined;
    return Math.max(1, Math.round(timer.due - this.world.hub.timers.now()));
  }
}
