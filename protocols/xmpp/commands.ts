import { arg, type Conversation, type Hub, UserError } from 'mudlark/plugin-sdk';
import type { XmppSession } from './session.js';

const inWorld = { protocol: 'xmpp', scope: 'world' } as const;
const inRoom = { protocol: 'xmpp', scope: 'room' } as const;

async function sessionOf({ account }: Conversation): Promise<XmppSession> {
  if (!account) throw new UserError('Go to an XMPP world first.');
  return (await account.ready()) as XmppSession;
}

/** The commands that only XMPP has. */
export function addCommands({ commands }: Hub): void {
  commands.add({
    ...inWorld,
    name: 'correct',
    summary: 'Replaces your last message here.',
    args: { text: arg.rest() },
    async run({ args, conversation }) {
      await (await sessionOf(conversation)).correct(conversation, args.text);
    },
  });
  commands.add({
    ...inWorld,
    name: 'ping',
    summary: 'Times an answer from your server, or from another address.',
    args: { address: arg.word({ optional: true }) },
    background: true,
    async run({ args, conversation, reply }) {
      reply(await (await sessionOf(conversation)).discovery.ping(args.address));
    },
  });
  commands.add({
    ...inWorld,
    name: 'disco',
    summary: 'Shows what your server, or another address, is and offers.',
    args: { address: arg.word({ optional: true }) },
    background: true,
    async run({ args, conversation, reply }) {
      const lines = await (await sessionOf(conversation)).discovery.describe(args.address);
      for (const line of lines) reply(line);
    },
  });
  commands.add({
    ...inRoom,
    name: 'nick',
    summary: 'Changes your nick in this room.',
    args: { nick: arg.rest() },
    async run({ args, conversation }) {
      await (await sessionOf(conversation)).rooms.changeNick(conversation.name, args.nick);
    },
  });
  commands.add({
    ...inRoom,
    name: 'kick',
    summary: 'Removes somebody from this room.',
    args: {
      nick: arg.word({ complete: ({ members }) => [...members.values()].map(({ name }) => name) }),
      reason: arg.rest({ optional: true }),
    },
    async run({ args, conversation }) {
      await (await sessionOf(conversation)).rooms.kick(conversation.name, args.nick, args.reason);
    },
  });
  commands.add({
    ...inWorld,
    name: 'bookmark list',
    summary: 'Lists the rooms that the server remembers for you.',
    async run({ conversation, reply }) {
      const bookmarks = (await sessionOf(conversation)).bookmarks.list();
      if (bookmarks.length === 0) reply('No bookmarks. Use /bookmark add in a room.');
      for (const { room, autoJoin } of bookmarks) {
        reply(autoJoin ? `${room} (joins by itself)` : room);
      }
    },
  });
  commands.add({
    ...inRoom,
    name: 'bookmark add',
    summary: 'Bookmarks this room on the server, so that all your clients join it.',
    options: { manual: arg.flag({ help: 'Lists the room without joining it.' }) },
    async run({ options, conversation, reply }) {
      const { bookmarks, rooms } = await sessionOf(conversation);
      const { address, nick } = await rooms.entered(conversation.name);
      await bookmarks.add({ room: address, nick, autoJoin: !options.manual });
      reply(`Bookmarked ${address}.`);
    },
  });
  commands.add({
    ...inWorld,
    name: 'bookmark remove',
    summary: 'Removes the bookmark of this room, or of another.',
    args: { room: arg.word({ optional: true }) },
    async run({ args, conversation, reply }) {
      const room = args.room ?? conversation.name;
      await (await sessionOf(conversation)).bookmarks.remove(room);
      reply(`Removed the bookmark of ${room}.`);
    },
  });
}
