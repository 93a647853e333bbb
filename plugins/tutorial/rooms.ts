export const DIRECTIONS = { n: 'north', e: 'east', s: 'south', w: 'west' } as const;
export type Direction = keyof typeof DIRECTIONS;

export const AREA = 'The Foreshore';

export type RoomId = 'stairs' | 'mud' | 'jetty' | 'boathouse' | 'pier';

export interface Room {
  readonly num: number;
  readonly name: string;
  readonly description: string;
  /** What the heron teaches here. What stands in backticks is for the player to type. */
  readonly lesson: readonly string[];
  readonly exits: Partial<Record<Direction, RoomId>>;
}

export const ROOMS: Readonly<Record<RoomId, Room>> = {
  stairs: {
    num: 1,
    name: 'The River Stairs',
    description:
      'Worn stone steps go down to the river, green with weed. The tide is out. A grey heron stands on the rail, looking as if it has been waiting for you.',
    lesson: [
      'What you type goes to the world: try `look` or `help`.',
      'What starts with a slash goes to Mudlark instead: try `/help`.',
      'When you are ready, go `north`, or just `n`.',
    ],
    exits: { n: 'mud' },
  },
  mud: {
    num: 2,
    name: 'The Shining Mud',
    description:
      'Two thousand years of lost things lie just under your boots. Something glints, and is mud again.',
    lesson: [
      'Here you `dig`, and then `rinse` what you dug. That soon gets dull, so make an alias:',
      '  `/alias add sift dig;;rinse`',
      'Now `sift` does both. Find three things, and follow me `east`.',
    ],
    exits: { s: 'stairs', e: 'jetty' },
  },
  jetty: {
    num: 3,
    name: 'Under the Jetty',
    description:
      'Black timbers drip overhead. From a hole in one of them, two eyes on stalks consider your ankles.',
    lesson: [
      'No fingers can `dodge` that crab in time. A trigger answers a line for you, at once:',
      '  `/trigger add crab "A crab lunges" dodge`',
      'Then wait for it. `/trigger` lists your triggers.',
    ],
    exits: { w: 'mud', n: 'boathouse' },
  },
  boathouse: {
    num: 4,
    name: 'The Boathouse',
    description:
      'Charts, gauges and brass instruments hang on every wall, each on its own hook. A kettle mutters on the stove, and you feel better for it.',
    lesson: [
      'Nearly all of Mudlark is plugins, this world too. `/plugin` lists them.',
      '  The gauges are one, and the map is another: `/map go stairs` would walk you back.',
      '  `/plugin disable vitals` takes the gauges down, and `/plugin enable vitals` restores them.',
      'The ferry leaves from the pier to the `west`.',
    ],
    exits: { s: 'jetty', w: 'pier' },
  },
  pier: {
    num: 5,
    name: 'The Ferry Pier',
    description:
      'The tide has turned. Across the water shine the lamps of a thousand other worlds, and the ferry calls at all of them.',
    lesson: [
      'That is all I know. To play a real MUD, give its address:',
      '  `/connect telnet://HOST:PORT`',
      'Mudlark remembers it, with the aliases and triggers that you make there.',
      '`/help rules` has more tricks. `quit` leaves, and `/tutorial` brings you back.',
    ],
    exits: { e: 'boathouse' },
  },
};

export const FINDS = [
  'a clay pipe, hardly smoked',
  'a Roman hairpin',
  'a sixpence, bent for luck',
  'a glass eye, which winks',
  'the key to a door that burnt down in 1666',
  'a shopping trolley wheel of no great age',
];
