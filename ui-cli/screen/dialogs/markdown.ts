// Lays out the Markdown that the manual uses: headings, paragraphs, lists, code and tables.
import { joinText, styled, type StyledText } from '../../../plugin-sdk/index.js';
import { widthOf } from '../drawing/glyphs.js';
import type { Theme } from '../drawing/theme.js';
import { wrapText } from '../drawing/wrap.js';

const BLOCK =
  /^```.*\n([^]*?)^```.*|^#+ .*|(?:^\|.*\n?)+|^.+(?:\n(?!```|\||#|\s*(?:[-*]|\d+\.) ).+)*/gm;
const INLINE = /(`+)(.+?)\1|\*\*(.+?)\*\*|!?\[([^\]]*)\]\([^)]*\)/g;
const LIST_ITEM = /^\s*(?:[-*]|\d+\.) /;
const COLUMN_GAP = 2;

export function layOutMarkdown(page: string, width: number, theme: Theme): StyledText[] {
  const rows: StyledText[] = [];
  let wasListItem = false;
  for (const [block, code] of page.matchAll(BLOCK)) {
    const isListItem = LIST_ITEM.test(block);
    if (rows.length > 0 && !(isListItem && wasListItem)) rows.push(styled(''));
    wasListItem = isListItem;
    rows.push(...layOutBlock(block, code, width, theme));
  }
  return rows;
}

function layOutBlock(
  block: string,
  code: string | undefined,
  width: number,
  theme: Theme,
): StyledText[] {
  if (code !== undefined || (block.startsWith('    ') && !LIST_ITEM.test(block))) {
    const lines = (code ?? block.replace(/^ {4}/gm, '')).trimEnd().split('\n');
    return lines.flatMap((line) => wrapText(styled(`  ${line}`, theme.good), width, 4));
  }
  if (block.startsWith('|')) return layOutTable(block, width, theme);
  if (block.startsWith('#')) {
    const heading = inline(block.replace(/^#+ /, ''), theme);
    return wrapText(styled(heading, { ...theme.accent, bold: true }), width);
  }
  const text = block.replace(/\n\s*/g, ' ').replace(/^(\s*)[-*] /, '$1• ');
  return wrapText(inline(text, theme), width, LIST_ITEM.exec(block)?.[0].length);
}

function layOutTable(block: string, width: number, theme: Theme): StyledText[] {
  const [header = [], , ...body] = block
    .trimEnd()
    .split('\n')
    .map((line) => line.split(/(?<!\\)\|/).slice(1, -1))
    .map((cells) => cells.map((cell) => inline(cell.trim().replaceAll('\\|', '|'), theme)));
  const table = [header.map((cell) => styled(cell, { bold: true })), ...body];
  const widths = header.map((_, x) => Math.max(...table.map((row) => widthOf(row[x]?.text ?? ''))));
  const room = Math.max(widths.length, width - COLUMN_GAP * (widths.length - 1));
  for (let excess = widths.reduce((sum, one) => sum + one, -room); excess > 0; excess--) {
    const widest = Math.max(...widths);
    widths[widths.indexOf(widest)] = widest - 1;
  }

  return table.flatMap((cells) => {
    const columns = widths.map((columnWidth, x) => wrapText(cells[x] ?? '', columnWidth));
    const height = Math.max(...columns.map((column) => column.length));
    return Array.from({ length: height }, (_, y) =>
      joinText(
        columns.flatMap(({ [y]: cell = styled('') }, x) => {
          const padding = (widths[x] ?? 0) + COLUMN_GAP - widthOf(cell.text);
          return [cell, ' '.repeat(Math.max(0, padding))];
        }),
      ),
    );
  });
}

function inline(text: string, theme: Theme): StyledText {
  const parts: (string | StyledText)[] = [];
  let covered = 0;
  for (const { 0: whole, 2: code, 3: strong, 4: link = '', index } of text.matchAll(INLINE)) {
    parts.push(text.slice(covered, index));
    if (code !== undefined) parts.push(styled(code, theme.good));
    else parts.push(styled(inline(strong ?? link, theme), strong ? { bold: true } : undefined));
    covered = index + whole.length;
  }
  return joinText([...parts, text.slice(covered)]);
}
