import type { Account, Conversation, IndicatorState } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import type { Region } from '../drawing/region.js';
import { connectionSign } from './badges.js';
import { drawIndicators, widthNeeded } from './indicators.js';

/** The world's name keeps this much room, however many indicators there are. */
const NAME_WIDTH = 14;
const MOST_NAMED_TYPISTS = 2;

/** Where typed lines go, the state of that world, and its status items and gauges. */
export function drawStatusLine(row: Region, screen: ScreenContext): void {
  const { theme, hub, frontend } = screen;
  const { account, title, typing } = frontend.focus;
  const items = hub.indicators.list(account).filter(({ bar }) => bar === undefined);
  row.fill(theme.bar).cut('left', 1);
  const right = row.cut('right', Math.min(roomFor(items, row.width), row.width - NAME_WIDTH));
  drawIndicators(right, items, theme);

  if (account) row.cut('left', 2).write(connectionSign(account, theme));
  const isWorld = !account || account.conversation === frontend.focus;
  row.writeClipped(isWorld ? title : `${account.conversation.title} › ${title}`, { bold: true });
  const notes = [account && stateOf(account), typists(typing)].filter(Boolean).join(' · ');
  if (notes && row.width > 4) row.writeClipped(`  ${notes}`, theme.muted);
}

/** A row for each named bar that has something in it and no pane of its own. */
export function drawNamedBars(
  area: Region,
  tab: Conversation,
  inPanes: readonly string[],
  { hub, theme }: ScreenContext,
): void {
  const items = hub.indicators.list(tab.account);
  for (const name of new Set(items.map(({ bar }) => bar))) {
    if (name === undefined || inPanes.includes(name) || area.height < 6) continue;
    const own = items.filter(({ bar }) => bar === name);
    drawIndicators(area.cut('bottom', 1).fill(theme.surface), own, theme);
  }
}

/** Gauges grow into whatever the name and state of the world leave free. */
function roomFor(items: readonly IndicatorState[], width: number): number {
  const needed = items.reduce((sum, item) => sum + widthNeeded(item) + 1, 0);
  const gauges = items.filter(({ max }) => max !== undefined).length;
  return Math.max(needed, Math.min(needed + gauges * 6, Math.floor(width * 0.65)));
}

function stateOf({ state, self, status, error, enabled }: Account): string {
  if (state === 'connecting') return 'connecting…';
  if (state === 'waiting') return 'waiting to reconnect';
  if (state === 'disconnected') {
    return enabled ? `disconnected${error ? `: ${error.message}` : ''}` : 'disabled';
  }
  const presence = status.presence === 'available' ? '' : `, ${status.presence}`;
  return `connected${self ? ` as ${self}` : ''}${presence}`;
}

function typists(names: readonly string[]): string {
  if (names.length === 0) return '';
  if (names.length > MOST_NAMED_TYPISTS) return `${names.length} people are typing…`;
  return `${names.join(' and ')} ${names.length === 1 ? 'is' : 'are'} typing…`;
}
