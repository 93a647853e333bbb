// What the last line of the screen can show.
import type { Request } from '../../../plugin-sdk/index.js';
import type { Hint } from '../dialogs/layer-stack.js';
import { widthOf } from '../drawing/glyphs.js';
import type { Region } from '../drawing/region.js';
import type { Theme } from '../drawing/theme.js';
import type { Completion } from '../editing/completion.js';
import { labelOfKey } from '../keymap.js';

/** A hint that does not fit is left out whole. */
export function drawHints(
  row: Region,
  hints: readonly Hint[],
  theme: Theme,
  press: (key: string) => void,
): void {
  row.fill();
  for (const [key, label] of hints) {
    const text = label ? ` ${label} ` : '';
    const width = 1 + labelOfKey(key).length + widthOf(text);
    if (width - 1 > row.width) continue;
    const hint = row.cut('left', width).onMouse({ click: () => press(key) });
    hint.write(` ${labelOfKey(key)}`, theme.accent);
    hint.write(text, theme.muted);
  }
}

export function drawWaitingRequests(
  row: Region,
  requests: readonly Request[],
  theme: Theme,
  open: () => void,
): void {
  const { title, account, owner } = requests[0] ?? {};
  row.fill(theme.attention).onMouse({ click: open });
  row.write(' F6 to answer ', { bold: true });
  if (requests.length > 1) row.writeRight(` and ${requests.length - 1} more `);
  const asker = account?.name ?? (owner === 'core' ? 'Mudlark' : owner);
  row.writeClipped(` ${asker} asks: ${title}`);
}

export function drawCandidates(row: Region, { candidates, index }: Completion, theme: Theme): void {
  let first = Math.max(0, index);
  let used = widthOf(candidates[first] ?? '') + 2;
  while (first > 0 && (used += widthOf(candidates[first - 1] ?? '') + 2) <= row.width) first--;
  row.fill();
  candidates.slice(first).forEach((candidate, offset) => {
    row.write(` ${candidate} `, first + offset === index ? theme.chosen : theme.muted);
  });
}
