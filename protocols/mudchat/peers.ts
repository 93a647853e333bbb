import { decodeText, UserError } from 'mudlark/plugin-sdk';
import type { ChatLink } from './options.js';
import type { Handlers, Peer } from './peer.js';
import { problemWithName, readName } from './phrasing.js';
import { COMMAND } from './wire-format.js';

/** Who is connected, and under which names. They show in the world list as buddies. */
export class Peers {
  ownName: string;
  private readonly peers = new Set<Peer>();

  readonly handlers: Handlers = {
    [COMMAND.nameChange]: (peer, data) => this.rename(peer, readName(decodeText(data))),
    [COMMAND.version]: (peer, data) => (peer.client = readName(decodeText(data))),
    [COMMAND.doNotDisturb]: (peer) => this.link.buddy(peer.name, { status: { presence: 'busy' } }),
    // The addresses of the user's other peers are not given away.
    [COMMAND.requestConnections]: (peer) => peer.send(COMMAND.connectionList),
    [COMMAND.peekConnections]: (peer) => peer.send(COMMAND.peekList),
  };

  constructor(
    private readonly link: ChatLink,
    private readonly onRename: (peer: Peer, formerName: string) => void,
  ) {
    this.ownName = link.options.user;
    link.setSelf(this.ownName);
    for (const { kind, name } of link.hub.worldList.nodes(link.account)) {
      if (kind === 'buddy') link.buddyRemoved(name);
    }
  }

  all(): Peer[] {
    return [...this.peers];
  }

  names(): string[] {
    return this.all().map(({ name }) => name);
  }

  require(name: string): Peer {
    const peer = this.find(name);
    if (peer) return peer;
    throw new UserError(`Nobody named ${name} is connected. /chat lists who is.`);
  }

  add(peer: Peer): void {
    peer.name = this.freeName(peer);
    this.peers.add(peer);
    peer.send(COMMAND.version, 'Mudlark');
    this.link.buddy(peer.name, { status: { presence: 'available' } });
    this.announce(`${peer.name} is connected, from ${peer.address}.`);
  }

  remove(peer: Peer): void {
    this.peers.delete(peer);
    this.link.buddy(peer.name, { status: { presence: 'offline' } });
    this.link.buddyRemoved(peer.name);
    this.announce(`The call with ${peer.name} has ended.`);
  }

  changeOwnName(name: string): void {
    const problem = problemWithName(name);
    if (problem) throw new UserError(problem);
    this.link.account.update({ options: { user: name } });
    this.ownName = name;
    this.link.setSelf(name);
    for (const peer of this.peers) peer.send(COMMAND.nameChange, name);
  }

  private rename(peer: Peer, claimedName: string): void {
    const formerName = peer.name;
    peer.claimedName = claimedName;
    peer.name = this.freeName(peer);
    if (peer.name === formerName) return;
    this.link.buddyRemoved(formerName);
    this.link.buddy(peer.name, { status: { presence: 'available' } });
    this.announce(`${formerName} is now known as ${peer.name}.`);
    this.onRename(peer, formerName);
  }

  private find(name: string): Peer | undefined {
    return this.all().find((peer) => peer.name.toLowerCase() === name.toLowerCase());
  }

  /** Nobody can take another's place, or the user's, by claiming the name. */
  private freeName(peer: Peer): string {
    const isTaken = (name: string): boolean =>
      (this.find(name) ?? peer) !== peer || name.toLowerCase() === this.ownName.toLowerCase();
    let name = peer.claimedName;
    for (let number = 2; isTaken(name); number++) name = `${peer.claimedName}-${number}`;
    return name;
  }

  private announce(text: string): void {
    this.link.main.message(text, { kind: 'event' });
  }
}
