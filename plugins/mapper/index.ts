import { arg, type DataEvent, definePlugin } from 'mudlark/plugin-sdk';
import type { Mapper } from './mapper.js';
import { type MapperHub, prefs } from './prefs.js';

const WANTED = {
  gmcp: ['Room.Info', 'Room.WrongDir'],
  msdp: ['ROOM', 'ROOM_VNUM', 'ROOM_NAME', 'ROOM_EXITS', 'ROOM_AREA', 'AREA_NAME'],
};

const room = { room: arg.rest({ help: 'Its name or a part of it, its id, or your name for it.' }) };

/** Each is a function of verbs.ts. */
const COMMANDS = [
  { verb: 'list', summary: 'Says where you are, and where the exits lead.' },
  { verb: 'go', summary: 'Walks the shortest way to the nearest room of a name.', args: room },
  { verb: 'stop', summary: 'Stops the walk to a room.' },
  { verb: 'path', summary: 'Shows the shortest way to a room, without walking it.', args: room },
  { verb: 'find', summary: 'Lists the rooms of a name.', args: room },
  {
    verb: 'name',
    summary: 'Gives this room a name of your own, or takes that away.',
    args: { name: arg.rest({ optional: true }) },
  },
  { verb: 'print', summary: 'Draws the surroundings here, in the conversation.' },
  { verb: 'show', summary: 'Shows the map beside this world.' },
  { verb: 'hide', summary: 'Hides the map in this world. Rooms are still learnt.' },
  { verb: 'clear', summary: 'Forgets every room of this world, after asking.' },
] as const;

export default definePlugin({
  id: 'mapper',
  name: 'Mapper',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Moving about',
  summary: 'Learns rooms from GMCP or MSDP, draws them, and walks the shortest way to one.',
  enabledByDefault: true,
  prefs,
  actions: [
    { label: 'Show the map', run: (hub) => hub.conversations.current.run('/map show') },
    { label: 'Clear the map', run: (hub) => hub.conversations.current.run('/map clear') },
  ],

  async load(hub) {
    const start = await startOnFirstUse(hub);
    for (const command of COMMANDS) {
      hub.commands.add({
        name: `map ${command.verb}`,
        summary: command.summary,
        args: 'args' in command ? command.args : {},
        scope: 'world',
        background: command.verb === 'go',
        async run({ args, conversation, reply }) {
          const [mapper, verbs] = await Promise.all([start(), import('./verbs.js')]);
          const map = conversation.account && mapper?.of(conversation.account);
          const text = Object.values(args).join('').trim();
          if (map) await verbs[command.verb]({ hub, map, text, reply });
        },
      });
    }
  },
});

/** Listens for rooms, and loads the mapper itself at the first of them or at the first command. */
async function startOnFirstUse(hub: MapperHub): Promise<() => Promise<Mapper | undefined>> {
  let mapper: Mapper | undefined;
  const waiting: DataEvent[] = [];

  async function start(): Promise<Mapper | undefined> {
    const { Mapper } = await import('./mapper.js');
    if (hub.signal.aborted) return undefined;
    mapper ??= new Mapper(hub);
    for (const event of waiting.splice(0)) mapper.hear(event);
    return mapper;
  }

  function hear(event: DataEvent): unknown {
    if (!isRoomData(event)) return undefined;
    if (mapper) return mapper.hear(event);
    return waiting.push(event) === 1 && start();
  }

  /** Switched on in the middle of a game, it starts from the room that was last told of. */
  async function catchUp(): Promise<void> {
    const unheard = hub.accounts
      .list()
      .filter((account) => hub.plugins.isEnabled('mapper', account) && !mapper?.has(account));
    const latest = unheard.flatMap((account) =>
      Object.keys(WANTED).flatMap((channel) => hub.data.latest(account, channel)),
    );
    await Promise.all(latest.map(hear));
  }

  for (const [channel, names] of Object.entries(WANTED)) {
    for (const name of names) hub.data.on(channel, name, hear);
  }
  hub.signals.on('plugin-list-changed', catchUp);
  await catchUp();
  return start;
}

/** Handlers also get the names below theirs, such as `Room.Info.Contents`, which are no rooms. */
function isRoomData({ channel, name }: DataEvent): boolean {
  const names = channel === 'gmcp' ? WANTED.gmcp : WANTED.msdp;
  return names.some((wanted) => wanted.toLowerCase() === name.toLowerCase());
}
