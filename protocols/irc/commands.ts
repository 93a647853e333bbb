import { arg, UserError, type Conversation, type Hub } from 'mudlark/plugin-sdk';
import { concealLine } from './conceal.js';
import { checkNick } from './names.js';
import type { IrcSession } from './session.js';

type Commands = Hub['commands'];

const IN_WORLD = { protocol: 'irc', scope: 'world' } as const;
const IN_ROOM = { protocol: 'irc', scope: 'room' } as const;

const RANK_COMMANDS = [
  { name: 'op', mode: '+o', summary: 'Makes people operators of this channel.' },
  { name: 'deop', mode: '-o', summary: "Takes away people's operator rank in this channel." },
  { name: 'voice', mode: '+v', summary: 'Lets people speak while this channel is moderated.' },
  { name: 'devoice', mode: '-v', summary: "Takes away people's voice in this channel." },
];

export function addCommands({ commands }: { commands: Commands }): void {
  addConnectionCommands(commands);
  addModeCommands(commands);
  addBanCommands(commands);
}

/** These commands run only in worlds of this protocol. It rejects if that is not connected. */
async function sessionOf({ account }: Conversation): Promise<IrcSession> {
  return (await account?.ready()) as IrcSession;
}

function complete({ members }: Conversation): string[] {
  return Array.from(members.values(), ({ name }) => name);
}

function wordsOf(text = ''): string[] {
  return text.split(/\s+/).filter(Boolean);
}

function addConnectionCommands(commands: Commands): void {
  commands.add({
    ...IN_WORLD,
    name: 'nick',
    summary: 'Changes your nick on this connection.',
    args: { nick: arg.word() },
    async run({ args, conversation }) {
      const problem = checkNick(args.nick);
      if (problem) throw new UserError(problem);
      (await sessionOf(conversation)).client.send(['NICK', args.nick]);
    },
  });

  commands.add({
    ...IN_WORLD,
    name: 'quote',
    summary: 'Sends a line to the server as it is.',
    args: { line: arg.rest() },
    async run({ args: { line }, conversation, conceal }) {
      if (concealLine(line)) conceal();
      (await sessionOf(conversation)).client.sendLine({ line });
    },
  });

  commands.add({
    ...IN_WORLD,
    name: 'ctcp',
    summary: "Asks another person's client for its VERSION, TIME or a PING.",
    args: {
      who: arg.word({ complete }),
      query: arg.word({ complete: () => ['CLIENTINFO', 'PING', 'TIME', 'VERSION'] }),
      text: arg.rest({ optional: true }),
    },
    async run({ args, conversation }) {
      (await sessionOf(conversation)).ctcps.ask(args.who, args.query.toUpperCase(), args.text);
    },
  });
}

function addModeCommands(commands: Commands): void {
  commands.add({
    ...IN_WORLD,
    name: 'mode',
    summary: "Shows or changes a channel's modes, or your own.",
    help: 'The target is this channel, or elsewhere yourself, unless one comes first: /mode #room +m',
    args: { modes: arg.rest({ optional: true }) },
    async run({ args, conversation, conceal }) {
      const words = wordsOf(args.modes);
      if (words.some((word) => /^[+-].*k/.test(word))) conceal();
      const { client } = await sessionOf(conversation);
      const here = conversation.kind === 'room' ? conversation.name : client.nick;
      const hasTarget = /^[^+-]/.test(words[0] ?? '');
      client.send(['MODE', ...(hasTarget ? words : [here, ...words])]);
    },
  });

  for (const { name, mode, summary } of RANK_COMMANDS) {
    commands.add({
      ...IN_ROOM,
      name,
      summary,
      args: { who: arg.rest({ complete }) },
      async run({ args, conversation }) {
        const { moderation } = await sessionOf(conversation);
        moderation.setMode(conversation.name, mode, wordsOf(args.who));
      },
    });
  }
}

function addBanCommands(commands: Commands): void {
  const whoAndWhy = { who: arg.word({ complete }), reason: arg.rest({ optional: true }) };

  commands.add({
    ...IN_ROOM,
    name: 'kick',
    summary: 'Puts a person out of this channel.',
    args: whoAndWhy,
    async run({ args, conversation }) {
      (await sessionOf(conversation)).moderation.kick(conversation.name, args.who, args.reason);
    },
  });

  commands.add({
    ...IN_ROOM,
    name: 'kickban',
    summary: 'Bans a person from this channel, and puts them out.',
    args: whoAndWhy,
    async run({ args, conversation }) {
      const { moderation } = await sessionOf(conversation);
      const room = conversation.name;
      moderation.setMode(room, '+b', [moderation.banMask(room, args.who)]);
      moderation.kick(room, args.who, args.reason);
    },
  });

  commands.add({
    ...IN_ROOM,
    name: 'ban',
    summary: "Bans a nick's host or a mask from this channel. Alone, lists the bans.",
    args: { who: arg.word({ optional: true, complete }) },
    async run({ args, conversation }) {
      const { client, moderation } = await sessionOf(conversation);
      const room = conversation.name;
      if (args.who) moderation.setMode(room, '+b', [moderation.banMask(room, args.who)]);
      else client.send(['MODE', room, '+b']);
    },
  });

  commands.add({
    ...IN_ROOM,
    name: 'unban',
    summary: 'Lifts a ban in this channel.',
    args: { mask: arg.word({ complete }) },
    async run({ args, conversation }) {
      const { moderation } = await sessionOf(conversation);
      const room = conversation.name;
      moderation.setMode(room, '-b', [moderation.banMask(room, args.mask)]);
    },
  });
}
