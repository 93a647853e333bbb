import { messageOf, type Outgoing, type Session } from 'mudlark/plugin-sdk';
import { Calls } from './calls.js';
import { Files } from './files.js';
import { Groups } from './groups.js';
import { Messages } from './messages.js';
import type { ChatLink } from './options.js';
import type { Handlers, Peer } from './peer.js';
import { Peers } from './peers.js';
import { Pings } from './pings.js';
import { Snooping } from './snooping.js';
import { COMMAND, type Frame } from './wire-format.js';

/** One chat identity and all its calls. */
export class ChatSession implements Session {
  readonly peers: Peers;
  readonly calls: Calls;
  readonly rooms: Groups;
  readonly files: Files;
  readonly pings: Pings;
  readonly snooping: Snooping;
  private readonly messages: Messages;
  private readonly handlers: Handlers;

  constructor(private readonly link: ChatLink) {
    this.peers = new Peers(link, (peer, formerName) => this.rooms.renamed(peer, formerName));
    this.rooms = new Groups(link, this.peers);
    this.messages = new Messages(link, this.peers, this.rooms);
    this.files = new Files(link);
    this.pings = new Pings(link);
    this.snooping = new Snooping(link);
    this.handlers = {
      ...this.peers.handlers,
      ...this.messages.handlers,
      ...this.files.handlers,
      ...this.pings.handlers,
      ...this.snooping.handlers,
    };
    this.calls = new Calls(link, {
      ownName: () => this.peers.ownName,
      connected: (peer) => this.peers.add(peer),
      received: (peer, frame) => void this.receive(peer, frame),
      ended: (peer, error) => this.ended(peer, error),
    });
  }

  async start(): Promise<void> {
    const { host, port, dialect, listen } = this.link.options;
    if (listen) await this.calls.listen();
    if (host && listen) this.calls.call(host, port, dialect).catch((error) => this.warn(error));
    else if (host) await this.calls.call(host, port, dialect);
    else if (!listen) {
      this.link.main.message('Use /chat call HOST PORT, or /chat listen.', { kind: 'info' });
    }
  }

  send(message: Outgoing): void {
    this.messages.send(message);
  }

  async whois(name: string): Promise<Record<string, string>> {
    const { address, client, dialect } = this.peers.require(name);
    return {
      Address: address,
      Client: client,
      Protocol: dialect === 'zchat' ? 'zChat' : 'MudMaster',
    };
  }

  /** Commands without a handler are dropped. Among them are those that send aliases and triggers. */
  private async receive(peer: Peer, { command, data }: Frame): Promise<void> {
    try {
      if (this.link.signal.aborted) return;
      if (command === COMMAND.message) this.snooping.hear(peer, data);
      await this.handlers[command]?.(peer, data);
    } catch (error) {
      this.warn(error);
    }
  }

  private ended(peer: Peer, error: Error | undefined): void {
    const { link, peers } = this;
    if (link.signal.aborted) return;
    for (const family of [this.files, this.snooping, this.rooms, peers]) family.remove(peer);
    // With nothing else going on, the world is that one call, which the hub may then make again.
    const isIdle = peers.all().length === 0 && !this.calls.isListening;
    if (isIdle && link.options.host && !peer.dismissed) link.end(error);
  }

  private warn(error: unknown): void {
    this.link.main.message(messageOf(error), { kind: 'warning' });
  }
}
