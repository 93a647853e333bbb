import type { Hub, Rule } from 'mudlark/plugin-sdk';
import type { Keyed, Table } from '../definitions/table.js';

export interface Mirror<Entry> {
  /** Makes the hub's rule for an entry, if it needs one. */
  register(entry: Entry, priority: number): Rule | undefined;
  /** What the rule is built from. While that stays the same, the rule does too. */
  basisOf(entry: Entry): unknown;
}

/** Keeps one of the hub's rules for each entry of a table, in the table's order. */
export function mirror<Entry extends Keyed & { readonly enabled?: boolean }>(
  hub: Hub,
  table: Table<Entry>,
  { register, basisOf }: Mirror<Entry>,
): void {
  const mirrored = new Map<string, { rule: Rule; basis: unknown }>();

  const update = (key: string): void => {
    const entry = table.get(key);
    const priority = -table.rankOf(key);
    const old = mirrored.get(key);
    let rule = old?.rule;
    if (!entry || old?.basis !== basisOf(entry) || rule?.priority !== priority || rule.ended) {
      rule?.dispose();
      mirrored.delete(key);
      rule = entry && register(entry, priority);
    }
    if (!entry || !rule) return;
    mirrored.set(key, { rule, basis: basisOf(entry) });
    rule.enabled = entry.enabled ?? true;
  };

  for (const { key } of table.list()) update(key);
  hub.onEnd(table.watch(update));
}
