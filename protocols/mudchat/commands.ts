import { arg, type Conversation, type Hub, UserError } from 'mudlark/plugin-sdk';
import { DEFAULT_PORT } from './options.js';
import type { Peer } from './peer.js';
import type { ChatSession } from './session.js';

const inWorld = { protocol: 'mudchat', scope: 'world' } as const;

async function sessionOf({ account }: Conversation): Promise<ChatSession> {
  if (!account) throw new UserError('Go to a MudMaster chat world first.');
  return (await account.ready()) as ChatSession;
}

function checkedPort(port: number, lowest: number): number {
  if (port < lowest || port > 65535) throw new UserError(`A port is from ${lowest} to 65535.`);
  return port;
}

const who = arg.word({
  complete: ({ account }) => (account?.session as ChatSession | undefined)?.peers.names() ?? [],
});

/** The commands that only this protocol has. */
export function addCommands({ commands }: Hub): void {
  commands.add({
    ...inWorld,
    name: 'chat list',
    summary: 'Lists who you are connected to.',
    async run({ conversation, reply }) {
      const { peers, calls } = await sessionOf(conversation);
      reply(`You are ${peers.ownName}. ${calls.describeListening()}`);
      if (peers.all().length === 0) reply('Nobody is connected. Use /chat call HOST PORT.');
      for (const peer of peers.all()) reply(`${peer.name} at ${peer.address}, with ${peer.client}`);
    },
  });
  commands.add({
    ...inWorld,
    name: 'chat call',
    summary: 'Calls another client.',
    args: { host: arg.word(), port: arg.int({ optional: true }) },
    options: { zchat: arg.flag({ help: 'Speaks zChat in place of MudMaster.' }) },
    background: true,
    async run({ args: { host, port = DEFAULT_PORT }, options, conversation }) {
      const { calls } = await sessionOf(conversation);
      await calls.call(host, checkedPort(port, 1), options.zchat ? 'zchat' : 'mudmaster');
    },
  });
  commands.add({
    ...inWorld,
    name: 'chat listen',
    summary: 'Takes calls until this world disconnects. You are asked about each.',
    args: { port: arg.int({ optional: true }) },
    options: {
      host: arg.word({ help: 'The address to listen on. 0.0.0.0 lets other machines call.' }),
    },
    async run({ args: { port }, options, conversation }) {
      await (
        await sessionOf(conversation)
      ).calls.listen(options.host, port && checkedPort(port, 0));
    },
  });
  commands.add({
    ...inWorld,
    name: 'chat unlisten',
    summary: 'Takes no more calls.',
    async run({ conversation, reply }) {
      const { calls } = await sessionOf(conversation);
      calls.stopListening();
      reply(calls.describeListening());
    },
  });
  commands.add({
    ...inWorld,
    name: 'chat name',
    summary: 'Changes your chat name.',
    args: { name: arg.word() },
    async run({ args, conversation, reply }) {
      (await sessionOf(conversation)).peers.changeOwnName(args.name);
      reply(`You are now ${args.name}.`);
    },
  });
  commands.add({
    ...inWorld,
    name: 'chat send',
    summary: 'Offers somebody a file.',
    args: { who, file: arg.rest() },
    async run({ args, conversation }) {
      const { peers, files } = await sessionOf(conversation);
      files.offer(peers.require(args.who), args.file);
    },
  });

  const addPeerCommand = (verb: string, summary: string, act: PeerAction): void => {
    commands.add({
      ...inWorld,
      name: `chat ${verb}`,
      summary,
      args: { who },
      async run({ args, conversation }) {
        const session = await sessionOf(conversation);
        act(session, session.peers.require(args.who));
      },
    });
  };
  addPeerCommand('hangup', 'Ends a call.', (_session, peer) => peer.hangUp());
  addPeerCommand('ping', 'Times an answer from somebody.', ({ pings }, peer) => pings.send(peer));
  addPeerCommand('cancel', 'Stops a file transfer.', ({ files }, peer) => files.cancel(peer));
  addPeerCommand(
    'snoop',
    "Asks to watch somebody's MUD, or stops watching.",
    ({ snooping }, peer) => snooping.toggleWatching(peer),
  );
  addPeerCommand('unsnoop', 'Stops somebody from watching your MUD.', ({ snooping }, peer) =>
    snooping.revoke(peer),
  );
}

type PeerAction = (session: ChatSession, peer: Peer) => void;
