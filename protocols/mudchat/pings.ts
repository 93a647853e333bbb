import type { ChatLink } from './options.js';
import type { Handlers, Peer } from './peer.js';
import { COMMAND } from './wire-format.js';

/** A ping carries any data, which the other side sends back. */
export class Pings {
  private readonly sentAt = new WeakMap<Peer, number>();

  readonly handlers: Handlers = {
    [COMMAND.pingRequest]: (peer, data) => peer.send(COMMAND.pingResponse, data),
    [COMMAND.pingResponse]: (peer, data) => this.receive(peer, Number(data.toString())),
  };

  constructor(private readonly link: ChatLink) {}

  send(peer: Peer): void {
    const now = this.link.hub.timers.now();
    this.sentAt.set(peer, now);
    peer.send(COMMAND.pingRequest, String(now));
  }

  private receive(peer: Peer, sentAt: number): void {
    if (this.sentAt.get(peer) !== sentAt) return;
    this.sentAt.delete(peer);
    const delay = this.link.hub.timers.now() - sentAt;
    this.link.hub.notify.info(`${peer.name} answered in ${delay} ms.`);
  }
}
