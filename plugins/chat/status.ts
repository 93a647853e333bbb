import {
  arg,
  UserError,
  type Account,
  type Conversation,
  type Hub,
  type Status,
} from 'mudlark/plugin-sdk';
import { chatAccountOf, isChat, unsupported } from './features.js';

const PRESENCES = ['available', 'away', 'busy'] as const;

export function describeStatus({ presence, message }: Status): string {
  return message ? `${presence} (${message})` : presence;
}

export function addStatusCommands(hub: Hub): void {
  const options = { all: arg.flag({ help: 'In every chat world, as from the console' }) };

  const accountsMeant = (conversation: Conversation, all = false): Account[] => {
    if (conversation.account && !all) {
      const account = chatAccountOf(conversation, 'show a status');
      if (!showsStatus(account)) throw unsupported(account, 'show a status');
      return [account];
    }
    const accounts = hub.accounts.list().filter(isChat).filter(showsStatus);
    if (accounts.length === 0) {
      throw new UserError('No world has a status. /connect to a chat first.');
    }
    return accounts;
  };

  hub.commands.add({
    name: 'status',
    summary: 'Shows or sets your status: available, away or busy.',
    options,
    args: {
      presence: arg.word({ optional: true, complete: () => PRESENCES }),
      message: arg.rest({ optional: true }),
    },
    run({ args, options, conversation, reply }) {
      const presence = PRESENCES.find((known) => known === args.presence?.toLowerCase());
      if (args.presence && !presence) {
        throw new UserError(`"${args.presence}" is not a status. Use available, away or busy.`);
      }
      for (const account of accountsMeant(conversation, options.all)) {
        if (presence) account.setStatus({ presence, message: args.message });
        reply(reportOn(account));
      }
    },
  });

  hub.commands.add({
    name: 'away',
    summary: 'Marks you as away with a message, or without one as back.',
    options,
    args: { message: arg.rest({ optional: true }) },
    run({ args: { message }, options, conversation, reply }) {
      for (const account of accountsMeant(conversation, options.all)) {
        account.setStatus(message ? { presence: 'away', message } : { presence: 'available' });
        reply(reportOn(account));
      }
    },
  });
}

/** A world that is not connected keeps the status for when it is. */
function showsStatus({ session }: Account): boolean {
  return !session || session.setStatus !== undefined;
}

function reportOn(account: Account): string {
  return `${account.name}: you are ${describeStatus(account.status)}.`;
}
