import { arg, type Hub, UserError } from '../../../plugin-sdk/index.js';
import { didYouMean } from '../../kernel/suggest.js';
import { aside, table } from './table.js';

export function addConversationCommands(hub: Hub): void {
  const titles = (): string[] => hub.conversations.list().map(({ title }) => title);

  hub.commands.add({
    name: 'go',
    summary: 'Turns to an open conversation. Alone, it lists them.',
    args: { name: arg.word({ optional: true, help: 'A name, or WORLD/NAME.', complete: titles }) },
    run({ args: { name }, conversation, reply, show }) {
      if (name === undefined) {
        const rows = hub.conversations
          .list()
          .map((each) => [
            `${each === conversation ? '>' : ' '} ${each.title}`,
            aside([each.kind, each.account?.name].filter(Boolean).join(' in ')),
            each.unread > 0 ? `${each.unread} unread` : '',
          ]);
        return table(rows).forEach(reply);
      }
      const found = hub.conversations.find(name, conversation.account);
      if (!found) {
        throw new UserError(
          `${name} is not open.${didYouMean(name, titles()) || ' /go lists what is.'}`,
        );
      }
      show(found);
    },
  });

  hub.commands.add({
    name: 'close',
    summary: 'Closes this chat or panel, or leaves this room.',
    run({ conversation }) {
      conversation.close();
      if (!conversation.isOpen) return;
      const way = conversation.account ? ' Use /disconnect, or /world remove.' : '';
      throw new UserError(`${conversation.title} always stays open.${way}`);
    },
  });

  hub.commands.add({
    name: 'clear',
    summary: "Empties this conversation's window. Its history stays.",
    run: ({ conversation }) => conversation.clear(),
  });
}
