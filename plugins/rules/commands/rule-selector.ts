import { type Conversation, type Hub, type Rule, UserError } from 'mudlark/plugin-sdk';
import type { RuleKind } from '../kinds/rule-kind.js';
import { scopeOf } from '../scope.js';
import type { UserRules } from '../user-rules.js';

interface Choice {
  readonly name?: string;
  readonly group?: string;
  readonly global?: boolean;
}

/** Finds the rules that a command means: those of one kind, or with none, of any. */
export class RuleSelector {
  readonly noun: string;
  readonly plural: string;
  private readonly kind: string | undefined;

  constructor(
    private readonly hub: Hub,
    private readonly rules: UserRules,
    kind?: RuleKind,
  ) {
    this.noun = kind?.noun ?? 'rule';
    this.kind = kind?.kind ?? kind?.noun;
    this.plural = this.kind === 'alias' ? 'aliases' : `${this.kind ?? 'rule'}s`;
  }

  everywhere(): Rule[] {
    return this.hub.rules.list().filter(({ kind }) => kind === (this.kind ?? kind));
  }

  /** The world's own rules and the global ones. */
  within(conversation: Conversation, global?: boolean): Rule[] {
    const account = scopeOf(conversation, global);
    return this.everywhere().filter((rule) => !rule.account || rule.account === account);
  }

  names(conversation: Conversation): string[] {
    return this.within(conversation).map(({ name }) => name);
  }

  /** A name means the world's own rule, or else the global one, or else a plugin's. */
  select(conversation: Conversation, { name, group, global }: Choice): Rule[] {
    if (name === undefined && group === undefined) {
      throw new UserError(`Give a name, or --group and a group. /${this.noun} lists them.`);
    }
    if (name !== undefined && this.kind && group === undefined) {
      const own =
        this.rules.find(this.kind, name, scopeOf(conversation, global)) ??
        this.rules.find(this.kind, name, undefined);
      if (own) return [own.rule];
    }
    const spellings = [name, this.kind === 'key' && name?.toLowerCase().replace(/\+(?=.)/g, '-')];
    return this.within(conversation, global).filter(
      (rule) =>
        (name === undefined || spellings.includes(rule.name)) &&
        (group === undefined || rule.group === group),
    );
  }

  missing({ name, group }: Choice): UserError {
    const what = name ?? `in the group ${group}`;
    return new UserError(`There is no ${this.kind ?? 'rule'} ${what}. /${this.noun} lists them.`);
  }
}
