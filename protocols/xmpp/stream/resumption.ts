import type { Client, Element, StreamManagement } from '@xmpp/client';
import { NS } from '../namespaces.js';

/** What the next connection needs in order to carry on with a stream. */
export type SuspendedStream = Pick<StreamManagement, 'id' | 'inbound' | 'outbound' | 'outbound_q'>;

/** Carries the library's stream management (XEP-0198) from one connection's client to the next. */
export class Resumption {
  private readonly management: StreamManagement;
  private received: number;

  constructor(
    private readonly client: Client,
    suspended: SuspendedStream | undefined,
    private readonly onLost: (stanza: Element) => void,
  ) {
    this.management = client.streamManagement;
    this.received = suspended?.inbound ?? 0;
    // The library's watchdog runs on the real clock. The session pings on the hub's instead.
    Object.assign(this.management, suspended, { timeout: 0, requestAckInterval: 0 });
    // The library fails to count some queries, and whatever comes in one read with `<enabled/>`.
    // A count that is too low has the server send stanzas twice.
    Object.defineProperty(this.management, 'inbound', {
      get: () => this.received,
      set: () => undefined,
    });

    this.management.on('fail', onLost);
  }

  /** Takes each element that arrives, before the library does. */
  notice(element: Element): void {
    if (this.client.isStanza(element)) this.received++;
    else if (element.is('enabled', NS.streamManagement)) this.received = 0;
    else if (element.is('failed', NS.streamManagement)) this.forgetHandled(element);
  }

  /** What to resume from. If the stream cannot be resumed, it is given up. */
  suspend(): SuspendedStream | undefined {
    const { id, inbound, outbound, outbound_q } = this.management;
    if (id) return { id, inbound, outbound, outbound_q };
    this.giveUp();
    return undefined;
  }

  /** Reports as lost all that the server has not acknowledged. */
  giveUp(): void {
    this.management.id = undefined;
    for (const { stanza } of this.management.outbound_q.splice(0)) this.onLost(stanza);
  }

  /** A server that cannot resume may still say how many stanzas it had taken. */
  private forgetHandled({ attrs }: Element): void {
    this.management.outbound_q.splice(0, Number(attrs.h ?? 0) - this.management.outbound);
  }
}
