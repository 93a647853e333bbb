import {
  type Account,
  type Conversation,
  type TriggerMatch,
  type TriggerOptions,
  UserError,
} from '../../../plugin-sdk/index.js';
import type { Owner } from '../../kernel/owner.js';
import { inject, service } from '../../kernel/service.js';
import { RegexIndex } from '../matching/regex-index.js';
import { RegexRunner } from '../matching/regex-runner.js';
import { RuleBook } from '../rule-book.js';
import { inRunningOrder } from '../rule-record.js';
import { Trigger } from './trigger.js';

const MOST_LINES = 100;

/** The triggers of one world, or the global ones. */
interface Scope {
  readonly singleLine: RegexIndex<Trigger>;
  readonly multiLine: RegexIndex<Trigger>;
  /** The most lines that one of them has asked for. */
  lines: number;
}

/** Holds the triggers, and finds those that may match a line. */
@service()
export class TriggerTable {
  private readonly global: Scope;
  private readonly worlds = new Map<string, Scope>();

  constructor(
    @inject(RuleBook) private readonly book: RuleBook,
    @inject(RegexRunner) private readonly regexes: RegexRunner,
  ) {
    this.global = this.newScope();
  }

  add(
    owner: Owner,
    regex: RegExp,
    handler: (match: TriggerMatch) => unknown,
    options: TriggerOptions = {},
  ): Trigger {
    const { lines = 1 } = options;
    if (typeof regex?.exec !== 'function') {
      throw new UserError("A trigger's pattern must be a regex, such as /arrives/.");
    }
    if (!Number.isInteger(lines) || lines < 1 || lines > MOST_LINES) {
      throw new UserError(`A trigger can match 1 to ${MOST_LINES} lines, not ${lines}.`);
    }
    const scope = this.scopeOf(options.account);
    const index = lines > 1 ? scope.multiLine : scope.singleLine;
    scope.lines = Math.max(scope.lines, lines);
    const about = { kind: 'trigger', condition: String(regex), options };
    return this.book.add(owner, about, (entry) => new Trigger(entry, regex, handler, index));
  }

  /** How many lines before the newest the triggers there may look at. */
  linesToKeep({ account }: Conversation): number {
    const world = account && this.worlds.get(account.id);
    return Math.max(this.global.lines, world?.lines ?? 1) - 1;
  }

  /** The triggers that may match, disabled ones included, in running order. */
  candidates({ account }: Conversation, text: string, earlier: readonly string[]): Trigger[] {
    const candidates: Trigger[] = [];
    const world = account && this.worlds.get(account.id);
    collect(this.global, text, earlier, candidates);
    if (world) collect(world, text, earlier, candidates);
    return candidates.length > 1 ? candidates.sort(inRunningOrder) : candidates;
  }

  forget(account: Account): void {
    this.worlds.delete(account.id);
  }

  private scopeOf(account: Account | undefined): Scope {
    if (!account) return this.global;
    const scope = this.worlds.get(account.id) ?? this.newScope();
    this.worlds.set(account.id, scope);
    return scope;
  }

  private newScope(): Scope {
    const { reader } = this.regexes;
    return { singleLine: new RegexIndex(reader), multiLine: new RegexIndex(reader), lines: 1 };
  }
}

function collect(scope: Scope, text: string, earlier: readonly string[], into: Trigger[]): void {
  scope.singleLine.collect(text, into);
  if (scope.multiLine.size > 0) scope.multiLine.collect([...earlier, text].join('\n'), into);
}
