import { type Rule, type RuleOptions, UserError } from 'mudlark/plugin-sdk';
import { Stopped } from './engine/supervisor.js';
import type { LuaObject } from './engine/values.js';
import type { Occasion, World } from './world.js';

/** Timers that each start two more would otherwise take all the memory. */
const MOST_RULES = 50_000;

export type RuleKind = 'timer' | 'trigger' | 'alias' | 'handler';

/** The hub's rules that a world's Lua has made, by the numbers that Lua knows them by. */
export class RuleTable {
  private readonly rules = new Map<number, Rule>();
  private lastId = 0;

  constructor(private readonly world: World) {}

  /** `make` adds the rule with the given options. The callback is released when the rule ends. */
  add(callback: LuaObject, make: (options: RuleOptions) => Rule, onEnd?: () => void): number {
    const id = ++this.lastId;
    const end = (): void => {
      this.rules.delete(id);
      onEnd?.();
      // A timer ends just before its last call.
      queueMicrotask(() => callback.release());
    };
    try {
      if (this.rules.size >= MOST_RULES) {
        throw new UserError('a world can have 50,000 Lua rules. Kill some first');
      }
      const { account } = this.world;
      this.rules.set(id, make({ name: String(id), account, bounded: true, onEnd: end }));
    } catch (error) {
      callback.release();
      throw error;
    }
    return id;
  }

  /** Runs a rule's Lua. A rule that has to be stopped is disabled, as the hub's own are. */
  fire<Result>(id: number, occasion: Occasion, work: () => Result): Result {
    try {
      return this.world.run(occasion, work);
    } catch (error) {
      const rule = this.rules.get(id);
      if (!rule || !(error instanceof Stopped)) throw error;
      rule.enabled = false;
      const cause = error.message.replace(/\.$/, '');
      throw new Stopped(`${cause}. The ${rule.kind} ${rule.name} is disabled.`);
    }
  }

  byId(kind: RuleKind, id: string | number): Rule | undefined {
    const rule = this.rules.get(Number(id));
    return rule?.kind === kind ? rule : undefined;
  }

  /** By number, or else by name or group: those of `/timer add` and its kin too. */
  find(kind: RuleKind, key: string): Rule[] {
    const numbered = this.byId(kind, key);
    if (numbered || /^\d+$/.test(key)) return numbered ? [numbered] : [];
    return this.world.hub.rules
      .list(this.world.account)
      .filter((rule) => rule.kind === kind && (rule.name === key || rule.group === key));
  }
}
