import { arg, type Account, type Conversation, type Hub } from 'mudlark/plugin-sdk';
import { peopleNames } from './completion.js';
import { chatAccountOf } from './features.js';

export function addMessageCommands(hub: Hub): void {
  const who = arg.word({ help: 'A person, or a room that is open', complete: peopleNames(hub) });

  /** The open room of that name, or else the direct conversation with that person. */
  const conversationWith = (account: Account, name: string): Conversation => {
    const key = account.normalize(name);
    const room = hub.conversations
      .list(account)
      .find((open) => open.kind === 'room' && account.normalize(open.name) === key);
    return room ?? account.direct(name);
  };

  hub.commands.add({
    name: 'msg',
    summary: 'Sends a message to a person or room, and stays where you are.',
    scope: 'world',
    args: { who, text: arg.rest() },
    run({ args, conversation }) {
      const account = chatAccountOf(conversation, 'send private messages');
      conversationWith(account, args.who).send(args.text);
    },
  });

  hub.commands.add({
    name: 'query',
    summary: 'Goes to your conversation with a person, and sends any text.',
    scope: 'world',
    args: { who, text: arg.rest({ optional: true }) },
    run({ args, conversation, show }) {
      const account = chatAccountOf(conversation, 'send private messages');
      const direct = conversationWith(account, args.who);
      show(direct);
      if (args.text) direct.send(args.text);
    },
  });

  hub.commands.add({
    name: 'notice',
    summary: 'Sends a message that bots must not answer.',
    scope: 'world',
    args: { who, text: arg.rest() },
    run({ args, conversation }) {
      const account = chatAccountOf(conversation, 'send notices');
      conversationWith(account, args.who).send(args.text, { kind: 'notice' });
    },
  });

  hub.commands.add({
    name: 'me',
    summary: 'Says what you are doing, as in "/me waves".',
    scope: 'world',
    args: { text: arg.rest() },
    run({ args, conversation }) {
      chatAccountOf(conversation, 'send actions');
      conversation.send(args.text, { kind: 'action' });
    },
  });
}
