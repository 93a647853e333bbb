import { glyphEnd, glyphStart } from '../drawing/glyphs.js';
import type { LineEditor } from './line-editor.js';

type Motion = (editor: LineEditor) => number;
type EditingFunction = (editor: LineEditor) => void;

const charLeft: Motion = ({ text, cursor }) => glyphStart(text, cursor);
const charRight: Motion = ({ text, cursor }) => Math.min(text.length, glyphEnd(text, cursor));
const wordLeft: Motion = (editor) => editor.wordStart();
const wordRight: Motion = (editor) => editor.wordEnd();
const lineStart: Motion = () => 0;
const lineEnd: Motion = ({ text }) => text.length;

/** What can be done to the text in any editor: the input line, a form's field or a filter. */
export const EDITING_FUNCTIONS = {
  'char-left': move(charLeft),
  'char-right': move(charRight),
  'word-left': move(wordLeft),
  'word-right': move(wordRight),
  'line-start': move(lineStart),
  'line-end': move(lineEnd),

  'select-char-left': select(charLeft),
  'select-char-right': select(charRight),
  'select-word-left': select(wordLeft),
  'select-word-right': select(wordRight),
  'select-to-start': select(lineStart),
  'select-to-end': select(lineEnd),
  'select-all': (editor) => editor.selectAll(),
  'toggle-selection': toggleSelection,
  'copy-selection': copySelection,

  'delete-char-left': erase(charLeft),
  'delete-char-right': erase(charRight),
  'delete-word-left': kill(wordLeft),
  'delete-word-right': kill(wordRight),
  'delete-to-start': kill(lineStart),
  'delete-to-end': kill(lineEnd),
  'clear-line': clearLine,
  yank,
  'yank-older': yankOlder,
  undo: (editor) => editor.undo(),

  'transpose-chars': transposeChars,
  'transpose-words': transposeWords,
  'upcase-word': changeCase((text) => text.toUpperCase()),
  'downcase-word': changeCase((text) => text.toLowerCase()),
  'capitalize-word': changeCase((text) =>
    text.toLowerCase().replace(/\p{L}/u, (letter) => letter.toUpperCase()),
  ),
} satisfies Record<string, EditingFunction>;

export type EditingFunctionName = keyof typeof EDITING_FUNCTIONS;

export function isEditingFunction(name: string | undefined): name is EditingFunctionName {
  return name !== undefined && Object.hasOwn(EDITING_FUNCTIONS, name);
}

function move(motion: Motion): EditingFunction {
  return (editor) => editor.moveTo(motion(editor));
}

function select(motion: Motion): EditingFunction {
  return (editor) => editor.moveTo(motion(editor), true);
}

function kill(motion: Motion): EditingFunction {
  return (editor) => editor.kill(motion(editor));
}

function erase(motion: Motion): EditingFunction {
  return (editor) => {
    const [from, to] = editor.selection ?? [editor.cursor, motion(editor)];
    editor.replace(Math.min(from, to), Math.max(from, to), '', 'typing');
  };
}

function changeCase(change: (text: string) => string): EditingFunction {
  return (editor) => {
    const [start, end] = editor.selection ?? [editor.cursor, editor.wordEnd()];
    editor.replace(start, end, change(editor.text.slice(start, end)));
  };
}

function toggleSelection(editor: LineEditor): void {
  editor.isSelecting = !editor.isSelecting;
  if (editor.isSelecting) editor.anchor = editor.cursor;
}

function copySelection(editor: LineEditor): void {
  if (editor.selection) editor.kills.add(editor.text.slice(...editor.selection));
  editor.isSelecting = false;
  editor.moveTo(editor.cursor);
}

function clearLine(editor: LineEditor): void {
  editor.selectAll();
  editor.kill(0);
}

function yank(editor: LineEditor): void {
  const [start, end] = editor.selection ?? [editor.cursor, editor.cursor];
  editor.replace(start, end, editor.kills.newest, 'yank');
}

function yankOlder(editor: LineEditor): void {
  if (editor.lastChange !== 'yank') return;
  const start = editor.cursor - editor.kills.newest.length;
  editor.kills.rotate();
  editor.replace(start, editor.cursor, editor.kills.newest, 'yank');
}

/** Swaps the glyphs on either side of the cursor, or at the end of the line the last two. */
function transposeChars(editor: LineEditor): void {
  const { text } = editor;
  const end = charRight(editor);
  const middle = glyphStart(text, end);
  const start = glyphStart(text, middle);
  if (start < middle) {
    editor.replace(start, end, text.slice(middle, end) + text.slice(start, middle));
  }
}

function transposeWords(editor: LineEditor): void {
  const secondStart = editor.wordStart(editor.wordEnd());
  const secondEnd = editor.wordEnd(secondStart);
  const firstStart = editor.wordStart(secondStart);
  const firstEnd = editor.wordEnd(firstStart);
  if (firstEnd > secondStart) return;
  const part = (start: number, end: number): string => editor.text.slice(start, end);
  const swapped =
    part(secondStart, secondEnd) + part(firstEnd, secondStart) + part(firstStart, firstEnd);
  editor.replace(firstStart, secondEnd, swapped);
}
