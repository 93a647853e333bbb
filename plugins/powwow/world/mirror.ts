import type { Hub, Rule } from 'mudlark/plugin-sdk';
import type { Keyed, Table } from '../definitions/table.js';

export interface Mirror<Entry> {
  /** Makes the hub's rule for an entry. `priority` gives it its place in the order. */
  register(entry: Entry, priority: number): Rule;
  /** What the rule is built from. While that stays the same, the rule does too. */
  basisOf(entry: Entry): unknown;
}

/** Keeps one of the hub's rules for each entry of a table, in the table's order. */
export function mirror<Entry extends Keyed & { readonly enabled?: boolean }>(
  hub: Hub,
  table: Table<Entry>,
  { register, basisOf }: Mirror<Entry>,
): void {
  const mirrored = new Map<string, { rule: Rule; basis: unknown; rank: number }>();

  const update = (key: string): void => {
    const entry = table.get(key);
    const old = mirrored.get(key);
    const rank = table.rankOf(key);
    const basis = entry && basisOf(entry);
    const kept =
      old?.basis === basis && old?.rank === rank && !old.rule.ended ? old.rule : undefined;
    if (!kept) old?.rule.dispose();
    if (!entry) return void mirrored.delete(key);

    const rule = kept ?? register(entry, -rank);
    rule.enabled = entry.enabled ?? true;
    mirrored.set(key, { rule, basis, rank });
  };

  for (const { key } of table.list()) update(key);
  hub.onEnd(table.watch(update));
}
