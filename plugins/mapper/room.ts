/** Exits by the command that takes them, each with the id of its far room, or null if unknown. */
export type Exits = Readonly<Record<string, string | null>>;

/** What a game says of the room that the player is in. */
export interface Sighting {
  readonly id: string;
  readonly name: string;
  readonly area: string;
  readonly exits: Exits;
}

/** A room as it is saved. */
export interface Room extends Sighting {
  /** Where steps have led, for exits whose far rooms the game does not tell. */
  readonly walked?: Readonly<Record<string, string>>;
  /** The user's own name for it. */
  readonly label?: string;
}

const SHORT_DIRECTIONS = new Map([
  ['north', 'n'],
  ['northeast', 'ne'],
  ['east', 'e'],
  ['southeast', 'se'],
  ['south', 's'],
  ['southwest', 'sw'],
  ['west', 'w'],
  ['northwest', 'nw'],
  ['up', 'u'],
  ['down', 'd'],
]);
const DIRECTIONS = new Set(SHORT_DIRECTIONS.values());

/** One spelling for an exit, so that `North` and `n` compare equal. */
export function shortFormOf(exit: string): string {
  const word = exit.trim().toLowerCase();
  return SHORT_DIRECTIONS.get(word) ?? word;
}

export function isDirection(exit: string): boolean {
  return DIRECTIONS.has(shortFormOf(exit));
}

/** Every way out. The game's word on where an exit leads counts above the player's memory. */
export function exitsOf({ exits, walked }: Room): [exit: string, far: string | null][] {
  if (!walked) return Object.entries(exits);
  const told = Object.entries(exits).filter(([, far]) => far !== null);
  return [...new Map([...Object.entries(exits), ...Object.entries(walked), ...told])];
}

export function titleOf({ id, name, label }: Room): string {
  const title = name || `Room ${id}`;
  return label ? `${title} (${label})` : title;
}
