import type { Conversation, Status, WorldNode } from '../../plugin-sdk/index.js';
import type { HubAccount } from '../accounts/account.js';
import type { Shape } from '../accounts/saved-shape.js';
import { printableName } from '../conversations/printable.js';

/** A node as it is saved, with its account. */
export interface NodeRecord {
  readonly kind: WorldNode['kind'];
  /** Empty for a world, which takes its account's name. */
  readonly name: string;
  readonly alias?: string;
  readonly group: string;
  /** Sorts the nodes of a group. */
  readonly order: number;
  readonly settings: WorldNode['settings'];
}

export const NODE_SHAPE: Shape<NodeRecord> = {
  name: 'string',
  group: 'string',
  order: 'number',
  settings: 'object',
};

/** The list that a node is in. */
export interface NodeKeeper {
  changed(node: HubNode): void;
  move(node: HubNode, group: string, position: number | undefined): void;
}

export const OFFLINE: Status = { presence: 'offline' };

export class HubNode implements WorldNode {
  buddyStatus = OFFLINE;

  constructor(
    private readonly keeper: NodeKeeper,
    readonly account: HubAccount,
    readonly id: string,
    public record: NodeRecord,
  ) {}

  get kind(): WorldNode['kind'] {
    return this.record.kind;
  }

  get name(): string {
    return this.kind === 'world' ? this.account.name : this.record.name;
  }

  get alias(): string | undefined {
    return this.record.alias;
  }

  get title(): string {
    return this.alias ?? this.name;
  }

  get group(): string {
    return this.record.group;
  }

  get settings(): WorldNode['settings'] {
    return this.record.settings;
  }

  get status(): Status {
    if (this.kind === 'buddy') return this.buddyStatus;
    if (this.kind === 'room') {
      return this.conversation?.joined ? { presence: 'available' } : OFFLINE;
    }
    return this.account.state === 'connected' ? this.account.status : OFFLINE;
  }

  get conversation(): Conversation | undefined {
    if (this.kind === 'world') return this.account.conversation;
    return this.account.conversations.find(this.kind === 'room' ? 'room' : 'direct', this.name);
  }

  open(): Conversation {
    if (this.kind === 'world') return this.account.conversation;
    return this.kind === 'room' ? this.account.join(this.name) : this.account.direct(this.name);
  }

  setAlias(alias: string | undefined): void {
    this.change({ alias: alias ? printableName(alias) : undefined });
  }

  setSetting(key: string, value: string | number | boolean | undefined): void {
    const { [key]: _former, ...others } = this.settings;
    this.change({ settings: value === undefined ? others : { ...others, [key]: value } });
  }

  move(group: string, position?: number): void {
    this.keeper.move(this, printableName(group), position);
  }

  change(change: Partial<NodeRecord>): void {
    this.record = { ...this.record, ...change };
    this.keeper.changed(this);
  }
}
