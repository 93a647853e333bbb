import { xml } from '@xmpp/client';
import { ConnectionError } from 'mudlark/plugin-sdk';
import { domainOf } from './address.js';
import type { Context } from './context.js';
import { NS } from './namespaces.js';
import { ignoreRefusal } from './stream/errors.js';

const QUIET_PERIOD = 60_000;

/** Pings a server that has gone quiet, and ends a connection that has died without a word. */
export function keepAlive({ link, stream, queries, self }: Context): void {
  let heard = false;
  stream.client.on('element', () => (heard = true));

  link.hub.timers.every(QUIET_PERIOD, () => {
    if (!heard) {
      queries
        .get(xml('ping', { xmlns: NS.ping }), domainOf(self))
        .catch(ignoreRefusal)
        .catch(() => link.end(new ConnectionError('timeout', 'The server has stopped answering.')));
    }
    heard = false;
  });
}
