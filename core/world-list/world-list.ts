import {
  type Account,
  type Conversation,
  type Status,
  type Storage,
  UserError,
  type WorldGroup,
  type WorldList,
  type WorldNode,
} from '../../plugin-sdk/index.js';
import type { HubAccount } from '../accounts/account.js';
import { NameMap } from '../accounts/name-map.js';
import { isWhole } from '../accounts/saved-shape.js';
import { printableName } from '../conversations/printable.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { SignalBus } from '../signals/signal-bus.js';
import { KeyValue } from '../storage/key-value.js';
import { randomId } from '../storage/random-id.js';
import { Groups } from './groups.js';
import { HubNode, NODE_SHAPE, type NodeKeeper, type NodeRecord, OFFLINE } from './world-node.js';

const DEFAULT_GROUP = 'Worlds';

/** Between two worlds there is room for a million of the first one's rooms and buddies. */
const WORLD_SPACING = 2 ** 20;

interface AccountNodes {
  readonly world: HubNode;
  readonly room: NameMap<HubNode>;
  readonly buddy: NameMap<HubNode>;
}

@service()
export class HubWorldList implements WorldList, NodeKeeper {
  private readonly byAccount = new Map<Account, AccountNodes>();
  private readonly storage: Storage;
  private readonly groupList: Groups;
  private sorted: WorldGroup[] | undefined;
  private lastOrder = 0;

  constructor(
    @inject(KeyValue) keyValue: KeyValue,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(Owner) private readonly core: Owner,
  ) {
    this.storage = keyValue.view(core, 'core/world-list');
    this.groupList = new Groups(this.storage);
  }

  groups(): WorldGroup[] {
    if (this.sorted) return [...this.sorted];
    const nodes = new Map(this.groupList.all().map(({ name }) => [name, [] as HubNode[]]));
    const all = [...this.byAccount.keys()].flatMap((account) => this.unsortedNodes(account));
    for (const node of all.sort(byOrder)) nodes.get(node.group)?.push(node);
    this.sorted = this.groupList
      .all()
      .map((group) => ({ ...group, nodes: nodes.get(group.name) ?? [] }));
    return [...this.sorted];
  }

  nodes(account?: Account): WorldNode[] {
    if (account) return this.unsortedNodes(account).sort(byOrder);
    return this.groups().flatMap((group) => group.nodes);
  }

  find(account: Account, kind: 'room' | 'buddy', name: string): HubNode | undefined {
    return this.byAccount.get(account)?.[kind].get(name);
  }

  nodeOf(conversation: Conversation): HubNode | undefined {
    const { account, kind, name } = conversation;
    if (!account) return undefined;
    if (kind === 'room' || kind === 'direct') {
      return this.find(account, kind === 'room' ? 'room' : 'buddy', name);
    }
    return conversation === account.conversation ? this.byAccount.get(account)?.world : undefined;
  }

  add(account: Account, kind: 'room' | 'buddy', spelling: string, group?: string): HubNode {
    const nodes = this.byAccount.get(account);
    if (!nodes) throw new UserError(`${account.name} has been removed.`);
    const name = printableName(spelling);
    const existing = nodes[kind].get(name);
    if (existing) return existing;

    const node = new HubNode(this, nodes.world.account, randomId(), {
      kind,
      name,
      group: this.groupList.ensure(group || nodes.world.group),
      order: nodes.world.record.order + nodes.room.size + nodes.buddy.size + 1,
      settings: {},
    });
    nodes[kind].add(node);
    this.changed(node);
    this.signals.emit('node-added', { account, node });
    return node;
  }

  remove({ account, kind, name }: WorldNode): void {
    if (kind === 'world') throw new UserError(`Use /account remove ${name} to remove a world.`);
    const node = this.find(account, kind, name);
    if (!node) return;
    this.byAccount.get(account)?.[kind].delete(node);
    this.storage.of(account).delete(node.id);
    this.signals.emit('node-removed', { account, node });
    this.rearranged();
  }

  addGroup(name: string): void {
    this.groupList.ensure(name);
    this.rearranged();
  }

  changeGroup(name: string, change: { name?: string; folded?: boolean; position?: number }): void {
    const members = change.name === undefined ? [] : this.nodesIn(name);
    this.storage.batch(() => {
      const group = this.groupList.change(name, change).name;
      for (const node of members) node.change({ group });
    });
    this.rearranged();
  }

  removeGroup(name: string): void {
    if (this.nodesIn(name).length > 0) {
      throw new UserError(
        `The group ${name} is not empty. Move its worlds with /world move first.`,
      );
    }
    this.groupList.remove(name);
    this.rearranged();
  }

  /** Restores an account's nodes, or makes its first. */
  addWorld(account: HubAccount): void {
    const restored = this.storage
      .of(account)
      .entries<NodeRecord>()
      .filter(([, record]) => isWhole(this.core, `An entry of ${account.name}`, record, NODE_SHAPE))
      .map(([id, record]) => new HubNode(this, account, id, record));
    const world = restored.find((node) => node.kind === 'world') ?? this.newWorld(account);
    const nodes = {
      world,
      room: new NameMap<HubNode>(account),
      buddy: new NameMap<HubNode>(account),
    };
    for (const node of restored) {
      this.groupList.ensure(node.group);
      this.lastOrder = Math.max(this.lastOrder, node.record.order);
      if (node.kind === 'room' || node.kind === 'buddy') nodes[node.kind].add(node);
    }
    this.byAccount.set(account, nodes);
    this.signals.emit('node-added', { account, node: world });
    this.rearranged();
  }

  removeWorld(account: Account): void {
    const nodes = this.unsortedNodes(account);
    this.byAccount.delete(account);
    for (const node of nodes) this.signals.emit('node-removed', { account, node });
    this.rearranged();
  }

  reportBuddy(
    account: Account,
    name: string,
    { status, alias, group }: { status?: Status; alias?: string; group?: string },
  ): void {
    const node = this.add(account, 'buddy', name, group);
    if (alias && node.alias === undefined) node.setAlias(alias);
    const previous = node.buddyStatus;
    const message = status?.message && printableName(status.message);
    if (!status || (status.presence === previous.presence && message === previous.message)) return;

    node.buddyStatus = { presence: status.presence, message };
    const [wasOn, isOn] = [previous.presence !== 'offline', status.presence !== 'offline'];
    if (isOn !== wasOn) {
      this.signals.emit(isOn ? 'buddy-signed-on' : 'buddy-signed-off', { account, node });
    }
    this.signals.emit('buddy-status-changed', { account, node, previous });
    this.signals.emit('world-list-changed', {});
  }

  /** Without a connection nothing is known of buddies. That is no signing off. */
  forgetPresence(account: Account): void {
    for (const node of this.unsortedNodes(account)) node.buddyStatus = OFFLINE;
  }

  changed(node: HubNode): void {
    this.lastOrder = Math.max(this.lastOrder, node.record.order);
    this.storage.of(node.account).set(node.id, node.record);
    const { conversation } = node;
    if (conversation) this.signals.emit('conversation-changed', { conversation });
    this.rearranged();
  }

  /** A world takes along those of its rooms and buddies that were in its group. */
  move(node: HubNode, groupName: string, position: number | undefined): void {
    const followers = node.kind === 'world' ? this.unsortedNodes(node.account) : [];
    const moving = [...new Set([node, ...followers.sort(byOrder)])].filter(
      (each) => each.group === node.group,
    );
    this.addGroup(groupName);
    const group = this.groupList.require(groupName).name;
    const staying = this.nodesIn(group).filter((each) => !moving.includes(each));

    let order = 0;
    this.storage.batch(() => {
      for (const each of staying.toSpliced(position ?? staying.length, 0, ...moving)) {
        order += each.kind === 'world' ? WORLD_SPACING : 1;
        each.change({ group, order });
      }
    });
  }

  private newWorld(account: HubAccount): HubNode {
    const world = new HubNode(this, account, randomId(), {
      kind: 'world',
      name: '',
      group: this.groupList.ensure(DEFAULT_GROUP),
      order: (this.lastOrder += WORLD_SPACING),
      settings: {},
    });
    this.storage.of(account).set(world.id, world.record);
    return world;
  }

  private nodesIn(groupName: string): HubNode[] {
    const { name } = this.groupList.require(groupName);
    return this.nodes().filter((node): node is HubNode => node.group === name);
  }

  private unsortedNodes(account: Account): HubNode[] {
    const nodes = this.byAccount.get(account);
    return nodes ? [nodes.world, ...nodes.room.values(), ...nodes.buddy.values()] : [];
  }

  private rearranged(): void {
    this.sorted = undefined;
    this.signals.emit('world-list-changed', {});
  }
}

function byOrder(a: HubNode, b: HubNode): number {
  return a.record.order - b.record.order;
}
