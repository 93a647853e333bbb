import { arg, UserError, type Account, type Conversation, type Hub } from 'mudlark/plugin-sdk';
import { peopleNames } from './completion.js';
import { accountOf, chatAccountOf } from './features.js';
import { IgnoreList } from './ignore-list.js';

export function addIgnoring(hub: Hub): void {
  const lists = new WeakMap<Account, IgnoreList>();
  const listOf = (account: Account): IgnoreList => {
    let list = lists.get(account);
    if (!list) lists.set(account, (list = new IgnoreList(account, hub.storage.of(account))));
    return list;
  };

  hub.filters.add('message-receiving', ({ conversation, message: { from, tags } }) => {
    const { account } = conversation;
    if (!from || !account || !listOf(account).covers(from) || tags.includes('own')) return;
    return 'drop';
  });

  hub.filters.add('invitation-receiving', ({ account, from }) =>
    listOf(account).covers(from) ? 'drop' : undefined,
  );

  const describeList = (conversation: Conversation): string => {
    const { patterns } = listOf(accountOf(conversation));
    if (patterns.length === 0) return 'You ignore nobody here. Start with /ignore WHO.';
    return `Ignoring ${patterns.join(', ')}.`;
  };

  const ignore = (conversation: Conversation, who: string): string => {
    listOf(chatAccountOf(conversation, 'tell who is speaking')).add(who);
    return `Ignoring ${who}. Undo it with /ignore remove ${who}.`;
  };

  hub.commands.add({
    name: 'ignore',
    summary: 'Is short for /ignore add, or alone for /ignore list.',
    scope: 'world',
    args: { who: arg.word({ optional: true, complete: peopleNames(hub) }) },
    run: ({ args: { who }, conversation, reply }) =>
      reply(who ? ignore(conversation, who) : describeList(conversation)),
  });

  hub.commands.add({
    name: 'ignore list',
    summary: 'Lists whom you ignore in this world.',
    scope: 'world',
    run: ({ conversation, reply }) => reply(describeList(conversation)),
  });

  hub.commands.add({
    name: 'ignore add',
    summary: "Hides a person's messages and invitations in this world.",
    help: 'In the name, * stands for any text.',
    scope: 'world',
    args: { who: arg.word({ complete: peopleNames(hub) }) },
    run: ({ args, conversation, reply }) => reply(ignore(conversation, args.who)),
  });

  hub.commands.add({
    name: 'ignore remove',
    summary: 'Stops ignoring a person.',
    scope: 'world',
    args: {
      who: arg.word({ complete: ({ account }) => (account ? listOf(account).patterns : []) }),
    },
    run({ args, conversation, reply }) {
      if (!listOf(accountOf(conversation)).remove(args.who)) {
        throw new UserError(`You are not ignoring ${args.who}. /ignore lists whom you are.`);
      }
      reply(`No longer ignoring ${args.who}.`);
    },
  });
}
