import type { RuleKind } from '../rule-table.js';
import type { World } from '../world.js';
import type { Arguments } from './arguments.js';

type Switch = (args: Arguments) => boolean;

/** Mudlet's kill, enable and disable functions for a kind of rule. Each says whether it found one. */
export function switchesOf(
  { rules }: World,
  kind: RuleKind,
): { kill: Switch; enable: Switch; disable: Switch } {
  const setEnabled = (args: Arguments, isEnabled: boolean): boolean => {
    const found = rules.find(kind, args.string(1));
    for (const rule of found) rule.enabled = isEnabled;
    return found.length > 0;
  };
  return {
    kill(args) {
      const rule = rules.byId(kind, args.string(1));
      // Only temporary rules can be killed, and those are named by their numbers.
      if (rule?.name !== args.string(1)) return false;
      rule.dispose();
      return true;
    },
    enable: (args) => setEnabled(args, true),
    disable: (args) => setEnabled(args, false),
  };
}
