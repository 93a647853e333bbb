import {
  type Conversation,
  styled,
  type StyledText,
  type WorldGroup,
  type WorldNode,
} from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import { clamp, type Region } from '../drawing/region.js';
import type { Tabs } from '../windows/tabs.js';
import { connectionSign, presenceSign, unreadBadge } from './badges.js';

/** MUDs write for this many columns. */
const FULL_WIDTH = 80;
const NARROWEST_REST = 20;

/** The side bar of groups, worlds, rooms and buddies. */
export class WorldListBar {
  /** Set when the user has shown or hidden it on this screen. */
  private override: boolean | undefined;
  private isShown = false;
  private top = 0;
  private scrolledTo: Conversation | undefined;

  constructor(
    private readonly screen: ScreenContext,
    private readonly tabs: Tabs,
  ) {
    screen.hub.prefTree.watch('/screen/worldList', () => (this.override = undefined));
  }

  toggle(): void {
    this.override = !this.isShown;
  }

  /** Cuts its place off the left of the area. Returns false if it is hidden. */
  draw(area: Region): boolean {
    const { settings, theme } = this.screen;
    const width = settings.get('worldListWidth');
    const rest = area.width - width - 1;
    const wanted = { auto: rest >= FULL_WIDTH, shown: true, hidden: false };
    this.isShown = (this.override ?? wanted[settings.get('worldList')]) && rest >= NARROWEST_REST;
    if (!this.isShown) return false;

    const region = area.cut('left', width).fill(theme.surface);
    region
      .cut('top', 1)
      .fill(theme.bar)
      .write(' Mudlark', { ...theme.accent, bold: true });
    this.drawEntries(region);
    return true;
  }

  private drawEntries(region: Region): void {
    const { current } = this.tabs;
    const entries = this.tabs.entries.filter(
      (entry) => 'group' in entry || !entry.isFolded || entry.conversation === current,
    );
    if (this.scrolledTo !== current) {
      const at = entries.findIndex(
        (entry) => !('group' in entry) && entry.conversation === current,
      );
      this.top = clamp(this.top, at - region.height + 1, at);
      this.scrolledTo = current;
    }
    this.top = clamp(this.top, 0, entries.length - region.height);
    region.onMouse({ scroll: (rows) => (this.top += rows) });
    for (const entry of entries.slice(this.top, this.top + region.height)) {
      const row = region.cut('top', 1);
      if ('group' in entry) this.drawGroup(row, entry.group, entry.members);
      else this.drawItem(row, entry.node, entry.conversation);
    }
  }

  private drawGroup(row: Region, group: WorldGroup, members: readonly Conversation[]): void {
    const { hub, theme } = this.screen;
    const { name, folded } = group;
    row.onMouse({ click: () => hub.worldList.changeGroup(name, { folded: !folded }) });
    const inside = row.inset(1);
    if (folded) inside.writeRight(unreadBadge(members, theme));
    inside.writeClipped(`${folded ? '▸' : '▾'} ${name}`, { ...theme.muted, bold: true });
  }

  private drawItem(row: Region, node?: WorldNode, conversation?: Conversation): void {
    const { theme } = this.screen;
    const isCurrent = conversation === this.tabs.current;
    if (isCurrent) row.fill(theme.chosen);
    row.onMouse({ click: () => this.tabs.show(conversation ?? node?.open()) });
    const number = conversation ? String(this.tabs.all.indexOf(conversation) + 1) : '';
    row.write(`${number.padStart(2)} `, isCurrent ? undefined : theme.muted);
    row.cut('right', 1);
    if (conversation) row.writeRight(unreadBadge([conversation], theme));

    const isUnderWorld = node ? node.kind !== 'world' : conversation?.account !== undefined;
    row.cut('left', isUnderWorld ? 1 : 0);
    row.cut('left', 2).write(this.signOf(node));
    const isIdle = !conversation || (conversation.kind === 'room' && !conversation.joined);
    const style = isIdle && !isCurrent ? theme.muted : { bold: (conversation?.unread ?? 0) > 0 };
    row.writeClipped(node?.title ?? conversation?.title ?? '', style);
  }

  private signOf(node: WorldNode | undefined): StyledText {
    const { theme } = this.screen;
    if (node?.kind === 'world') return connectionSign(node.account, theme);
    if (node?.kind === 'buddy') return presenceSign(node.status.presence, theme);
    return styled('·', theme.muted);
  }
}
