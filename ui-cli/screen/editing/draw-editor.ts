import { restyleText, sliceText, styled, type StyledText } from '../../../plugin-sdk/index.js';
import { glyphEnd, glyphStart, glyphWidth, widthOf } from '../drawing/glyphs.js';
import type { Region } from '../drawing/region.js';
import type { LineEditor } from './line-editor.js';

interface Layout {
  readonly rows: readonly StyledText[];
  readonly cursor: { readonly row: number; readonly column: number };
}

/** The rows around the cursor, at most `height` of them. Only text near the cursor is looked at. */
export function layOutEditor(editor: LineEditor, width: number, height: number): Layout {
  const shown = appearanceOf(editor);
  const { text } = shown;
  const page = Math.max(1, width * height);
  const starts = [glyphStart(text, Math.max(0, Math.floor(editor.cursor / page) - 2) * page + 1)];
  const rows: StyledText[] = [];
  let cursor: Layout['cursor'] | undefined;
  let column = 0;
  let index = starts[0] ?? 0;
  const endRow = (): void => {
    rows.push(sliceText(shown, starts.at(-1) ?? 0, index));
    starts.push(index);
    column = 0;
  };

  while (index <= text.length) {
    const end = glyphEnd(text, index);
    const cells = index === text.length ? 1 : glyphWidth(text.slice(index, end));
    if (column > 0 && column + cells > width) endRow();
    if (cursor && rows.length >= height && rows.length > cursor.row) break;
    if (end > editor.cursor) cursor ??= { row: rows.length, column };
    const isLineEnd = editor.text[index] === '\n';
    column += cells;
    index = end;
    if (isLineEnd || index > text.length) endRow();
  }

  const { row, column: cursorColumn } = cursor ?? { row: 0, column: 0 };
  const top = Math.max(0, row - height + 1);
  return { rows: rows.slice(top, top + height), cursor: { row: row - top, column: cursorColumn } };
}

export function drawEditor(region: Region, editor: LineEditor, hasCursor = true): void {
  if (region.height === 1 && !editor.text.includes('\n')) {
    return drawOneRow(region.part(), editor, hasCursor);
  }
  const { rows, cursor } = layOutEditor(editor, region.width, region.height);
  rows.forEach((row, y) => region.row(y).write(row));
  if (hasCursor) region.row(cursor.row).placeCursor(cursor.column);
}

/** Slides the text sideways to keep the cursor in view. */
function drawOneRow(region: Region, editor: LineEditor, hasCursor: boolean): void {
  const shown = appearanceOf(editor);
  if (!hasCursor) return void region.writeClipped(shown.text);
  let start = editor.cursor;
  let column = 0;
  while (start > 0) {
    const previous = glyphStart(shown.text, start);
    const cells = widthOf(shown.text.slice(previous, start));
    if (column + cells >= region.width) break;
    column += cells;
    start = previous;
  }
  region.placeCursor(column);
  region.write(sliceText(shown, start));
}

/** What stands for the text, offset for offset. */
function appearanceOf({ text, selection, isMasked }: LineEditor): StyledText {
  const visible = isMasked ? '•'.repeat(text.length) : text.replace(/[\0-\x1f]/g, pictureOf);
  if (!selection) return styled(visible);
  return restyleText(styled(visible), selection[0], selection[1], { inverse: true });
}

function pictureOf(control: string): string {
  return control === '\n' ? '↵' : String.fromCharCode(0x2400 + control.charCodeAt(0));
}
