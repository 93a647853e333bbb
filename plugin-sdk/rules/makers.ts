import type { Aliases } from './aliases.js';
import type { Keys } from './keys.js';
import type { Rules } from './rules.js';
import type { Timers } from './timers.js';
import type { Triggers } from './triggers.js';
import type { Variables } from './variables.js';
import type { Walks } from './walks.js';

/** The parts of a hub that belong to the rule engine. */
export interface RuleMakers {
  readonly triggers: Triggers;
  readonly aliases: Aliases;
  readonly timers: Timers;
  readonly keys: Keys;
  readonly variables: Variables;
  readonly walks: Walks;
  readonly rules: Rules;
}
