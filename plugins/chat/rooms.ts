import {
  arg,
  joinText,
  styled,
  UserError,
  type Conversation,
  type Hub,
  type Member,
  type RoomListing,
  type TextLike,
} from 'mudlark/plugin-sdk';
import { listedNames, peopleNames } from './completion.js';
import { accountOf, featureOf } from './features.js';

const MAX_LISTED_ROOMS = 200;
const NAMES_PER_LINE = 100;

export function addRoomCommands(hub: Hub): void {
  const completeRoom = listedNames(hub, 'room');

  hub.commands.add({
    name: 'join',
    summary: 'Joins a room, now and after each reconnect.',
    help: 'Put commas between several rooms. In a room that you are out of, /join alone goes back in.',
    scope: 'world',
    args: {
      room: arg.word({ optional: true, complete: completeRoom }),
      password: arg.rest({ optional: true }),
    },
    async run({ args, conversation, conceal, show }) {
      if (args.password) conceal();
      await featureOf(conversation, 'join rooms', (session) => session.rooms);
      const written = args.room ?? roomNameOf(conversation, '/join ROOM');
      for (const name of written.split(',').filter(Boolean)) {
        show(accountOf(conversation).join(name, args.password));
      }
    },
  });

  hub.commands.add({
    name: 'part',
    summary: 'Leaves this room, or the one named, and closes it.',
    scope: 'world',
    args: {
      room: arg.word({ optional: true, complete: completeRoom }),
      reason: arg.rest({ optional: true }),
    },
    async run({ args, conversation }) {
      const account = accountOf(conversation);
      const named = args.room ? hub.conversations.find(args.room, account) : undefined;
      const isNamed = named?.kind === 'room' && named.account === account;
      const room = isNamed ? named : conversation;
      if (room.kind !== 'room') {
        throw new UserError('Name a room that is open, as in /part ROOM, or go to it first.');
      }
      const reason = (isNamed ? [args.reason] : [args.room, args.reason]).join(' ').trim();
      if (reason && room.joined) await account.session?.rooms?.part(room.name, reason);
      room.close();
    },
  });

  hub.commands.add({
    name: 'topic',
    summary: "Shows or changes this room's topic.",
    scope: 'room',
    options: { clear: arg.flag({ help: 'Removes the topic' }) },
    args: {
      text: arg.rest({ optional: true, complete: ({ topic }) => (topic ? [topic.text] : []) }),
    },
    async run({ args, options, conversation, reply }) {
      const { name, topic } = conversation;
      if (!args.text && !options.clear) {
        reply(topic?.text ? joinText([`Topic of ${name}: `, topic]) : `${name} has no topic.`);
        return;
      }
      const setTopic = await featureOf(conversation, 'change topics', ({ rooms }) =>
        rooms?.setTopic?.bind(rooms),
      );
      await setTopic(name, args.text ?? '');
    },
  });

  hub.commands.add({
    name: 'names',
    summary: 'Lists who is in this room.',
    scope: 'room',
    run({ conversation, reply }) {
      if (!conversation.joined) {
        throw new UserError(`You are not in ${conversation.name}. Go in with /join.`);
      }
      const names = rankedNames([...conversation.members.values()]);
      reply(`${names.length} in ${conversation.name}:`);
      for (let start = 0; start < names.length; start += NAMES_PER_LINE) {
        reply(joinText(names.slice(start, start + NAMES_PER_LINE), ' '));
      }
    },
  });

  hub.commands.add({
    name: 'invite',
    summary: 'Invites a person to this room, or the one named.',
    scope: 'world',
    args: {
      who: arg.word({ complete: peopleNames(hub) }),
      room: arg.word({ optional: true, complete: completeRoom }),
    },
    async run({ args, conversation, reply }) {
      const invite = await featureOf(conversation, 'send invitations', ({ rooms }) =>
        rooms?.invite?.bind(rooms),
      );
      const room = args.room ?? roomNameOf(conversation, '/invite WHO ROOM');
      await invite(room, args.who);
      reply(`Inviting ${args.who} to ${room}.`);
    },
  });

  hub.commands.add({
    name: 'rooms',
    summary: "Lists the network's rooms, largest first.",
    scope: 'world',
    background: true,
    args: { filter: arg.rest({ optional: true }) },
    async run({ args, conversation, reply }) {
      const list = await featureOf(conversation, 'list rooms', ({ rooms }) =>
        rooms?.list?.bind(rooms),
      );
      for (const line of describeRooms(await list(args.filter))) reply(line);
    },
  });
}

function roomNameOf(conversation: Conversation, usage: string): string {
  if (conversation.kind !== 'room') throw new UserError(`Name the room: ${usage}.`);
  return conversation.name;
}

function rankedNames(members: Member[]): TextLike[] {
  const { compare } = new Intl.Collator();
  return members
    .sort((a, b) => (b.rank ?? 0) - (a.rank ?? 0) || compare(a.name, b.name))
    .map(({ name, badge = '', away }) =>
      away ? styled(badge + name, { dim: true }) : badge + name,
    );
}

function describeRooms(rooms: readonly RoomListing[]): TextLike[] {
  if (rooms.length === 0) return ['No rooms were found.'];
  const lines: TextLike[] = rooms
    .toSorted((a, b) => (b.members ?? 0) - (a.members ?? 0))
    .slice(0, MAX_LISTED_ROOMS)
    .map(({ name, members, topic }) => {
      const size = members === undefined ? '' : ` (${members})`;
      return joinText([styled(name, { bold: true }), size, topic ? `  ${topic}` : '']);
    });
  const hidden = rooms.length - lines.length;
  if (hidden > 0) lines.push(`And ${hidden} more. Narrow the list with /rooms FILTER.`);
  return lines;
}
