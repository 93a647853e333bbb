import { UserError, type Account, type Conversation, type Session } from 'mudlark/plugin-sdk';

export function isChat(account: Account): boolean {
  return account.conversation.kind !== 'stream';
}

export function accountOf({ account }: Conversation): Account {
  if (!account) throw new UserError('This works only in a world. Go to one with /go NAME.');
  return account;
}

/** The account of a conversation, unless it is a MUD's, which cannot do `what`. */
export function chatAccountOf(conversation: Conversation, what: string): Account {
  const account = accountOf(conversation);
  if (!isChat(account)) throw unsupported(account, what);
  return account;
}

/** Waits for the connection, and gives the optional part of its session that does `what`. */
export async function featureOf<Feature>(
  conversation: Conversation,
  what: string,
  pick: (session: Session) => Feature | undefined,
): Promise<Feature> {
  const account = accountOf(conversation);
  const feature = pick(await account.ready());
  if (!feature) throw unsupported(account, what);
  return feature;
}

export function unsupported(account: Account, what: string): UserError {
  const refusal = `${account.name} cannot ${what}: the ${account.protocol} protocol has no way to.`;
  return new UserError(isChat(account) ? refusal : `${refusal} Use the game's own command.`);
}
