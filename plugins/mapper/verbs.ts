import { type TextLike, UserError } from 'mudlark/plugin-sdk';
import { drawSurroundings } from './drawing.js';
import type { MapperHub } from './prefs.js';
import { exitsOf, type Room, titleOf } from './room.js';
import { pathOf, roomsCalled, shortestRoute, type Step } from './routes.js';
import type { WorldMap } from './world-map.js';

const MOST_LISTED = 20;
const INLINE_SIZE = { columns: 39, rows: 11 };

/** What a `/map` command has to work with. */
export interface Call {
  readonly hub: MapperHub;
  readonly map: WorldMap;
  /** The command's argument, if it has one. */
  readonly text: string;
  reply(text: TextLike): void;
}

export function list({ map, reply }: Call): void {
  const here = placeOn(map);
  reply(describe(here));
  for (const [exit, far] of exitsOf(here)) {
    const room = far === null ? undefined : map.atlas.get(far);
    reply(`  ${exit}: ${room ? titleOf(room) : 'unexplored'}`);
  }
  reply(`Rooms on the map: ${map.atlas.size}.`);
}

export function print({ map, reply }: Call): void {
  const lines = drawSurroundings(map.atlas, placeOn(map), INLINE_SIZE);
  const drawn = lines.filter(({ text }) => text !== '');
  for (const line of drawn) reply(line);
}

export function find({ map, text, reply }: Call): void {
  const rooms = existingRooms(map, text);
  for (const room of rooms.slice(0, MOST_LISTED)) reply(describe(room));
  if (rooms.length > MOST_LISTED) reply(`And ${rooms.length - MOST_LISTED} more.`);
}

export function path({ map, text, reply }: Call): void {
  reply(pathOf(routeTo(map, text)) || 'You are there already.');
}

export async function go({ map, text, reply }: Call): Promise<void> {
  const route = routeTo(map, text);
  if (route.length === 0) return reply('You are there already.');
  await map.walk(route);
  reply(`Arrived at ${titleOf(placeOn(map))}.`);
}

export function stop({ map, reply }: Call): void {
  if (!map.stopWalking('you stopped it')) reply('No walk is under way.');
}

export function name({ map, text, reply }: Call): void {
  map.update({ ...placeOn(map), label: text || undefined });
  reply(text ? `/map go ${text} now leads here.` : 'This room has no name of yours now.');
}

export function show({ hub, map, reply }: Call): void {
  hub.prefs.set('panel', true, map.account);
  if (!map.here) reply('The map shows once the game says where you are.');
  map.panel.dispose();
  map.panel.redraw();
}

export function hide({ hub, map }: Call): void {
  hub.prefs.set('panel', false, map.account);
}

export async function clear({ hub, map, reply }: Call): Promise<void> {
  const { account, atlas } = map;
  const title = `Forget all ${atlas.size} rooms of ${account.name}?`;
  if (!(await hub.requests.confirm({ title, account }))) return;
  map.stopWalking('the map was cleared');
  atlas.clear();
  map.update(map.here && { ...map.here, walked: undefined, label: undefined });
  reply('The map is cleared.');
}

function placeOn({ here }: WorldMap): Room {
  if (here) return here;
  throw new UserError(
    'The game has not said where you are. Try looking or moving: a map needs rooms by GMCP or MSDP.',
  );
}

function existingRooms(map: WorldMap, written: string): Room[] {
  const rooms = roomsCalled(map.atlas, written);
  if (rooms.length > 0) return rooms;
  throw new UserError(`No room on the map is called "${written}". Part of a name will do.`);
}

function routeTo(map: WorldMap, written: string): Step[] {
  const start = placeOn(map).id;
  const goals = new Set(existingRooms(map, written).map(({ id }) => id));
  const route = shortestRoute(map.atlas, start, goals);
  if (route) return route;
  throw new UserError(`No way to "${written}" is known from here. Walk it once, and it will be.`);
}

function describe(room: Room): string {
  return [titleOf(room), room.area, `room ${room.id}`].filter(Boolean).join(', ');
}
