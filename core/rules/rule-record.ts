import type {
  Account,
  Conversation,
  Registration,
  Rule,
  RuleOptions,
} from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';

/** What the rule book settles about a new rule. */
export interface RuleEntry {
  readonly holder: Owner;
  readonly kind: string;
  readonly name: string;
  readonly condition: string;
  /** Breaks ties of priority: the lower runs first. */
  readonly place: number;
  readonly options: RuleOptions;
  /** Takes the rule out of the book. */
  release(rule: RuleRecord): void;
}

/** What every kind of rule has. */
export class RuleRecord implements Rule {
  readonly holder: Owner;
  readonly kind: string;
  readonly name: string;
  readonly condition: string;
  readonly place: number;
  readonly options: RuleOptions;
  readonly account: Account | undefined;
  readonly priority: number;
  hits = 0;
  ended = false;
  private isEnabled: boolean;
  private readonly registration: Registration;

  constructor({ holder, kind, name, condition, place, options, release }: RuleEntry) {
    this.holder = holder;
    this.kind = kind;
    this.name = name;
    this.condition = condition;
    this.place = place;
    this.options = options;
    this.account = options.account;
    this.priority = options.priority ?? holder.identity.priority;
    this.isEnabled = options.enabled ?? true;
    this.registration = holder.own(kind, () => {
      this.ended = true;
      release(this);
      this.detach();
      if (options.onEnd) holder.guard(() => options.onEnd?.());
    });
  }

  get owner(): string {
    return this.holder.id;
  }

  get group(): string | undefined {
    return this.options.group;
  }

  get enabled(): boolean {
    return this.isEnabled;
  }

  set enabled(enabled: boolean) {
    if (enabled === this.isEnabled) return;
    this.isEnabled = enabled;
    if (!this.ended) this.toggled();
  }

  /** Whether its scope takes in the conversation, and its plugin is not switched off there. */
  covers({ account, kind }: Conversation): boolean {
    const isInScope = this.account
      ? this.account.id === account?.id
      : kind === 'stream' || this.options.everywhere === true;
    return isInScope && !this.holder.isSuspendedIn(account);
  }

  isActiveIn(conversation: Conversation): boolean {
    return this.isEnabled && !this.ended && this.covers(conversation);
  }

  /** Call this before the handler, so that a handler can add its one-shot rule again. */
  countHit(): void {
    this.hits++;
    if (this.options.once) this.dispose();
  }

  dispose(): void {
    this.registration.dispose();
  }

  /** Takes an ended rule out of whatever sets it off. */
  protected detach(): void {}

  protected toggled(): void {}
}

export function inRunningOrder(a: RuleRecord, b: RuleRecord): number {
  return b.priority - a.priority || a.place - b.place;
}

/** For kinds of which only one rule runs: a world's own rule overrides a global one. */
export function byPrecedence(a: RuleRecord, b: RuleRecord): number {
  return b.priority - a.priority || Number(!a.account) - Number(!b.account) || a.place - b.place;
}
