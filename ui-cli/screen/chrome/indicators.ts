import { type IndicatorState, joinText, styled } from '../../../plugin-sdk/index.js';
import { widthOf } from '../drawing/glyphs.js';
import { clamp, type Region } from '../drawing/region.js';
import type { Theme } from '../drawing/theme.js';

const GAUGE_WIDTH = 18;

/** Draws status items and gauges side by side, going on in the next row if there is one. */
export function drawIndicators(
  region: Region,
  items: readonly IndicatorState[],
  theme: Theme,
): void {
  const gauges = items.filter(isGauge).length;
  const spare = region.width - items.reduce((sum, item) => sum + widthNeeded(item) + 1, 0);
  const stretch = Math.max(0, Math.floor(spare / gauges));
  let line = region.cut('top', 1);
  for (const item of items) {
    const needed = widthNeeded(item);
    if (needed >= line.width && line.x > region.x && region.height > 0) line = region.cut('top', 1);
    line.cut('left', 1);
    if (isGauge(item)) {
      drawGauge(line.cut('left', clamp(needed + stretch, needed, GAUGE_WIDTH)), item, theme);
    } else {
      const value = styled(
        valueOf(item),
        item.color === undefined ? undefined : { fg: item.color },
      );
      line.write(joinText([styled(labelOf(item), theme.muted), value, ' ']));
    }
  }
}

export function widthNeeded(item: IndicatorState): number {
  return widthOf(labelOf(item) + styled(valueOf(item)).text, 1000) + (isGauge(item) ? 2 : 1);
}

function drawGauge(region: Region, item: IndicatorState, theme: Theme): void {
  const { value = 0, max = 0, color = theme.good.fg } = item;
  const text = ` ${labelOf(item)}${styled(valueOf(item)).text}`;
  const share = max > 0 ? value / max || 0 : 0;
  const filled = Math.ceil(clamp(share, 0, 1) * region.width);
  region
    .part()
    .fill({ ...theme.well, inverse: false })
    .write(text);
  region.part(0, 0, filled).fill({ fg: color, inverse: true }).write(text);
}

function isGauge({ max }: IndicatorState): boolean {
  return max !== undefined;
}

function labelOf({ label }: IndicatorState): string {
  return label && `${label} `;
}

function valueOf({ text, value, max }: IndicatorState): NonNullable<IndicatorState['text']> {
  return text ?? (max === undefined ? String(value ?? '') : `${value ?? 0}/${max}`);
}
