// https://ircv3.net/specs/extensions/monitor
import { UserError, type Roster, type Status } from 'mudlark/plugin-sdk';
import { lastParam, type Client } from '../client.js';
import { checkNick } from '../names.js';
import { packLists } from '../wire/line.js';

const POLL_INTERVAL = 60_000;

interface Buddy {
  readonly name: string;
  /** The server tells of it unasked. Otherwise it is polled. */
  isMonitored: boolean;
  isOnline: boolean;
}

/** Follows the world list's buddies with MONITOR, or with ISON where that is missing or full. */
export class Buddies implements Roster {
  private readonly buddies = new Map<string, Buddy>();
  /** The nicks in each ISON that has not been answered: the answer names only those online. */
  private readonly polls: string[][] = [];
  private hasStarted = false;

  constructor(private readonly client: Client) {
    client.events.on('greeted', () => this.start());
    client.events.on('presence', (nick, status) => this.report(nick, status));

    client.on('RPL_MONONLINE', (message) => {
      for (const nick of nicksIn(lastParam(message))) this.setOnline(nick, true);
    });
    client.on('RPL_MONOFFLINE', (message) => {
      for (const nick of nicksIn(lastParam(message))) this.setOnline(nick, false);
    });
    client.on('ERR_MONLISTFULL', ({ params: [, , nicks = ''] }) => {
      const refused = nicksIn(nicks).flatMap((nick) => this.find(nick) ?? []);
      for (const buddy of refused) buddy.isMonitored = false;
      this.poll(refused);
    });
    client.on('RPL_ISON', (message) => {
      const asked = this.polls.shift();
      if (!asked) return 'pass';
      const online = new Set(client.key(lastParam(message)).split(' '));
      for (const nick of asked) this.setOnline(nick, online.has(client.key(nick)));
      return undefined;
    });
  }

  add(name: string): void {
    const problem = checkNick(name);
    if (problem) throw new UserError(problem);
    this.client.link.buddy(name);
    this.follow([name]);
  }

  remove(name: string): void {
    this.unfollow(name);
    this.client.link.buddyRemoved(name);
  }

  private start(): void {
    const { hub, account } = this.client.link;
    this.hasStarted = true;
    const nodes = hub.worldList.nodes(account).filter(({ kind }) => kind === 'buddy');
    this.follow(nodes.map(({ name }) => name));

    hub.signals.on('node-added', ({ node }) => {
      if (node.account === account && node.kind === 'buddy') this.follow([node.name]);
    });
    hub.signals.on('node-removed', ({ node }) => {
      if (node.account === account && node.kind === 'buddy') this.unfollow(node.name);
    });
    hub.timers.every(POLL_INTERVAL, () => {
      if (this.polls.length > 0) return;
      this.poll([...this.buddies.values()].filter(({ isMonitored }) => !isMonitored));
    });
  }

  private find(nick: string): Buddy | undefined {
    return this.buddies.get(this.client.key(nick));
  }

  private follow(names: readonly string[]): void {
    if (!this.hasStarted) return;
    const isMonitored = this.client.network.options.MONITOR !== undefined;
    const fresh = names.filter((name) => !this.find(name) && !checkNick(name));
    const added = fresh.map((name) => ({ name, isMonitored, isOnline: false }));
    for (const buddy of added) this.buddies.set(this.client.key(buddy.name), buddy);
    if (!isMonitored) return this.poll(added);
    for (const list of packLists(fresh, ',')) this.client.sendChore(['MONITOR', '+', list]);
  }

  private unfollow(name: string): void {
    if (this.find(name)?.isMonitored) this.client.sendChore(['MONITOR', '-', name]);
    this.buddies.delete(this.client.key(name));
  }

  private poll(buddies: readonly Buddy[]): void {
    const names = buddies.map(({ name }) => name);
    for (const list of packLists(names, ' ')) {
      this.polls.push(list.split(' '));
      this.client.sendChore(['ISON'], list);
    }
  }

  /** Neither MONITOR nor ISON knows of absence, so only a change is worth reporting. */
  private setOnline(nick: string, isOnline: boolean): void {
    if (this.find(nick)?.isOnline === isOnline) return;
    if (!isOnline) return this.report(nick, { presence: 'offline' });
    const isAway = this.client.channelsWith(nick).some((channel) => channel.find(nick)?.away);
    this.report(nick, { presence: isAway ? 'away' : 'available' });
  }

  private report(nick: string, status: Status): void {
    const buddy = this.find(nick);
    if (!buddy) return;
    buddy.isOnline = status.presence !== 'offline';
    this.client.link.buddy(buddy.name, { status });
  }
}

/** Reads `nick!user@host,nick`. */
function nicksIn(list: string): string[] {
  return list.split(',').map((mask) => mask.replace(/!.*/, ''));
}
