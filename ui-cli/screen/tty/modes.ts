// Terminal modes, from xterm's ctlseqs.

const set = (...modes: number[]): string => modes.map((mode) => `\x1b[?${mode}h`).join('');
const reset = (...modes: number[]): string => modes.map((mode) => `\x1b[?${mode}l`).join('');

const AUTOWRAP = 7;
const CURSOR = 25;
const ALTERNATE_SCREEN = 1049;
const BRACKETED_PASTE = 2004;
const SYNCHRONIZED_OUTPUT = 2026;
/** Clicks, motion, and reports in the SGR form. */
const MOUSE = [1000, 1003, 1006];

export const ENTER_SCREEN = set(ALTERNATE_SCREEN, BRACKETED_PASTE) + reset(AUTOWRAP);
export const LEAVE_SCREEN =
  '\x1b[0m' +
  inputModes({ mouse: false, keypad: false }) +
  reset(SYNCHRONIZED_OUTPUT, BRACKETED_PASTE, ALTERNATE_SCREEN) +
  set(AUTOWRAP, CURSOR);

export const BEGIN_FRAME = set(SYNCHRONIZED_OUTPUT);
export const END_FRAME = reset(SYNCHRONIZED_OUTPUT);
export const SHOW_CURSOR = set(CURSOR);
export const HIDE_CURSOR = reset(CURSOR);
export const BELL = '\x07';

/** With `keypad`, the numeric keypad's keys can be told from the others. */
export function inputModes({ mouse, keypad }: { mouse: boolean; keypad: boolean }): string {
  return (mouse ? set(...MOUSE) : reset(...MOUSE)) + (keypad ? '\x1b=' : '\x1b>');
}

/** OSC 777 for the terminals that know only that, and OSC 9 for the rest. */
export function desktopNotice(title: string, text: string, term = ''): string {
  const clean = (part: string): string => part.slice(0, 200).replace(/[\p{Cc};]/gu, ' ');
  return /^(rxvt|foot)/.test(term)
    ? `\x1b]777;notify;${clean(title)};${clean(text)}\x1b\\`
    : `\x1b]9;${clean(title)}: ${clean(text)}\x1b\\`;
}
