import {
  type Conversation,
  type MessageKind,
  parseStyle,
  type Size,
} from '../../../plugin-sdk/index.js';
import { drawIndicators } from '../chrome/indicators.js';
import { MemberList } from '../chrome/member-list.js';
import type { ScreenContext } from '../context.js';
import { Canvas } from '../drawing/canvas.js';
import { Region, type Side } from '../drawing/region.js';
import type { Viewport } from '../scrollback/viewport.js';
import { ConversationPanes, type View } from './conversation-panes.js';
import { cellsOf, LayoutStore, MAIN_PANE, type Pane } from './layout.js';
import type { PaneSizes } from './size-reporter.js';
import type { Tabs } from './tabs.js';

/** The kinds of message that can be taken out of the main pane into one of their own. */
export const ROUTES: Readonly<Record<string, readonly MessageKind[]>> = {
  '@echo': ['echo'],
  '@notices': ['info', 'warning', 'error'],
  '@local': ['echo', 'info', 'warning', 'error'],
};
export const BAR = '@bar';

/** What a pane keeps, however much the panes cut from it ask for. */
const SMALLEST = { rows: 2, columns: 12 };
/** The most that a plugin's panel takes of the screen without the user's say. */
const PLACEMENT_SHARE = 0.4;

/** The panes of the tab in front. */
export class Workspace {
  readonly layouts: LayoutStore;
  private readonly panes: ConversationPanes;
  private readonly members: MemberList;
  private drawn: { view: View; viewport: Viewport }[] = [];
  private lastSize = { width: 0, height: 0 };

  constructor(
    private readonly screen: ScreenContext,
    private readonly tabs: Tabs,
  ) {
    this.layouts = new LayoutStore(screen.hub.storage);
    this.panes = new ConversationPanes(screen);
    this.members = new MemberList(screen);
  }

  /** The conversations on show, the tab's own first. */
  get visible(): Conversation[] {
    return [...new Set(this.drawn.map(({ view }) => view.conversation))];
  }

  /** That of the pane with the focus. */
  get viewport(): Viewport {
    const { focus } = this.screen.frontend;
    const drawn = this.drawn.find(({ view }) => view.conversation === focus && !view.only);
    if (drawn && this.drawn[0]?.view.conversation === this.tabs.current) return drawn.viewport;
    // The focus has moved since the last frame.
    const { width, height } = this.lastSize;
    const view = { conversation: focus, key: MAIN_PANE };
    return this.panes.viewportOf(view, new Region(new Canvas(width, height)));
  }

  focusNextPane(): void {
    const { visible } = this;
    const next = visible[(visible.indexOf(this.screen.frontend.focus) + 1) % visible.length];
    if (next) this.tabs.focusPane(next);
  }

  conversationIn({ shows }: Pane, tab = this.tabs.current): Conversation | undefined {
    return shows.startsWith('@') ? tab : this.screen.hub.conversations.find(shows, tab.account);
  }

  /**
   * Gives the sizes of the panes, and the part of the main one that stayed empty. The input line
   * has taken `borrowed` rows for the moment, which the sizes leave out of account.
   */
  draw(area: Region, borrowed: number): { sizes: PaneSizes; empty: Region } {
    const tab = this.tabs.current;
    const whole = { rows: area.height + borrowed, columns: area.width };
    const sizes = new Map<Conversation | undefined, Size>();
    sizes.set(undefined, { ...this.panes.textSize(area), rows: Math.max(1, whole.rows) });
    if (tab.kind === 'room') this.members.draw(area, tab);

    const layout = this.layoutOf(tab, whole);
    const regions = new Map([[MAIN_PANE, area]]);
    for (const pane of layout) {
      regions.set(pane.name, this.cutPane(regions.get(pane.of) ?? area, pane, whole));
    }

    this.drawn = [];
    this.lastSize = { width: area.width, height: area.height };
    const { columns, rows } = this.panes.textSize(area, tab);
    sizes.set(tab, { columns, rows: rows + borrowed });
    const shown = layout.filter(({ name }) => !regions.get(name)?.isEmpty);
    const except = shown.flatMap(({ shows }) => routeOf(shows) ?? []);
    this.drawView(area, { conversation: tab, key: MAIN_PANE, except });
    for (const pane of shown) this.drawPane(regions.get(pane.name) ?? area, pane, sizes);
    return { sizes, empty: area };
  }

  /** The panels that ask for a place, unless the user gave them one, and then the user's panes. */
  private layoutOf(tab: Conversation, whole: Size): Pane[] {
    const own = this.layouts.of(tab);
    const placed = new Set(own.map((pane) => this.conversationIn(pane)));
    const panels = this.screen.hub.conversations.list().flatMap((panel) => {
      const { placement, account, id } = panel;
      if (!placement || placed.has(panel) || (account && account.conversation !== tab)) return [];
      const most = Math.floor(whole[axisOf(placement.side)] * PLACEMENT_SHARE);
      const size = String(Math.max(0, Math.min(Math.floor(placement.size) || 0, most)));
      return { name: id, of: MAIN_PANE, side: placement.side, size, shows: id };
    });
    return [...panels, ...own];
  }

  /** Cuts a pane off its parent, with a titled rule between them, and gives its inside. */
  private cutPane(parent: Region, pane: Pane, whole: Size): Region {
    const { theme, frontend } = this.screen;
    const { side, shows } = pane;
    const axis = axisOf(side);
    const room = (axis === 'rows' ? parent.height : parent.width) - SMALLEST[axis] - 1;
    const region = parent.cut(side, Math.min(cellsOf(pane.size, whole[axis]), room));
    if (region.isEmpty || shows === BAR) return region;

    if (axis === 'columns') parent.cut(side, 1).fill(theme.border, '│');
    const rule = axis === 'rows' ? parent.cut(side, 1) : region.cut('top', 1);
    const conversation = routeOf(shows) ? undefined : this.conversationIn(pane);
    const hasFocus = conversation === frontend.focus && conversation !== this.tabs.current;
    rule.part().fill(theme.border, '─');
    const title = ` ${conversation?.title ?? pane.name} `;
    rule.part(1).writeClipped(title, hasFocus ? theme.primary : theme.muted);
    return region;
  }

  private drawPane(region: Region, pane: Pane, sizes: Map<Conversation | undefined, Size>): void {
    const { hub, theme } = this.screen;
    const conversation = this.conversationIn(pane);
    if (pane.shows === BAR) region.fill(theme.bar);
    if (pane.style) region.fill(parseStyle(pane.style));
    if (!conversation) return;
    if (pane.shows === BAR) {
      const items = hub.indicators.list(conversation.account);
      return drawIndicators(
        region,
        items.filter(({ bar }) => bar === pane.name),
        theme,
      );
    }
    const only = routeOf(pane.shows);
    if (!sizes.has(conversation)) {
      sizes.set(conversation, this.panes.textSize(region, conversation));
    }
    this.drawView(region, { conversation, key: `${pane.name} ${pane.shows}`, only });
  }

  private drawView(region: Region, view: View): void {
    const viewport = this.panes.viewportOf(view, region);
    this.drawn.push({ view, viewport });
    this.panes.draw(region, view, viewport, () => this.tabs.focusPane(view.conversation));
  }
}

export function routeOf(shows: string): readonly MessageKind[] | undefined {
  return Object.hasOwn(ROUTES, shows) ? ROUTES[shows] : undefined;
}

function axisOf(side: Side): keyof Size {
  return side === 'top' || side === 'bottom' ? 'rows' : 'columns';
}
