import { Input, UserError } from 'mudlark/plugin-sdk';
import { excerpt } from './errors.js';
import { unescape } from './escapes.js';

const ESC = '\x1b';

/** What xterm sends after ESC for each key, by the hub's name for it. */
const XTERM_KEYS = new Map<string, string>([
  ...[...'PQRS'].map((last, index) => [`f${index + 1}`, `O${last}`] as const),
  ...[15, 17, 18, 19, 20, 21, 23, 24].map((code, index) => [`f${index + 5}`, `[${code}~`] as const),
  ...[...'pqrstuvwxy'].map((last, digit) => [`kp${digit}`, `O${last}`] as const),
  ...Object.entries({ up: '[A', down: '[B', right: '[C', left: '[D', home: '[H', end: '[F' }),
  ...Object.entries({ insert: '[2~', delete: '[3~', pageup: '[5~', pagedown: '[6~' }),
]);

const SPELLINGS = new Map(Object.entries({ ins: 'insert', pgup: 'pageup', pgdn: 'pagedown' }));

export interface Key {
  /** The hub's name for it. */
  readonly name: string;
  readonly sequence: string;
}

/** The key that a label such as `F1`, `KP8`, `^A`, `C-a` or `M-b` speaks of. */
export function keyLabelled(label: string): Key | undefined {
  const lower = label.toLowerCase().replace(/^f0/, 'f');
  const name = SPELLINGS.get(lower) ?? lower;
  const tail = XTERM_KEYS.get(name);
  if (tail) return { name, sequence: ESC + tail };
  const [, control, letter] = /^(?:(\^|c-|ctrl-|control[-_])|m-|alt-)([a-z])$/.exec(name) ?? [];
  if (!letter) return undefined;
  return control
    ? { name: `ctrl-${letter}`, sequence: controlOf(letter) }
    : { name: `alt-${letter}`, sequence: ESC + letter };
}

function controlOf(character: string): string {
  return String.fromCharCode(character.toUpperCase().charCodeAt(0) ^ 0x40);
}

/** Reads `^[OP`, `\033OP` or the raw bytes. `[[A` and `OP` are taken to follow an ESC. */
export function parseSequence(written: string): string {
  const sequence = written.replace(
    /\^([?@-_a-z])|\\\d{3}|\\+`|\\+[^]/g,
    (found, control?: string) => (control ? controlOf(control) : unescape(Input.from(found)).text),
  );
  if (/^[\0-\x1f\x7f]/.test(sequence)) return sequence;
  if (/^[[O]./.test(sequence)) return ESC + sequence;
  throw new UserError(
    `"${excerpt(written)}" would be ordinary typing. A key's sequence starts like ^[OP or ^A.`,
  );
}

export function writeSequence(sequence: string): string {
  return sequence.replace(
    /[\0-\x1b\x1d-\x1f\x7f]|([\x1c ;=^\\"(){}])/g,
    (found, special?: string) =>
      special ? `\\${special.charCodeAt(0).toString(8).padStart(3, '0')}` : `^${controlOf(found)}`,
  );
}
