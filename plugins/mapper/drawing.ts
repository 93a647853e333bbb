import { joinText, type Size, type Style, styled, type StyledText } from 'mudlark/plugin-sdk';
import type { Atlas } from './atlas.js';
import { exitsOf, type Room, shortFormOf } from './room.js';

const COMPASS = new Map([
  ['n', { dx: 0, dy: -1, link: '│' }],
  ['ne', { dx: 1, dy: -1, link: '╱' }],
  ['e', { dx: 1, dy: 0, link: '─' }],
  ['se', { dx: 1, dy: 1, link: '╲' }],
  ['s', { dx: 0, dy: 1, link: '│' }],
  ['sw', { dx: -1, dy: 1, link: '╱' }],
  ['w', { dx: -1, dy: 0, link: '─' }],
  ['nw', { dx: -1, dy: -1, link: '╲' }],
]);

/** From a room to the link beside it. The next room is as far again. */
const TO_LINK = { columns: 2, rows: 1 };

const STYLES = {
  player: { fg: 3, bold: true },
  room: {},
  labelled: { fg: 2 },
  otherArea: { fg: 6 },
  faint: { dim: true },
} satisfies Record<string, Style>;

interface Place {
  readonly id: string;
  readonly column: number;
  readonly row: number;
}

/**
 * Draws the rooms round the player's. Games are seldom flat, so nothing has a lasting position:
 * rooms are laid out afresh by their exits, nearest first, and one whose place is taken is left out.
 */
export function drawSurroundings(atlas: Atlas, here: Room, size: Size): StyledText[] {
  const grid = new Grid(size);
  const middle = { column: Math.floor(size.columns / 2), row: Math.floor((size.rows - 1) / 2) };
  const places = new Map<string, Place>([[here.id, { id: here.id, ...middle }]]);
  grid.putRoom(middle.column, middle.row, '[@]', STYLES.player);

  for (const { id, column, row } of places.values()) {
    const room = id === here.id ? here : atlas.get(id);
    for (const [exit, far] of room ? exitsOf(room) : []) {
      const way = COMPASS.get(shortFormOf(exit));
      if (!way) continue;
      const [across, down] = [way.dx * TO_LINK.columns, way.dy * TO_LINK.rows];
      grid.putLink(column + across, row + down, way.link);

      const next = { column: column + 2 * across, row: row + 2 * down };
      if ((far !== null && places.has(far)) || !grid.hasSpace(next.column, next.row)) continue;
      const farRoom = far === null ? undefined : atlas.get(far);
      if (farRoom) {
        places.set(farRoom.id, { id: farRoom.id, ...next });
        grid.putRoom(next.column, next.row, `[${markOf(farRoom)}]`, styleOf(farRoom, here));
      } else {
        grid.putUnexplored(next.column, next.row);
      }
    }
  }
  return grid.lines();
}

function markOf(room: Room): string {
  const exits = exitsOf(room).map(([exit]) => shortFormOf(exit));
  const [up, down] = [exits.includes('u'), exits.includes('d')];
  if (up && down) return '↕';
  if (up || down) return up ? '↑' : '↓';
  return room.label ? '*' : ' ';
}

function styleOf(room: Room, here: Room): Style {
  if (room.label) return STYLES.labelled;
  return room.area === here.area ? STYLES.room : STYLES.otherArea;
}

interface Cell {
  readonly glyph: string;
  readonly style?: Style;
}

const BLANK: Cell = { glyph: ' ' };
const UNEXPLORED: Cell = { glyph: '?', style: STYLES.faint };

class Grid {
  private readonly rows: Cell[][];

  constructor({ columns, rows }: Size) {
    this.rows = Array.from({ length: rows }, () => Array<Cell>(columns).fill(BLANK));
  }

  /** A room's brackets lie to either side of its column. */
  hasSpace(column: number, row: number): boolean {
    const cells = this.rows[row];
    return cells?.[column - 1] === BLANK && cells[column + 1] === BLANK;
  }

  putRoom(column: number, row: number, glyphs: string, style: Style): void {
    [...glyphs].forEach((glyph, n) => this.put(column - 1 + n, row, { glyph, style }));
  }

  putUnexplored(column: number, row: number): void {
    this.put(column, row, UNEXPLORED);
  }

  putLink(column: number, row: number, link: string): void {
    const present = this.rows[row]?.[column] ?? BLANK;
    const crosses = present !== BLANK && present.glyph !== link;
    this.put(column, row, { glyph: crosses ? '╳' : link, style: STYLES.faint });
  }

  lines(): StyledText[] {
    return this.rows.map((cells) => {
      const used = cells.slice(0, cells.findLastIndex((cell) => cell !== BLANK) + 1);
      return joinText(used.map(({ glyph, style }) => spanOf(glyph, style)));
    });
  }

  private put(column: number, row: number, cell: Cell): void {
    const cells = this.rows[row];
    if (cells?.[column]) cells[column] = cell;
  }
}

function spanOf(glyph: string, style: Style | undefined): StyledText {
  return style ? { text: glyph, spans: [{ start: 0, end: 1, style }] } : styled(glyph);
}
