import { joinText, styled, type StyledText, type TextLike } from '../../../plugin-sdk/index.js';

/** One long cell must not push every row's next column off the screen. */
const WIDEST_COLUMN = 40;

/** Lines up the cells of each row in columns. */
export function table(rows: readonly (readonly TextLike[])[]): StyledText[] {
  const cells = rows.map((row) => row.map((cell) => styled(cell)));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach(({ text }, column) => {
      if (text.length <= WIDEST_COLUMN) widths[column] = Math.max(widths[column] ?? 0, text.length);
    });
  }
  return cells.map((row) => {
    const last = row.findLastIndex(({ text }) => text !== '');
    const padded = row.slice(0, last + 1).map((cell, column) => {
      const gap = column === last ? 0 : Math.max(0, (widths[column] ?? 0) - cell.text.length);
      return joinText([cell, ' '.repeat(gap)]);
    });
    return joinText(padded, '  ');
  });
}

export function heading(text: string): StyledText {
  return styled(text, { bold: true });
}

export function aside(text: string): StyledText {
  return styled(text, { dim: true });
}
