import type { Account, RuleOptions } from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';
import { service } from '../kernel/service.js';
import { inRunningOrder, type RuleEntry, type RuleRecord } from './rule-record.js';

/** Knows every rule, and sees that a name stands for one. */
@service()
export class RuleBook {
  private readonly rules = new Map<string, RuleRecord>();
  private added = 0;

  /** Enters the rule that `make` builds, in place of any of the same name. */
  add<Made extends RuleRecord>(
    holder: Owner,
    about: { kind: string; condition: string; options: RuleOptions },
    make: (entry: RuleEntry) => Made,
  ): Made {
    const { condition, options } = about;
    const number = ++this.added;
    const { kind = about.kind, name = `#${number}` } = options;
    const key = keyOf(holder.id, kind, options.account, name);
    const replaced = this.rules.get(key);
    const place = replaced?.place ?? number;
    const rule = make({ holder, kind, name, condition, place, options, release: this.release });
    replaced?.dispose();
    this.rules.set(key, rule);
    return rule;
  }

  list(account?: Account): RuleRecord[] {
    return [...this.rules.values()]
      .filter((rule) => !account || !rule.account || rule.account.id === account.id)
      .sort(inRunningOrder);
  }

  removeAllOf(account: Account): void {
    for (const rule of this.list(account)) {
      if (rule.account) rule.dispose();
    }
  }

  private readonly release = ({ owner, kind, account, name }: RuleRecord): void => {
    this.rules.delete(keyOf(owner, kind, account, name));
  };
}

export function keyOf(
  owner: string,
  kind: string,
  account: Account | undefined,
  name: string,
): string {
  return `${owner}\0${kind}\0${account?.id ?? ''}\0${name}`;
}
