// The names of keys, after xterm's ctlseqs ("PC-Style Function Keys", "VT220-Style Function Keys").

const CONTROLS: Readonly<Record<string, string>> = {
  '\r': 'enter',
  '\n': 'enter',
  '\t': 'tab',
  '\b': 'backspace',
  '\x7f': 'backspace',
  '\x1b': 'escape',
  '\0': 'ctrl-space',
  ' ': 'space',
};

/** By the last character of a CSI or SS3 sequence. */
const BY_FINAL: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  E: 'kp5',
  F: 'end',
  H: 'home',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
  Z: 'shift-tab',
};

/** By the number in `CSI n ~`. */
const BY_NUMBER: Readonly<Record<number, string>> = {
  1: 'home',
  2: 'insert',
  3: 'delete',
  4: 'end',
  5: 'pageup',
  6: 'pagedown',
  7: 'home',
  8: 'end',
};

/** The numbers in `CSI n ~` of F1, F2 and so on. */
const FUNCTION_KEYS = [
  11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34,
];

/** In application mode the keypad sends SS3 and its own character, raised by this much. */
const KEYPAD_SHIFT = 0x40;

export function nameOfCharacter(character: string): string {
  const code = character.charCodeAt(0);
  if (Object.hasOwn(CONTROLS, character)) return CONTROLS[character] ?? character;
  return code < 0x20 ? `ctrl-${String.fromCharCode(code + 0x40).toLowerCase()}` : character;
}

export function nameOfCsi(parameters: string, final: string): string | undefined {
  const [first = 1, modifiers = 1, third = 0] = parameters.split(';').map((n) => parseInt(n) || 1);
  if (final === 'u') return withModifiers(nameOfCode(first), modifiers);
  if (final !== '~') return withModifiers(BY_FINAL[final], modifiers);
  // xterm's modifyOtherKeys.
  if (first === 27) return withModifiers(nameOfCode(third), modifiers);
  const functionKey = FUNCTION_KEYS.indexOf(first) + 1;
  return withModifiers(functionKey ? `f${functionKey}` : BY_NUMBER[first], modifiers);
}

export function nameOfSs3(parameters: string, final: string): string | undefined {
  const modifiers = parseInt(parameters.split(';').at(-1) ?? '') || 1;
  if (final === 'M') return withModifiers('kpenter', modifiers);
  const onKeypad = String.fromCharCode(final.charCodeAt(0) - KEYPAD_SHIFT);
  return withModifiers(/[j-y]/.test(final) ? `kp${onKeypad}` : BY_FINAL[final], modifiers);
}

export function withAlt(name: string): string {
  return name.replace(/^(ctrl-)?(alt-)?/, '$1alt-');
}

/** What a key types when nothing is bound to it. */
export function textOfKey(name: string): string | undefined {
  if (name === 'space') return ' ';
  return /^(?:kp)?(\P{Cc})$/u.exec(name)?.[1];
}

function nameOfCode(code: number): string | undefined {
  return code > 0 && code <= 0x10ffff ? nameOfCharacter(String.fromCodePoint(code)) : undefined;
}

/** The parameter is 1 plus a bit each for Shift, Alt and Ctrl. */
function withModifiers(name: string | undefined, parameter: number): string | undefined {
  const held = (bit: number, prefix: string): string =>
    (parameter - 1) & bit && !name?.startsWith(prefix) ? prefix : '';
  return name && held(4, 'ctrl-') + held(2, 'alt-') + held(1, 'shift-') + name;
}
