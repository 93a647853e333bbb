import {
  type Account,
  arg,
  type Conversation,
  type Hub,
  type Parameter,
  UserError,
} from '../../../plugin-sdk/index.js';
import { noSuchWorld } from '../../accounts/no-such-world.js';

export function worldNames(hub: Hub): string[] {
  return hub.accounts.list().map(({ name }) => name);
}

export function worldArgument(hub: Hub, help: string): Parameter<string | undefined> {
  return arg.word({ optional: true, help, complete: () => worldNames(hub) });
}

/** The world of that name, or with no name, the one that the command was given in. */
export function findWorld(hub: Hub, name: string | undefined, conversation: Conversation): Account {
  const account = name === undefined ? conversation.account : hub.accounts.find(name);
  if (account) return account;
  if (name === undefined) throw new UserError('This is no world. Name one; /world lists them.');
  throw noSuchWorld(name, worldNames(hub));
}
