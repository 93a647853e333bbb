import { type Account, arg, type Conversation, type Hub, type Store } from 'mudlark/plugin-sdk';

export const GLOBAL_OPTION = { global: arg.flag({ help: 'For every MUD, not only this world.' }) };

/** The world that a command is about. From the console, or with `--global`, that is none. */
export function scopeOf(conversation: Conversation, global?: boolean): Account | undefined {
  return global ? undefined : conversation.account;
}

export function storeOf(hub: Hub, account: Account | undefined): Store {
  return account ? hub.storage.of(account) : hub.storage;
}

export function describeScope(account: Account | undefined): string {
  return account ? `in ${account.name}` : 'for every MUD';
}
