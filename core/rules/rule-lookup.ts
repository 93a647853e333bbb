import type { Conversation } from '../../plugin-sdk/index.js';
import type { RuleRecord } from './rule-record.js';

/** Rules by the word or key that sets them off. */
export class RuleLookup<Entry extends RuleRecord> {
  private readonly rules = new Map<string, Set<Entry>>();

  add(key: string, rule: Entry): void {
    this.rules.set(key, (this.rules.get(key) ?? new Set<Entry>()).add(rule));
  }

  remove(key: string, rule: Entry): void {
    const rules = this.rules.get(key);
    rules?.delete(rule);
    if (rules?.size === 0) this.rules.delete(key);
  }

  activeIn(conversation: Conversation, keys: readonly string[]): Entry[] {
    return keys
      .flatMap((key) => [...(this.rules.get(key) ?? [])])
      .filter((rule) => rule.isActiveIn(conversation));
  }
}
