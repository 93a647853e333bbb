import { formatValue, isMasked, parseValue } from '../../../plugin-sdk/field-values.js';
import { type Field, type FieldValue, parseColor } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import { widthOf } from '../drawing/glyphs.js';
import { clamp, type Region } from '../drawing/region.js';
import { drawEditor } from '../editing/draw-editor.js';
import { LineEditor } from '../editing/line-editor.js';
import { editWithKey } from '../keymap.js';
import type { Hint } from './layer-stack.js';

const MULTILINE_ROWS = 5;
const MOST_OPTION_ROWS = 10;

/** The part of a form that holds one field's value. */
export interface Control {
  readonly height: number;
  readonly hints: readonly Hint[];
  /** Throws a `UserError` if what is typed cannot be read. */
  value(): FieldValue;
  /** Returns false for a key that is the form's. */
  onKey(key: string): boolean;
  onPaste?(text: string): void;
  onFocus?(): void;
  draw(region: Region, isFocused: boolean): void;
}

interface Option {
  readonly value: string;
  readonly label: string;
}

/** A choice that is all there is in its form shows every option at once. */
export function controlFor(screen: ScreenContext, field: Field, isAlone: boolean): Control {
  const optionsOf = (values: readonly string[], labels: Record<string, string> = {}): Option[] =>
    values.map((value) => ({ value, label: labels[value] ?? value }));

  if (field.type === 'bool') return checkbox(screen, field.default);
  if (field.type === 'list' && field.choices) {
    return optionList(screen, optionsOf(field.choices), field.default);
  }
  if (field.type === 'choice') {
    const options = optionsOf(field.choices, field.labels);
    return (isAlone ? optionList : carousel)(screen, options, field.default);
  }
  if (field.type === 'account') {
    const names = screen.hub.accounts
      .list()
      .filter(({ protocol }) => protocol === (field.protocol ?? protocol))
      .map(({ name }) => name);
    const values = field.required && names.length > 0 ? names : ['', ...names];
    return carousel(screen, optionsOf(values, { '': '(none)' }), field.default);
  }
  return textBox(screen, field);
}

function checkbox({ theme }: ScreenContext, initial: boolean): Control {
  let isOn = initial;
  const toggle = (): void => void (isOn = !isOn);
  return {
    height: 1,
    hints: [['space', 'Toggle']],
    value: () => isOn,
    onKey(key) {
      if (key === 'space') toggle();
      return key === 'space';
    },
    draw(region, isFocused) {
      if (isFocused) region.placeCursor(1);
      region.write(isOn ? '[x]' : '[ ]', isOn ? theme.good : undefined).onMouse({ click: toggle });
    },
  };
}

/** One of several, in one row: side by side if they fit, and otherwise one at a time. */
function carousel(screen: ScreenContext, options: readonly Option[], initial: string): Control {
  let index = Math.max(0, indexOf(options, initial));
  const turn = (step: number): void => {
    index = (index + step + options.length) % options.length;
  };
  return {
    height: 1,
    hints: [
      ['left', ''],
      ['right', 'Change'],
    ],
    value: () => options[index]?.value,
    onKey(key) {
      if (!['left', 'right', 'space'].includes(key)) return false;
      turn(key === 'left' ? -1 : 1);
      return true;
    },
    draw(region, isFocused) {
      const { theme } = screen;
      if (isFocused) region.placeCursor();
      if (widthOf(options.map(({ label }) => `( ) ${label}`).join('  ')) > region.width) {
        region.onMouse({ click: () => turn(1) });
        region.write('‹ ', theme.accent).onMouse({ click: () => turn(-1) });
        const label = options[index]?.label ?? '';
        region.cut('left', Math.min(widthOf(label), region.width - 2)).writeClipped(label);
        region.write(' ›', theme.accent);
        return;
      }
      options.forEach(({ label }, at) => {
        if (isFocused && at === index) region.placeCursor(1);
        region
          .write(`(${at === index ? '•' : ' '}) ${label}  `, at === index ? undefined : theme.muted)
          .onMouse({ click: () => (index = at) });
      });
    },
  };
}

/** A row for each option. Several may be ticked if the value is a list. */
function optionList(
  screen: ScreenContext,
  options: readonly Option[],
  initial: string | readonly string[],
): Control {
  const ticked = typeof initial === 'string' ? undefined : new Set(initial);
  let index = typeof initial === 'string' ? Math.max(0, indexOf(options, initial)) : 0;
  let top = 0;
  const pick = (at: number): void => {
    const { value = '' } = options[(index = at)] ?? {};
    if (!ticked?.delete(value)) ticked?.add(value);
  };
  return {
    height: clamp(options.length, 1, MOST_OPTION_ROWS),
    hints: ticked ? [['space', 'Toggle']] : [],
    value: () =>
      ticked
        ? options.map(({ value }) => value).filter((value) => ticked.has(value))
        : options[index]?.value,
    onKey(key) {
      const step = key === 'up' ? -1 : 1;
      if (key === 'space') pick(index);
      else if ((key === 'up' || key === 'down') && options[index + step]) index += step;
      else return false;
      return true;
    },
    draw(region, isFocused) {
      top = clamp(top, index - region.height + 1, index);
      options.slice(top, top + region.height).forEach(({ value, label }, y) => {
        const at = top + y;
        const row = region.row(y).onMouse({ click: () => pick(at) });
        if (isFocused && at === index) row.fill(screen.theme.chosen).placeCursor(1);
        const below = options.length - at - 1;
        if (y === region.height - 1 && below > 0) row.writeRight(` ↓ ${below} more`);
        if (ticked) row.write(ticked.has(value) ? '[x] ' : '[ ] ');
        else row.write(at === index ? '(•) ' : '( ) ');
        row.writeClipped(label);
      });
    },
  };
}

function textBox(screen: ScreenContext, field: Field): Control {
  const isMultiline = field.type === 'string' && field.multiline === true;
  const editor = isMasked(field) ? LineEditor.masked() : new LineEditor(screen.kills);
  editor.set(field.type === 'string' ? field.default : formatValue(field, field.default));
  const canEditOutside = isMultiline && !editor.isMasked;
  const editOutside = async (): Promise<void> => {
    editor.set((await screen.editOutside(editor.text)) ?? editor.text);
  };
  return {
    height: isMultiline ? MULTILINE_ROWS : 1,
    hints: [
      ...(isMultiline ? [['alt-enter', 'New line'] as const] : []),
      ...(canEditOutside ? [['ctrl-x', 'Your editor'] as const] : []),
    ],
    value: () => parseValue(field, editor.text),
    onPaste: (text) => editor.insert(isMultiline ? text : text.replaceAll('\n', ' ')),
    onFocus() {
      if (!isMultiline) editor.selectAll();
    },
    onKey(key) {
      if (isMultiline && key === 'alt-enter') editor.insert('\n');
      else if (canEditOutside && key === 'ctrl-x') screen.attempt(editOutside);
      else if (isMultiline && (key === 'up' || key === 'down')) return moveByLine(editor, key);
      else return editWithKey(editor, key);
      return true;
    },
    draw(region, isFocused) {
      if (field.type === 'color') drawSwatch(region.cut('right', 3), editor.text);
      drawEditor(region.fill(screen.theme.well), editor, isFocused);
    },
  };
}

function moveByLine(editor: LineEditor, direction: 'up' | 'down'): boolean {
  const lines = editor.text.split('\n');
  const before = editor.text.slice(0, editor.cursor).split('\n');
  const target = before.length - (direction === 'up' ? 2 : 0);
  const line = lines[target];
  if (line === undefined) return false;
  const column = [...(before.at(-1) ?? '')].length;
  const upToCursor = [...lines.slice(0, target), [...line].slice(0, column).join('')];
  editor.moveTo(upToCursor.join('\n').length);
  return true;
}

function drawSwatch(region: Region, text: string): void {
  try {
    region.part(1).fill({ bg: parseColor(text) });
  } catch {
    // The form says what is wrong with it.
  }
}

function indexOf(options: readonly Option[], wanted: string): number {
  return options.findIndex(({ value }) => value === wanted);
}
