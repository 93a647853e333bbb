import { type Conversation, joinText, styled, type StyledText } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import { widthOf } from '../drawing/glyphs.js';
import type { Region } from '../drawing/region.js';
import type { Tabs } from '../windows/tabs.js';
import { unreadBadge } from './badges.js';

const LONGEST_TAB_TITLE = 20;

/** The conversation's name, and its topic or address. */
export function drawTitle(row: Region, tab: Conversation, { theme }: ScreenContext): void {
  row.fill(theme.bar).write(` ${tab.title}  `, { bold: true });
  row.writeClipped(tab.topic ?? styled(addressOf(tab), theme.muted));
}

function addressOf(tab: Conversation): string {
  const { host, port } = tab.account?.options ?? {};
  if (!host || tab.account?.conversation !== tab) return '';
  return port ? `${host}:${port}` : String(host);
}

/** Stands in for the world list on a narrow screen. The tab in front is always in view. */
export function drawTabStrip(row: Region, tabs: Tabs, { theme }: ScreenContext): void {
  const labelOf = (tab: Conversation, index: number): StyledText => {
    const number = styled(` ${index + 1} `, tab === tabs.current ? undefined : theme.muted);
    const title = [...tab.title].slice(0, LONGEST_TAB_TITLE).join('');
    return joinText([number, title, unreadBadge([tab], theme), ' ']);
  };
  const labels = tabs.all.map(labelOf);
  const widths = labels.map(({ text }) => widthOf(text));
  let first = Math.max(0, tabs.all.indexOf(tabs.current));
  let used = widths.slice(first, first + 2).reduce((sum, width) => sum + width, 1);
  while (first > 0 && (used += widths[first - 1] ?? 0) < row.width) first--;

  row.fill(theme.bar);
  if (first > 0) row.write('‹', theme.accent);
  const needed = widths.slice(first).reduce((sum, width) => sum + width, 0);
  if (needed > row.width) row.writeRight('›', theme.accent);
  tabs.all.slice(first).forEach((tab, offset) => {
    row
      .write(labels[first + offset] ?? '', tab === tabs.current ? theme.primary : undefined)
      .onMouse({ click: () => tabs.show(tab) });
  });
}
