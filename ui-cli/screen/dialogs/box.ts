import type { Region } from '../drawing/region.js';
import type { Theme } from '../drawing/theme.js';

/** The columns that a box's border and padding take. */
export const BOX_MARGIN = 4;
const GUTTER = 2;

/** Draws a titled box in the middle of the screen, and gives the room inside it. */
export function drawBox(
  screen: Region,
  title: string,
  inside: { width: number; height: number },
  theme: Theme,
): Region {
  // Nothing behind a dialog answers to the mouse or holds the cursor, and it all fades.
  screen.onMouse({ click: () => undefined, scroll: () => undefined, describe: () => undefined });
  screen.canvas.cursor = undefined;
  screen.canvas.styles.fill(theme.border, 0, screen.height * screen.width);

  const width = Math.min(screen.width, inside.width + BOX_MARGIN);
  const height = Math.min(screen.height, inside.height + 2);
  const left = (screen.width - width) >> 1;
  const top = Math.floor((screen.height - height) * 0.4);
  // Stubs of the text behind would read as part of the dialog.
  const gutter = Math.min(left, GUTTER);
  screen.part(left - gutter, top, width + 2 * gutter, height).fill();
  const box = screen.part(left, top, width, height);
  box.fill(theme.surface);
  const edge = (line: Region, first: string, last: string): Region => {
    line.part().fill(theme.accent, '─');
    line.write(first, theme.accent);
    line.writeRight(last, theme.accent);
    return line;
  };
  edge(box.cut('top', 1), '╭─', '─╮').writeClipped(` ${title} `, { bold: true });
  edge(box.cut('bottom', 1), '╰', '╯');
  box.cut('left', 1).fill(theme.accent, '│');
  box.cut('right', 1).fill(theme.accent, '│');
  return box.inset(1);
}

/** Marks, in the last column, which part of `total` rows the region shows. */
export function drawScrollbar(region: Region, top: number, total: number, theme: Theme): void {
  const { height } = region;
  if (total <= height) return;
  const track = region.cut('right', 1).fill(theme.border, '│');
  const length = Math.max(1, Math.floor((height * height) / total));
  const start = Math.round(((height - length) * top) / (total - height));
  track.part(0, start, 1, length).fill(theme.accent, '┃');
  region.cut('right', 1);
}
