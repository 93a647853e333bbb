import { fromAnsi } from 'mudlark/plugin-sdk';
import type { Exits, Sighting } from './room.js';

const LONGEST_TEXT = 200;
const MOST_EXITS = 64;

/** Some games give a door's state where others give the far room. */
const DOOR_STATE = /^(o|c|open|closed|locked)$/i;

/**
 * Reads GMCP's `Room.Info` or MSDP's `ROOM`. Gives nothing for a room without an id, such as those
 * that Aardwolf keeps off the map by numbering them -1.
 */
export function readSighting(value: unknown): Sighting | undefined {
  const fields = fieldsOf(value);
  const id = idOf(value);
  if (id === null || fields.size === 0) return undefined;
  return {
    id,
    name: textOf(fields.get('name') ?? fields.get('short')),
    area: textOf(fields.get('area') ?? fields.get('zone')),
    exits: readExits(fields.get('exits')),
  };
}

/** Exits come as a table of far rooms, or as a bare list. */
function readExits(value: unknown): Exits {
  const listed = typeof value === 'string' ? value.split(/[\s,]+/, MOST_EXITS) : value;
  const pairs = Array.isArray(listed)
    ? listed.map((exit: unknown) => [exit, null])
    : Object.entries(tableOf(listed));
  const exits = pairs.slice(0, MOST_EXITS).map(([exit, far]) => [textOf(exit), idOf(far)] as const);
  return Object.fromEntries(exits.filter(([exit]) => exit !== ''));
}

/** The id of a room, or of an exit's far end: bare, or in a table. */
function idOf(value: unknown): string | null {
  const fields = fieldsOf(value);
  const found = ['num', 'vnum', 'id', 'identifier'].find((key) => fields.has(key));
  const id = textOf(found ? fields.get(found) : value);
  const isPlaceholder = id === '' || id === '0' || /^-\d+$/.test(id) || DOOR_STATE.test(id);
  return isPlaceholder ? null : id;
}

/** MSDP writes names in capitals, and GMCP in small letters. */
function fieldsOf(value: unknown): Map<string, unknown> {
  return new Map(Object.entries(tableOf(value)).map(([key, field]) => [key.toLowerCase(), field]));
}

function tableOf(value: unknown): object {
  return typeof value === 'object' && value !== null ? value : {};
}

/** One short line, without colour or control characters. */
function textOf(value: unknown): string {
  if (typeof value !== 'string' && typeof value !== 'number') return '';
  const oneLine = String(value)
    .slice(0, 10 * LONGEST_TEXT)
    .replace(/\s+/g, ' ');
  return fromAnsi(oneLine).text.trim().slice(0, LONGEST_TEXT);
}
