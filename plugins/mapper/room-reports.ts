import type { DataEvent, Registration, Timers } from 'mudlark/plugin-sdk';
import type { Sighting } from './room.js';
import { readSighting } from './sighting.js';

/** The ways in which a game tells of rooms, best first. */
const SOURCES = ['gmcp', 'msdp table', 'msdp variables'] as const;
type Source = (typeof SOURCES)[number];

/** The field of a room that each of MSDP's separate variables stands for. */
const VARIABLES: Readonly<Record<string, string>> = {
  ROOM_VNUM: 'vnum',
  ROOM_NAME: 'name',
  ROOM_EXITS: 'exits',
  ROOM_AREA: 'area',
  AREA_NAME: 'zone',
};

/** Separate variables come in any order, with nothing to mark the last. */
const SETTLING_MS = 50;

/** Turns one connection's data into one report for each room that the player is told of. */
export class RoomReports {
  private best: Source = 'msdp variables';
  /** Only the variables that change are sent again. */
  private readonly variables: Record<string, unknown> = {};
  private readonly changed = new Set<string>();
  private settling: Registration | undefined;

  constructor(
    private readonly timers: Timers,
    private readonly report: (sighting: Sighting | undefined) => void,
  ) {}

  hear({ channel, name, value }: DataEvent): void {
    const field = VARIABLES[name.toUpperCase()];
    if (field === undefined) return this.take(channel === 'gmcp' ? 'gmcp' : 'msdp table', value);

    // A variable that comes a second time belongs to the next room.
    if (this.changed.has(field)) this.settle();
    this.variables[field] = value;
    this.changed.add(field);
    this.settling ??= this.timers.after(SETTLING_MS, () => this.settle());
  }

  dispose(): void {
    this.settling?.dispose();
    this.settling = undefined;
  }

  private settle(): void {
    this.dispose();
    this.changed.clear();
    this.take('msdp variables', this.variables);
  }

  /** A game that tells of each room in several ways is heard in the best of them. */
  private take(source: Source, value: unknown): void {
    if (SOURCES.indexOf(source) > SOURCES.indexOf(this.best)) return;
    const sighting = readSighting(value);
    if (sighting) this.best = source;
    if (source === this.best) this.report(sighting);
  }
}
