import type { Account, RuleOptions, Timers } from '../../../plugin-sdk/index.js';
import { Clock } from '../../kernel/clock.js';
import type { Owner } from '../../kernel/owner.js';
import { inject, service } from '../../kernel/service.js';
import { keyOf, RuleBook } from '../rule-book.js';
import { Watchdog } from '../watchdog.js';
import { Agenda } from './agenda.js';
import {
  afterDelay,
  afterParent,
  daily,
  everyInterval,
  inSteps,
  type Schedule,
} from './schedules.js';
import { TimerRule } from './timer-rule.js';

type Handler = () => unknown;

@service()
export class TimerTable {
  private readonly agenda: Agenda;
  /** Offset timers and their delays, by their parent's name: a parent that is replaced keeps them. */
  private readonly children = new Map<string, Map<TimerRule, number>>();

  constructor(
    @inject(Clock) private readonly clock: Clock,
    @inject(RuleBook) private readonly book: RuleBook,
    @inject(Watchdog) private readonly watchdog: Watchdog,
  ) {
    this.agenda = new Agenda(clock);
  }

  view(owner: Owner): Timers {
    const { clock } = this;
    return {
      after: (delay, run, options) => this.add(owner, afterDelay(clock, delay), run, options),
      every: (delay, run, options) => this.add(owner, everyInterval(clock, delay), run, options),
      at: (time, run, options) => this.add(owner, daily(clock, time), run, options),
      offset: (parent, delay, run, options) => this.addOffset(owner, parent, delay, run, options),
      batch: (interval, steps, options) => this.addBatch(owner, interval, steps, options),
      now: () => clock.now(),
    };
  }

  private add(
    owner: Owner,
    schedule: Schedule,
    handler: Handler,
    options: RuleOptions = {},
    detach?: (timer: TimerRule) => void,
  ): TimerRule {
    const fire = (timer: TimerRule, due: number): void => {
      this.startChildren(timer, due);
      // Mudlark's own timers keep connections alive, and must outlast a machine that stalls.
      const bounded = options.bounded ?? !owner.identity.isThirdParty;
      owner.guard(() => this.watchdog.fire(timer, handler, bounded), timer.account?.conversation);
    };
    const setting = { clock: this.clock, agenda: this.agenda, schedule, fire, detach };
    const about = { kind: 'timer', condition: schedule.description, options };
    return this.book.add(owner, about, (entry) => new TimerRule(entry, setting));
  }

  private addOffset(
    owner: Owner,
    parent: string,
    delay: number,
    handler: Handler,
    options?: RuleOptions,
  ): TimerRule {
    const key = parentKey(owner.id, options?.account, parent);
    const child = this.add(owner, afterParent(parent, delay), handler, options, (ended) => {
      this.children.get(key)?.delete(ended);
      if (this.children.get(key)?.size === 0) this.children.delete(key);
    });
    this.children.set(key, (this.children.get(key) ?? new Map()).set(child, delay));
    return child;
  }

  private addBatch(
    owner: Owner,
    interval: number,
    steps: readonly Handler[],
    options?: RuleOptions,
  ): TimerRule {
    const remaining = steps.toReversed();
    const runNext = (): unknown => {
      try {
        return remaining.pop()?.();
      } catch (error) {
        batch.dispose();
        throw error;
      }
    };
    const schedule = inSteps(this.clock, interval, () => remaining.length);
    const batch = this.add(owner, schedule, runNext, options);
    return batch;
  }

  private startChildren({ owner, account, name }: TimerRule, due: number): void {
    if (this.children.size === 0) return;
    const children = this.children.get(parentKey(owner, account, name));
    children?.forEach((delay, child) => child.wakeAt(due + delay));
  }
}

function parentKey(owner: string, account: Account | undefined, name: string): string {
  return keyOf(owner, 'timer', account, name);
}
