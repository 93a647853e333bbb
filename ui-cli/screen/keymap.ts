import { EDITING_FUNCTIONS, isEditingFunction } from './editing/editing-functions.js';
import type { LineEditor } from './editing/line-editor.js';
import type { FunctionName } from './functions.js';
import { textOfKey } from './tty/key-names.js';

/** The keys of each function, unless `/bind` gives a key another use. */
export const DEFAULT_KEYS: Readonly<Partial<Record<FunctionName, readonly string[]>>> = {
  'char-left': ['left', 'ctrl-b'],
  'char-right': ['right', 'ctrl-f'],
  'word-left': ['ctrl-left', 'alt-b'],
  'word-right': ['ctrl-right', 'alt-f'],
  'line-start': ['home', 'ctrl-a'],
  'line-end': ['end', 'ctrl-e'],
  'select-char-left': ['shift-left'],
  'select-char-right': ['shift-right'],
  'select-word-left': ['ctrl-shift-left'],
  'select-word-right': ['ctrl-shift-right'],
  'select-to-start': ['shift-home'],
  'select-to-end': ['shift-end'],
  'toggle-selection': ['ctrl-space'],
  'copy-selection': ['alt-w'],
  'delete-char-left': ['backspace'],
  'delete-char-right': ['delete', 'ctrl-d'],
  'delete-word-left': ['ctrl-w', 'alt-backspace'],
  'delete-word-right': ['alt-d', 'ctrl-delete'],
  'delete-to-start': ['ctrl-u'],
  'delete-to-end': ['ctrl-k'],
  yank: ['ctrl-y'],
  'yank-older': ['alt-y'],
  undo: ['ctrl-_'],
  'transpose-chars': ['ctrl-t'],
  'transpose-words': ['alt-t'],
  'upcase-word': ['alt-u'],
  'downcase-word': ['alt-l'],
  'capitalize-word': ['alt-c'],

  enter: ['enter', 'kpenter'],
  complete: ['tab'],
  'complete-back': ['shift-tab'],
  'history-previous': ['up', 'ctrl-p'],
  'history-next': ['down', 'ctrl-n'],
  'history-search': ['ctrl-r'],
  'toggle-masking': ['alt-r'],
  'edit-outside': ['ctrl-x'],

  'page-up': ['pageup'],
  'page-down': ['pagedown'],
  'scroll-up': ['shift-up'],
  'scroll-down': ['shift-down'],
  'scroll-to-start': ['ctrl-home', 'alt-<'],
  'scroll-to-end': ['escape', 'ctrl-end', 'alt->'],
  search: ['ctrl-s'],

  'next-tab': ['alt-n', 'alt-right', 'alt-down'],
  'previous-tab': ['alt-p', 'alt-left', 'alt-up'],
  'next-unread': ['alt-a'],
  'next-pane': ['alt-o'],
  switcher: ['ctrl-g'],
  help: ['f1'],
  'add-world': ['f2'],
  plugins: ['f3'],
  settings: ['f4'],
  connect: ['f5'],
  answer: ['f6', 'alt-q'],
  'toggle-world-list': ['f7'],
  'toggle-group': ['alt-g'],
  redraw: ['ctrl-l'],
  suspend: ['ctrl-z'],
  interrupt: ['ctrl-c'],
};

const FUNCTION_OF_KEY = new Map(
  Object.entries(DEFAULT_KEYS).flatMap(([name, keys]) =>
    keys.map((key) => [key, name as FunctionName]),
  ),
);

/** What a key does by default, and the text that goes with that. */
export function meaningOf(key: string): [name: FunctionName, text?: string] | undefined {
  const name = FUNCTION_OF_KEY.get(key);
  if (name) return [name];
  const digit = /^alt-(\d)$/.exec(key)?.[1];
  if (digit) return ['go-to-tab', digit === '0' ? '10' : digit];
  const text = textOfKey(key);
  return text === undefined ? undefined : ['insert', text];
}

/** Lets a key type or edit in a dialog's editor. Returns false for a key that does neither. */
export function editWithKey(editor: LineEditor, key: string): boolean {
  const [name, text = ''] = meaningOf(key) ?? [];
  if (name === 'insert') editor.insert(text);
  else if (isEditingFunction(name)) EDITING_FUNCTIONS[name](editor);
  else return false;
  return true;
}

/** A key's name as it is printed on a keyboard: `Ctrl-G`, `Esc`. */
export function labelOfKey(key: string): string {
  const short = { escape: 'Esc', pageup: 'PgUp', pagedown: 'PgDn' }[key];
  return short ?? key.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}
