// What a user can define. Each command is kept as it was written, and substituted when it runs.
import type { Input, Style } from 'mudlark/plugin-sdk';
import type { ActionPattern } from '../language/action-pattern.js';
import type { WildcardPattern } from '../language/wildcards.js';
import type { Keyed } from './table.js';

export interface Alias extends Keyed {
  readonly command: Input;
  readonly group: string | undefined;
  readonly enabled: boolean;
}

/** An `#action` or a `#prompt`. Its key is its label. */
export interface Action extends Alias {
  readonly pattern: ActionPattern;
}

export interface Mark extends Keyed {
  readonly pattern: WildcardPattern;
  readonly attributes: string;
  readonly style: Style;
}

export interface Binding extends Keyed {
  readonly sequence: string;
  readonly command: Input;
}

export interface Delay extends Keyed {
  readonly command: Input;
}
