import { arg, UserError, type Account, type Hub } from 'mudlark/plugin-sdk';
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
    // A conversation that was opened only for this message must not stay behind, empty.
    if (conversation.kind === 'direct' && conversation.messages.end === 0) conversation.close();
    return 'drop';
  });

  hub.filters.add('invitation-receiving', ({ account, from }) =>
    listOf(account).covers(from) ? 'drop' : undefined,
  );

  hub.commands.add({
    name: 'ignore list',
    summary: 'Lists whom you ignore in this world.',
    scope: 'world',
    run({ conversation, reply }) {
      const { patterns } = listOf(accountOf(conversation));
      if (patterns.length > 0) reply(`Ignoring ${patterns.join(', ')}.`);
      else reply('You ignore nobody here. Start with /ignore add WHO.');
    },
  });

  hub.commands.add({
    name: 'ignore add',
    summary: "Hides a person's messages and invitations in this world.",
    help: 'In the name, * stands for any text.',
    scope: 'world',
    args: { who: arg.word({ complete: peopleNames(hub) }) },
    run({ args, conversation, reply }) {
      listOf(chatAccountOf(conversation, 'tell who is speaking')).add(args.who);
      reply(`Ignoring ${args.who}. Undo it with /ignore remove ${args.who}.`);
    },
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
