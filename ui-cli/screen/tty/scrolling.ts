import { Canvas, type Rectangle } from '../drawing/canvas.js';

/** Scrolling for fewer rows than this saves nothing. */
const FEWEST_ROWS_SAVED = 3;

/**
 * If the text of a pane has moved up, has the terminal move it too. Gives the bytes for that, and
 * what the terminal shows after them. Whole rows move, so whatever stands beside the pane is
 * written again, and the scroll is left out where that costs more than it saves.
 */
export function scrollTowards(
  shown: Canvas,
  next: Canvas,
): { bytes: string; shown: Canvas } | undefined {
  const pane = next.scrollingPane;
  const distance = pane && distanceMoved(linesOf(shown, pane), linesOf(next, pane));
  if (!pane || !distance) return undefined;

  const scrolled = new Canvas(shown.width, shown.height);
  const bottom = pane.y + pane.height;
  for (let y = 0; y < shown.height; y++) {
    const isInPane = y >= pane.y && y < bottom;
    if (!isInPane) scrolled.copyRow(shown, y, y);
    else if (y + distance < bottom) scrolled.copyRow(shown, y + distance, y);
  }
  if (cellsApart(scrolled, next) >= cellsApart(shown, next)) return undefined;
  // DECSTBM sets the rows that scroll, and IND on the last of them scrolls by one.
  const bytes = `\x1b[${pane.y + 1};${bottom}r\x1b[${bottom};1H${'\x1bD'.repeat(distance)}\x1b[r`;
  return { bytes, shown: scrolled };
}

function linesOf({ glyphs, width }: Canvas, pane: Rectangle): string[] {
  return Array.from({ length: pane.height }, (_, row) => {
    const start = (pane.y + row) * width + pane.x;
    return glyphs.slice(start, start + pane.width).join('');
  });
}

function distanceMoved(before: readonly string[], after: readonly string[]): number | undefined {
  let best = { distance: 0, saved: FEWEST_ROWS_SAVED - 1 };
  for (let distance = 1; distance < before.length - best.saved; distance++) {
    const saved = after.filter((line, y) => line === before[y + distance] && line !== before[y]);
    if (saved.length > best.saved) best = { distance, saved: saved.length };
  }
  return best.distance || undefined;
}

function cellsApart(one: Canvas, other: Canvas): number {
  return one.glyphs.reduce((count, glyph, cell) => count + Number(glyph !== other.glyphs[cell]), 0);
}
