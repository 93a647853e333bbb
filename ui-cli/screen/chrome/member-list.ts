import type { Conversation, Member } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import { clamp, type Region } from '../drawing/region.js';
import { nickStyle } from '../drawing/theme.js';

const WIDTH = 16;
const NARROWEST_ROOM = 50;
const CHANGES = ['member-joined', 'member-left', 'member-changed', 'conversation-changed'] as const;

type Keyed = readonly [key: string, member: Member];

/** Who is in a room, by rank and then by name. */
export class MemberList {
  private readonly sorted = new WeakMap<Conversation, Member[]>();
  private readonly tops = new WeakMap<Conversation, number>();

  constructor(private readonly screen: ScreenContext) {
    for (const signal of CHANGES) {
      screen.hub.signals.on(signal, ({ conversation }) => this.sorted.delete(conversation));
    }
  }

  /** Cuts its place off the right of the area, if there is room. */
  draw(area: Region, room: Conversation): void {
    const { settings, theme, frontend } = this.screen;
    if (!settings.get('members') || area.width - WIDTH < NARROWEST_ROOM) return;
    const region = area.cut('right', WIDTH);
    region.cut('left', 1).fill(theme.border, '│');
    const { size } = room.members;
    region.cut('top', 1).writeClipped(` ${size} ${size === 1 ? 'member' : 'members'}`, theme.muted);

    const top = clamp(this.tops.get(room) ?? 0, 0, size - region.height);
    region.onMouse({ scroll: (rows) => this.tops.set(room, top + rows) });
    for (const { name, badge, away } of this.leading(room, top + region.height).slice(top)) {
      const row = region.cut('top', 1).onMouse({
        click: () => frontend.setFocus(room.account?.direct(name) ?? room),
      });
      row.cut('left', 1).write(badge ?? '', theme.warning);
      row.writeClipped(name, away ? theme.muted : nickStyle(theme, name));
    }
  }

  private leading(room: Conversation, count: number): Member[] {
    let members = this.sorted.get(room) ?? [];
    if (members.length < Math.min(count, room.members.size)) {
      members = leadingMembers(room.members, count);
      this.sorted.set(room, members);
    }
    return members;
  }
}

/** The first `count` members in one pass, since sorting a huge room at each join would be felt. */
export function leadingMembers(members: ReadonlyMap<string, Member>, count: number): Member[] {
  let leading: Keyed[] = [];
  let worst: Keyed | undefined;
  for (const keyed of members) {
    if (worst && compare(keyed, worst) > 0) continue;
    leading.push(keyed);
    if (leading.length < count * 2) continue;
    leading = leading.sort(compare).slice(0, count);
    worst = leading.at(-1);
  }
  return leading
    .sort(compare)
    .slice(0, count)
    .map(([, member]) => member);
}

function compare(a: Keyed, b: Keyed): number {
  return (b[1].rank ?? 0) - (a[1].rank ?? 0) || (a[0] < b[0] ? -1 : 1);
}
