import { type Message, restyleText, type StyledText } from '../../../plugin-sdk/index.js';
import { clamp, type Region } from '../drawing/region.js';
import type { Theme } from '../drawing/theme.js';
import { bodyOf } from './message-style.js';
import type { Row } from './row-walker.js';
import type { Search, Viewport } from './viewport.js';

const MOST_PROMPT_ROWS = 4;

/** Draws from the bottom up, and leaves in `region` the rows that stayed empty. */
export function drawViewport(
  region: Region,
  viewport: Viewport,
  prompt: Message | undefined,
  theme: Theme,
): void {
  const { messages, search } = viewport;
  if (messages.at(messages.end - 1)?.tags.includes('drawn')) {
    return drawPicture(region.cut('top', region.height), viewport, theme);
  }
  const drawRows = (within: Region, rows: readonly Row[], marked?: Search): void => {
    for (const row of rows.toReversed()) {
      const line = within.cut('bottom', 1);
      line.write(row.margin);
      line.write(marked ? markMatches(row, marked, theme) : row.body);
    }
  };

  if (viewport.isScrolled) {
    drawRows(region.cut('top', viewport.readingHeight), viewport.readingRows(), search);
  }
  const divider = viewport.isScrolled ? region.cut('top', 1) : undefined;
  if (prompt) drawRows(region, viewport.rowsOf(prompt, MOST_PROMPT_ROWS));
  region.canvas.scrollingPane ??= region.part();
  drawRows(region, viewport.liveRows(region.height), search);
  if (divider) drawDivider(divider, viewport, theme);
}

function drawDivider(line: Region, viewport: Viewport, theme: Theme): void {
  line.part().fill(theme.accent, '─');
  line.onMouse({ click: () => viewport.follow() });
  const { unseen } = viewport;
  line.cut('right', 2);
  line.writeRight(unseen > 0 ? ` ↓ ${unseen} new ` : ' ↓ more ', theme.primary);
}

/** A map or a table that a plugin has drawn is neither wrapped nor followed to its end. */
function drawPicture(region: Region, viewport: Viewport, theme: Theme): void {
  const { start, end } = viewport.messages;
  viewport.pictureTop = clamp(viewport.pictureTop, 0, end - start - region.height);
  for (let y = 0; y < region.height; y++) {
    const line = viewport.messages.at(start + viewport.pictureTop + y);
    if (line) region.row(y).write(bodyOf(line, 'text', theme));
  }
}

function markMatches(row: Row, { pattern, match }: Search, theme: Theme): StyledText {
  let marked = row.body;
  for (const { 0: text, index } of row.body.text.matchAll(pattern)) {
    const isCurrent = match?.position === row.position && match.offset === row.offset + index;
    const style = isCurrent ? theme.attention : theme.chosen;
    marked = restyleText(marked, index, index + text.length, style);
  }
  return marked;
}
