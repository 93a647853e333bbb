import { joinText, type Rule, styled, type StyledText, type Timer } from 'mudlark/plugin-sdk';
import { definitionText } from '../definition.js';
import { formatDuration } from '../duration.js';
import type { UserRules } from '../user-rules.js';

const WIDEST_LABEL = 28;

/** One line for each rule: its name, what it does, and its state. */
export function describeRules(
  listed: readonly Rule[],
  rules: UserRules,
  now: number,
): StyledText[] {
  const isMixed = listed.some(({ kind }) => kind !== listed[0]?.kind);
  const labelOf = ({ kind, name }: Rule): string => (isMixed ? `${kind} ${name}` : name);
  const longest = listed.reduce((width, rule) => Math.max(width, labelOf(rule).length), 0);
  return listed.map((rule) => {
    const entry = rules.entryOf(rule);
    const label = labelOf(rule).padEnd(Math.min(longest, WIDEST_LABEL));
    const { due } = rule as Partial<Timer>;
    const facts = [
      !rule.enabled && 'disabled',
      rule.hits === 1 ? '1 hit' : `${rule.hits} hits`,
      due !== undefined && `next in ${formatDuration(due - now)}`,
      rule.account?.name ?? 'global',
      rule.priority !== 0 && `priority ${rule.priority}`,
      rule.group !== undefined && `group ${rule.group}`,
      entry ? entry.line?.toString() : `plugin ${rule.owner}`,
    ];
    return joinText(
      [
        styled(label, { bold: true }),
        entry ? definitionText(entry.kind, entry.given) : rule.condition,
        styled(`(${facts.filter(Boolean).join(', ')})`, { dim: true }),
      ],
      '  ',
    );
  });
}
