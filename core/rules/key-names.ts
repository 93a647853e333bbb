import { UserError } from '../../plugin-sdk/index.js';

const MODIFIERS = ['ctrl', 'alt', 'shift'];
const SYNONYMS: Readonly<Record<string, string>> = {
  control: 'ctrl',
  meta: 'alt',
  esc: 'escape',
  return: 'enter',
  pgup: 'pageup',
  pgdn: 'pagedown',
  del: 'delete',
  ins: 'insert',
};
const NAMED_KEY =
  /^(?:f(?:[1-9]|1\d|2[0-4])|kp(?:[\d+\-*/.]|enter)|up|down|left|right|home|end|page(?:up|down)|insert|delete|backspace|tab|enter|escape|space)$/;

/** The one spelling of a key, so that `Ctrl+X` is `ctrl-x`. A raw sequence stays as it is. */
export function normalizeKey(key: string): string {
  if (/^[\x00-\x1f\x7f]/.test(key)) return key;
  const [, prefix = '', last = ''] =
    /^((?:(?:ctrl|control|alt|meta|shift)[-+])*)(.*)$/is.exec(key) ?? [];
  const held = prefix.split(/[-+]/).map(canonical);
  const isCharacter = [...last].length === 1;
  const base = isCharacter && !held.includes('ctrl') ? last : canonical(last);
  if (!isCharacter && !NAMED_KEY.test(base)) {
    throw new UserError(`"${key}" is not a key. Write one like f5, ctrl-x, alt-up or kp8.`);
  }
  return [...MODIFIERS.filter((modifier) => held.includes(modifier)), base].join('-');
}

/** Shows a raw sequence's control characters as a terminal does, such as `^[`. */
export function describeKey(key: string): string {
  return key.replace(
    /[\x00-\x1f\x7f]/g,
    (code) => `^${String.fromCharCode(code.charCodeAt(0) ^ 64)}`,
  );
}

function canonical(word: string): string {
  const lower = word.toLowerCase();
  return Object.hasOwn(SYNONYMS, lower) ? (SYNONYMS[lower] ?? lower) : lower;
}
