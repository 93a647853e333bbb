import { type Context, createContext, Script } from 'node:vm';
import { type Conversation, UserError } from '../../plugin-sdk/index.js';
import { inject, service } from '../kernel/service.js';
import { Unwinder } from '../kernel/unwinder.js';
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
  /** When it began, if that was under a time-out. */
  readonly since?: number;
  readonly outer?: Frame;
}

const TIMED_OUT = Symbol('timed out');

/** Runs rules' handlers and regexes so that none can freeze the hub. */
@service()
export class Watchdog {
  private frame: Frame = { depth: 0, isTimed: false };
  private nestedFirings = 0;
  private sandbox: { context: Context; script: Script } | undefined;

  constructor(@inject(Unwinder) private readonly unwinder: Unwinder) {}

  /** Runs a rule's handler, under the time-out unless it is `bounded`. */
  fire<Result>(rule: RuleRecord, handler: () => Result, bounded = rule.options.bounded): Result {
    const outer = this.frame;
    this.nestedFirings = outer.depth === 0 ? 0 : this.nestedFirings + 1;
    if (outer.depth >= DEEPEST_NESTING) this.nestedFirings = Infinity;
    refuseDeepNesting(outer.depth, rule);
    if (this.nestedFirings > MOST_NESTED_FIRINGS) {
      throw new UserError(
        `The ${rule.kind} ${rule.name} was stopped: one rule set off more than 10,000 others. Look for rules that run each other.`,
      );
    }
    const { isTimed } = outer;
    const since = isTimed ? performance.now() : undefined;
    this.frame = { rule, depth: outer.depth + 1, isTimed, since, outer };
    try {
      return bounded ? handler() : this.limit(handler);
    } catch (error) {
      if (this.frame.depth >= DEEPEST_NESTING) this.nestedFirings = Infinity;
      throw error;
    } finally {
      this.frame = outer;
    }
  }

  /** Like `fire`, but reports a failure. A loop that has met a limit unwinds without more reports. */
  fireAndReport(rule: RuleRecord, handler: () => unknown, conversation?: Conversation): void {
    if (this.frame.depth > 0 && this.nestedFirings > MOST_NESTED_FIRINGS) return;
    rule.holder.guard(() => this.fire(rule, handler), conversation);
  }

  limit<Result>(step: () => Result): Result {
    const outer = this.frame;
    if (outer.isTimed) return step();
    this.frame = { ...outer, isTimed: true };
    try {
      const result = this.within(SCRIPT_TIME, step);
      if (result !== TIMED_OUT) return result;
      const rule = culpritIn(this.frame);
      if (rule) throw disable(rule, 'it ran for more than 1.5 seconds');
      throw new UserError('The script was stopped: it ran for more than 1.5 seconds.');
    } finally {
      this.frame = outer;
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
    const run = (): Result => script.runInContext(context, { timeout, displayErrors: false });
    context.work = work;
    try {
      return this.unwinder.ensure(run, () => (context.work = undefined));
    } catch (error) {
      const code = (error as NodeJS.ErrnoException | undefined)?.code;
      if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return TIMED_OUT;
      throw error;
    }
  }
}

/** The innermost rule that had most of the time. One that an endless loop merely kept firing is innocent. */
function culpritIn(frame: Frame | undefined): RuleRecord | undefined {
  const isRecent = frame?.since !== undefined && performance.now() - frame.since < SCRIPT_TIME / 2;
  return isRecent ? culpritIn(frame.outer) : frame?.rule;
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
