import type { Input } from 'mudlark/plugin-sdk';
import { EMPTY } from '../language/syntax.js';
import { DELIMITERS } from '../language/words.js';

export const OPTIONS = {
  autoclear: { on: true, summary: 'has no effect: the input line is never in the way' },
  autoprint: { on: false, summary: 'show the lines that actions match' },
  compact: { on: false, summary: 'leave old prompts out of the scrollback' },
  debug: { on: false, summary: 'show each command before it runs' },
  echo: { on: true, summary: 'show what aliases, actions and timers send' },
  exit: { on: false, summary: 'quit when the last connection closes' },
  history: { on: false, summary: 'save the history too' },
  info: { on: true, summary: 'confirm each definition' },
  keyecho: { on: true, summary: 'show what keys send' },
  reprint: {
    on: false,
    summary: 'show a waiting command again after the prompt before its answer',
  },
  sendsize: { on: false, summary: 'has no effect: the size is sent when the server asks' },
  speedwalk: { on: false, summary: 'take a line such as 2n3e for a walk' },
  words: { on: false, summary: 'save the words for completion too' },
  wrap: { on: true, summary: 'has no effect: the screen wraps by its own settings' },
};

export type OptionName = keyof typeof OPTIONS;
export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

/** What is saved beside the definitions. */
export interface Settings extends Readonly<Record<OptionName, boolean>> {
  readonly init: Input;
  readonly hilite: string;
  readonly delimiters: string;
  readonly groupDelimiter: string;
  /** How many characters of earlier text a capture or movie starts with. */
  readonly buffer: number;
  /** The longest string, or 0 for no limit of the user's own. */
  readonly mem: number;
}

export function defaultSettings(): Settings {
  const options = OPTION_NAMES.map((name) => [name, OPTIONS[name].on]);
  return {
    ...(Object.fromEntries(options) as Record<OptionName, boolean>),
    init: EMPTY,
    hilite: '',
    delimiters: DELIMITERS.normal,
    groupDelimiter: '@',
    buffer: 0,
    mem: 0,
  };
}
