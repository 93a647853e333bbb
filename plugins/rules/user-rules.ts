import {
  type Account,
  type Hub,
  messageOf,
  type Origin,
  type Rule,
  UserError,
} from 'mudlark/plugin-sdk';
import type { BodyRunner } from './body/body-runner.js';
import {
  type COMMON_OPTIONS,
  type Definition,
  fromDefinition,
  toDefinition,
} from './definition.js';
import { KINDS } from './kinds/index.js';
import type { Given, RuleKind } from './kinds/rule-kind.js';
import { storeOf } from './scope.js';
import { ScriptLine } from './scripts/script-line.js';

/** A rule that a command made. */
export interface UserRule {
  readonly rule: Rule;
  readonly kind: RuleKind;
  readonly given: Given;
  readonly isSaved: boolean;
  readonly line: ScriptLine | undefined;
}

type CommonOptions = Given<Record<never, never>, typeof COMMON_OPTIONS>['options'];

const STORED = 'rule/';

/** A failure that names its rule already, so that the rules around it add nothing. */
class RuleFailure extends UserError {}

/** The rules that commands have made. Those that were typed are kept on disk. */
export class UserRules {
  private readonly rules = new Map<string, UserRule>();
  /** The last `order` that was stored: saved rules come back in the order in which they were added. */
  private lastOrder = 0;

  constructor(
    private readonly hub: Hub,
    private readonly bodies: BodyRunner,
  ) {}

  add(kind: RuleKind, given: Given, account: Account | undefined, origin: Origin): Rule {
    const isSaved = origin.typed === true && !kind.isPassing?.(given);
    const line = origin.source instanceof ScriptLine && !origin.aliases ? origin.source : undefined;
    const added = this.create(kind, given, account, { isSaved, line });
    line?.script.adopt(added.rule);
    if (isSaved) this.save(added);
    else if (origin.typed) this.forget(added.rule);
    return added.rule;
  }

  /** A rule that cannot be made any more is reported, and stays on disk. */
  restore(accounts: readonly (Account | undefined)[]): void {
    const stored = accounts.flatMap((account) =>
      storeOf(this.hub, account)
        .entries<Definition & { order: number }>(STORED)
        .map(([key, definition]) => ({ account, key, definition })),
    );
    stored.sort((a, b) => a.definition.order - b.definition.order);
    for (const { account, key, definition } of stored) {
      try {
        this.lastOrder = Math.max(this.lastOrder, definition.order);
        const kind = KINDS.find(({ noun }) => noun === definition.noun);
        if (!kind) throw new Error('this release has no rules of its kind.');
        const given = fromDefinition(kind, definition);
        this.create(kind, given, account, { isSaved: true, line: undefined });
      } catch (error) {
        this.hub.notify.error(`The saved ${key} was not loaded: ${messageOf(error)}`);
      }
    }
  }

  find(kind: string, name: string, account: Account | undefined): UserRule | undefined {
    return this.rules.get(keyOf({ kind, name, account }));
  }

  /** Nothing for the rule of another plugin. */
  entryOf(rule: Rule): UserRule | undefined {
    const entry = this.rules.get(keyOf(rule));
    return entry?.rule === rule ? entry : undefined;
  }

  /** Only a typed switch is saved, since rules may switch each other on every line. */
  setEnabled(rule: Rule, enabled: boolean, origin: Origin): void {
    rule.enabled = enabled;
    const entry = this.entryOf(rule);
    if (entry?.isSaved && origin.typed) this.save(entry);
  }

  remove(rule: Rule, origin: Origin): void {
    const entry = this.entryOf(rule);
    if (entry && (entry.isSaved || origin.typed)) this.forget(rule);
    rule.dispose();
  }

  private create(
    kind: RuleKind,
    given: Given,
    account: Account | undefined,
    { isSaved, line }: Pick<UserRule, 'isSaved' | 'line'>,
  ): UserRule {
    const { priority, once, group, disabled }: CommonOptions = given.options;
    const onEnd = (): void => {
      if (this.entryOf(rule)) this.rules.delete(keyOf(rule));
      line?.script.disown(rule);
      if (isSaved && once && rule.hits > 0) this.forget(rule);
    };
    const options = {
      kind: kind.kind ?? kind.noun,
      name: given.args.name as string | undefined,
      account,
      priority,
      once,
      group,
      enabled: !disabled,
      bounded: true,
      onEnd,
    };
    const attempt = (work: () => unknown): unknown => blame(rule, line, work);
    const rule: Rule = kind.create(given, options, { hub: this.hub, bodies: this.bodies, attempt });
    const entry = { rule, kind, given, isSaved, line };
    this.rules.set(keyOf(rule), entry);
    return entry;
  }

  private save(entry: UserRule): void {
    const store = storeOf(this.hub, entry.rule.account);
    const key = storedKeyOf(entry.rule);
    const order = store.get<{ order: number }>(key)?.order ?? ++this.lastOrder;
    store.set(key, { ...toDefinition(entry.kind, currentForm(entry)), order });
  }

  private forget(rule: Rule): void {
    storeOf(this.hub, rule.account).delete(storedKeyOf(rule));
  }
}

/** What it was given, with its scope and switch as they are now. */
export function currentForm({ given, rule }: UserRule): Given {
  return {
    ...given,
    options: { ...given.options, global: !rule.account, disabled: !rule.enabled },
  };
}

function keyOf({ kind, name, account }: Pick<Rule, 'kind' | 'name' | 'account'>): string {
  return `${account?.id ?? ''}/${kind}/${name}`;
}

function storedKeyOf({ kind, name }: Rule): string {
  return `${STORED}${kind}/${name}`;
}

function blame(rule: Rule, line: ScriptLine | undefined, work: () => unknown): unknown {
  const fail = (error: unknown): never => {
    const label = `The ${rule.kind} ${rule.name}`;
    if (error instanceof RuleFailure) throw error;
    const message = messageOf(error);
    if (message.startsWith(`${label} `)) throw new RuleFailure(message);
    throw new RuleFailure(`${label}${line ? ` (${line})` : ''} failed: ${message}`);
  };
  try {
    const result = work();
    return result instanceof Promise ? result.catch(fail) : result;
  } catch (error) {
    return fail(error);
  }
}
