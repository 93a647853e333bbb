import { type RuleOptions, type Timer, UserError } from 'mudlark/plugin-sdk';
import type { LuaObject } from '../engine/values.js';
import type { Occasion, World } from '../world.js';
import type { Arguments, Functions } from './arguments.js';
import { switchesOf } from './switches.js';

/** A `permTimer`, as it is stored. */
interface Permanent {
  readonly name: string;
  /** A timer that it follows, or else its group. */
  readonly parent: string;
  readonly isOffset: boolean;
  readonly milliseconds: number;
  readonly code: string;
  readonly enabled: boolean;
}

export function storagePrefix(account: World['account']): string {
  return `timer/${account?.id ?? ''}/`;
}

/** Mudlet's timers. The permanent ones that `/lua` makes are stored; a file makes its own again. */
export class Timers {
  readonly functions: Functions;
  private readonly stored = new Map<string, { id: number; timer: Permanent }>();

  constructor(private readonly world: World) {
    const { kill, enable, disable } = switchesOf(world, 'timer');
    this.functions = {
      tempTimer: (args) => this.addTemporary(args),
      permTimer: (args) => this.addPermanent(args),
      killTimer: kill,
      enableTimer: (args) => this.saveSwitches(enable(args)),
      disableTimer: (args) => this.saveSwitches(disable(args)),
    };
  }

  restore(): void {
    const { hub, account, conversation, typed, machine } = this.world;
    for (const [, timer] of hub.storage.entries<Permanent>(storagePrefix(account))) {
      const callback = machine.compile(timer.code, timer.name);
      const id = this.start(timer, callback, { script: typed, conversation });
      this.stored.set(timer.name, { id, timer });
    }
  }

  forget(name: string): void {
    const { hub, account, rules } = this.world;
    const id = this.stored.get(name)?.id;
    if (id === undefined) {
      const known = [...this.stored.keys()].join(', ') || 'none';
      throw new UserError(`This world has no permTimer "${name}". It has: ${known}.`);
    }
    rules.byId('timer', id)?.dispose();
    this.stored.delete(name);
    hub.storage.delete(storagePrefix(account) + name);
  }

  private addTemporary(args: Arguments): number {
    const { script, conversation, received } = this.world.frame;
    const delay = Math.max(args.number(1) * 1000, 0);
    const { timers } = script.hub;
    return this.add(args.callback(2), { script, conversation, received }, (fire, options) =>
      args.at(3) === true
        ? timers.every(Math.max(delay, 1), fire, options)
        : timers.after(delay, fire, options),
    );
  }

  private addPermanent(args: Arguments): number {
    const { frame, rules, machine, conversation } = this.world;
    const [name, parent] = [args.string(1), args.string(2)];
    const timer = {
      name,
      parent,
      isOffset: rules.find('timer', parent).some((rule) => rule.name === parent),
      milliseconds: args.number(3) * 1000,
      code: args.code(4),
      enabled: false,
    };
    if (/^\d*$/.test(name)) throw new UserError('permTimer: its name needs a letter');
    const { script } = frame;
    const id = this.start(timer, machine.compile(timer.code, name), { script, conversation });
    if (!script.file) this.save(id, timer);
    return id;
  }

  private start(timer: Permanent, callback: LuaObject, occasion: Occasion): number {
    const { name, parent, isOffset, milliseconds, enabled } = timer;
    const { timers } = occasion.script.hub;
    return this.add(callback, occasion, (fire, options) =>
      isOffset
        ? timers.offset(parent, milliseconds, fire, { ...options, name, enabled })
        : timers.every(milliseconds, fire, {
            ...options,
            name,
            enabled,
            group: parent || undefined,
          }),
    );
  }

  private add(
    callback: LuaObject,
    occasion: Occasion,
    make: (fire: () => unknown, options: RuleOptions) => Timer,
  ): number {
    const { world } = this;
    const fire = (): unknown => world.rules.fire(id, occasion, () => world.call(callback));
    const id = world.rules.add(callback, (options) => make(fire, options));
    return id;
  }

  private saveSwitches(wasFound: boolean): boolean {
    for (const { id, timer } of this.stored.values()) {
      const enabled = this.world.rules.byId('timer', id)?.enabled ?? timer.enabled;
      if (enabled !== timer.enabled) this.save(id, { ...timer, enabled });
    }
    return wasFound;
  }

  private save(id: number, timer: Permanent): void {
    const { hub, account } = this.world;
    hub.storage.set(storagePrefix(account) + timer.name, timer);
    this.stored.set(timer.name, { id, timer });
  }
}
