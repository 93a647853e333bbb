import { randomBytes } from 'node:crypto';
import { resolveSrv } from 'node:dns/promises';
import type { Session } from 'mudlark/plugin-sdk';
import { bareOf, domainOf, localOf, resourceOf } from './address.js';
import { memoryOf } from './memory.js';
import type { XmppLink } from './options.js';
import { Outbox } from './outbox.js';
import { XmppSession } from './session.js';
import type { SrvResolver } from './stream/endpoints.js';
import { Queries } from './stream/queries.js';
import { dialSecurely } from './stream/secure-wire.js';
import { Stream } from './stream/stream.js';

export async function connect(link: XmppLink, resolve: SrvResolver = resolveSrv): Promise<Session> {
  const self = bareOf(link.options.user);
  const nick = link.options.nick || localOf(self);
  const password = (await link.secret('password', { ask: true })) ?? '';
  const wire = await dialSecurely(link, domainOf(self), resolve);

  const device = deviceOf(link);
  const memory = memoryOf(link.account, self);
  const outbox = new Outbox(device, memory.sent);
  const stream = new Stream(link, wire, {
    address: self,
    resource: resourceOf(link.options.user) || `mudlark.${device}`,
    password,
    suspended: memory.suspended,
    onLost: (stanza) => outbox.lost(stanza),
  });
  link.signal.addEventListener('abort', () => {
    memory.suspended = stream.resumption.suspend();
  });

  link.setSelf(nick);
  const queries = new Queries(link, stream, self);
  const session = new XmppSession({ link, self, nick, stream, queries, outbox, memory });
  await session.start(await stream.logIn());
  return session;
}

/** A random name that tells this copy of the program from the user's other clients. */
function deviceOf({ hub, account }: XmppLink): string {
  const store = hub.storage.of(account);
  const device = store.get<string>('device') ?? randomBytes(4).toString('hex');
  store.set('device', device);
  return device;
}
