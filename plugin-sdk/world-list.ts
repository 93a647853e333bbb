import type { Account, Status } from './accounts.js';
import type { Conversation } from './conversations.js';

export interface WorldNode {
  readonly kind: 'world' | 'room' | 'buddy';
  readonly account: Account;
  readonly name: string;
  readonly alias: string | undefined;
  /** The alias, or else the name. */
  readonly title: string;
  readonly group: string;
  readonly status: Status;
  /** Its conversation, which has the unread counts, if that is open. */
  readonly conversation: Conversation | undefined;
  /** Saved with the node. The hub reads `autoJoin` on rooms. */
  readonly settings: Readonly<Record<string, string | number | boolean>>;

  /** Opens its conversation, and joins a room. */
  open(): Conversation;
  setAlias(alias: string | undefined): void;
  /** `undefined` removes the setting. */
  setSetting(key: string, value: string | number | boolean | undefined): void;
  /** Moves it to a group, which is made if need be, at `position` from 0 or else at the end. */
  move(group: string, position?: number): void;
}

export interface WorldGroup {
  readonly name: string;
  readonly folded: boolean;
  readonly nodes: readonly WorldNode[];
}

export interface WorldList {
  groups(): WorldGroup[];
  /** Every node in the order shown, or only those of one account. */
  nodes(account?: Account): WorldNode[];
  /** The node of a conversation. */
  nodeOf(conversation: Conversation): WorldNode | undefined;
  /** Adds a room or buddy beside its world, or gives the node that it has already. */
  add(account: Account, kind: 'room' | 'buddy', name: string, group?: string): WorldNode;
  /** Removes a room or buddy. A world goes with its account. */
  remove(node: WorldNode): void;
  addGroup(name: string): void;
  changeGroup(name: string, change: { name?: string; folded?: boolean; position?: number }): void;
  /** Removes a group that is empty. */
  removeGroup(name: string): void;
}
