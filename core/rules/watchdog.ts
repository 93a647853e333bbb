import { type Context, createContext, Script } from 'node:vm';
import { type Conversation, UserError } from '../../plugin-sdk/index.js';
import { service } from '../kernel/service.js';
import type { RuleRecord } from './rule-record.js';

/** In milliseconds. A regex has less, so that one run by a script is blamed before the script is. */
const REGEX_TIME = 1000;
const SCRIPT_TIME = 1500;

const DEEPEST_NESTING = 100;
/** Two calls at each of 100 levels would never end, so the breadth has a limit too. */
const MOST_NESTED_FIRINGS = 10_000;

/** What is running now. A stopped script skips its `finally` blocks, so this is put back whole. */
interface Frame {
  readonly rule?: RuleRecord;
  readonly depth: number;
  readonly isTimed: boolean;
}

const TIMED_OUT = Symbol('timed out');

/** Runs rules' handlers and regexes so that none can freeze the hub. */
@service()
export class Watchdog {
  private frame: Frame = { depth: 0, isTimed: false };
  private nestedFirings = 0;
  /** The clean-ups of the `ensure` calls that are under way, outermost first. */
  private readonly cleanups: (() => void)[] = [];
  private sandbox: { context: Context; script: Script } | undefined;

  /** Runs a rule's handler, under the time-out unless it is `bounded`. */
  fire<Result>(rule: RuleRecord, handler: () => Result, bounded = rule.options.bounded): Result {
    const outer = this.frame;
    this.nestedFirings = outer.depth === 0 ? 0 : this.nestedFirings + 1;
    refuseDeepNesting(outer.depth, rule);
    if (this.nestedFirings > MOST_NESTED_FIRINGS) {
      throw new UserError(
        `The ${rule.kind} ${rule.name} was stopped: one rule set off more than 10,000 others. Look for rules that run each other.`,
      );
    }
    this.frame = { rule, depth: outer.depth + 1, isTimed: outer.isTimed };
    try {
      return bounded ? handler() : this.limit(handler);
    } finally {
      this.frame = outer;
    }
  }

  /** Like `fire`, but reports a failure. A loop that has met a limit unwinds without more reports. */
  fireAndReport(rule: RuleRecord, handler: () => unknown, conversation?: Conversation): void {
    if (this.frame.depth > 0 && this.nestedFirings > MOST_NESTED_FIRINGS) return;
    rule.holder.guard(() => {
      if (this.frame.depth >= DEEPEST_NESTING) this.nestedFirings = Infinity;
      return this.fire(rule, handler);
    }, conversation);
  }

  limit<Result>(step: () => Result): Result {
    const outer = this.frame;
    if (outer.isTimed) return step();
    this.frame = { ...outer, isTimed: true };
    try {
      const result = this.within(SCRIPT_TIME, step);
      if (result !== TIMED_OUT) return result;
      const rule = this.frame.rule ?? outer.rule;
      if (rule) throw disable(rule, 'it ran for more than 1.5 seconds');
      throw new UserError('The script was stopped: it ran for more than 1.5 seconds.');
    } finally {
      this.frame = outer;
    }
  }

  /** A `try` and `finally` for core state that a script can reach: it cleans up after a stopped one too. */
  ensure<Result>(work: () => Result, cleanup: () => void): Result {
    this.cleanups.push(cleanup);
    try {
      return work();
    } finally {
      this.cleanups.pop()?.();
    }
  }

  /** Runs a rule's regex. If that runs away, the rule is disabled and this throws. */
  limitRegex<Result>(rule: RuleRecord, search: () => Result): Result {
    const result = this.within(REGEX_TIME, search);
    if (result !== TIMED_OUT) return result;
    throw disable(rule, `its pattern ${rule.condition} took more than a second on one line`);
  }

  /** Only a `node:vm` time-out can interrupt JavaScript or a regex on this thread. */
  private within<Result>(timeout: number, work: () => Result): Result | typeof TIMED_OUT {
    this.sandbox ??= { context: createContext(), script: new Script('work()') };
    const { context, script } = this.sandbox;
    const underWay = this.cleanups.length;
    context.work = work;
    try {
      return script.runInContext(context, { timeout, displayErrors: false }) as Result;
    } catch (error) {
      const code = (error as NodeJS.ErrnoException | undefined)?.code;
      if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return TIMED_OUT;
      throw error;
    } finally {
      context.work = undefined;
      while (this.cleanups.length > underWay) this.cleanups.pop()?.();
    }
  }
}

export function refuseDeepNesting(depth: number, rule?: RuleRecord): void {
  if (depth < DEEPEST_NESTING) return;
  const what = rule ? `The ${rule.kind} ${rule.name}` : 'A command';
  throw new UserError(
    `${what} was refused: it is nested more than ${DEEPEST_NESTING} deep. Look for rules or scripts that run each other.`,
  );
}

function disable(rule: RuleRecord, reason: string): UserError {
  rule.enabled = false;
  return new UserError(
    `The ${rule.kind} ${rule.name} was stopped and disabled: ${reason}. Mend it and add it again.`,
  );
}
