import {
  type Account,
  joinText,
  type Panel,
  type Placement,
  styled,
  type TextLike,
} from 'mudlark/plugin-sdk';
import type { Atlas } from './atlas.js';
import { drawSurroundings } from './drawing.js';
import type { MapperHub } from './prefs.js';
import { exitsOf, type Room, shortFormOf, titleOf } from './room.js';

/** Games break their own lines, which read badly in fewer columns than this. */
const NARROWEST_TEXT = 70;

/** Keeps the cost of a step bounded, however large the pane. */
const LARGEST = { columns: 200, rows: 100 };

/** The panel beside a world. It opens at the first room, and stays shut once the user closes it. */
export class MapPanel {
  private panel: Panel | undefined;
  private here: Room | undefined;

  constructor(
    private readonly hub: MapperHub,
    private readonly account: Account,
    private readonly atlas: Atlas,
  ) {}

  draw(here: Room | undefined): void {
    this.here = here;
    this.redraw();
  }

  redraw(): void {
    const { hub, account, here } = this;
    if (!hub.prefs.get('panel', account)) return this.dispose();
    if (this.panel ? !this.panel.isOpen : !here) return;

    const placement = this.placement();
    const { side, size } = this.panel?.placement ?? placement;
    if (side !== placement.side || size !== placement.size) this.dispose();
    this.panel ??= hub.conversations.panel({ name: 'map', account, placement });
    this.panel.draw(here ? this.pictureOf(here, this.panel) : [' Off the map']);
  }

  /** The next drawing opens it afresh. */
  dispose(): void {
    const { panel } = this;
    this.panel = undefined;
    panel?.dispose();
  }

  private placement(): Placement {
    const { hub, account } = this;
    const right = { side: 'right', size: hub.prefs.get('columns', account) } as const;
    const top = { side: 'top', size: hub.prefs.get('rows', account) } as const;
    const isBeside = this.panel?.placement?.side === 'right';
    const leftForText = account.conversation.size.columns - (isBeside ? 0 : right.size + 1);
    const auto = leftForText >= NARROWEST_TEXT ? right : top;
    return { auto, right, top }[hub.prefs.get('side', account)];
  }

  private pictureOf(here: Room, { size, placement }: Panel): TextLike[] {
    const exits = exitsOf(here).map(([exit]) => shortFormOf(exit));
    const facts = [
      styled(` ${titleOf(here)}`, { bold: true }),
      styled(` ${here.area}`, { dim: true }),
      ` Exits: ${exits.join(' ') || 'none'}`,
    ];
    const heading = placement?.side === 'top' ? [joinText(facts, ' ')] : facts;
    const columns = Math.min(size.columns, LARGEST.columns);
    const rows = Math.max(1, Math.min(size.rows, LARGEST.rows) - heading.length);
    return [...heading, ...drawSurroundings(this.atlas, here, { columns, rows })];
  }
}
