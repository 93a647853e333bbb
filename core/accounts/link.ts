import {
  ConnectionError,
  type DialOptions,
  type Hub,
  type Link,
  type Wire,
} from '../../plugin-sdk/index.js';
import { printableName } from '../conversations/printable.js';
import { secretKey } from '../secrets/keys.js';
import type { Connection } from './connection.js';
import { ChatReporter, Mentions } from './reporter.js';

/** Strangers can invite without end. */
const MOST_OPEN_INVITATIONS = 10;

/** Makes a protocol's end of a connection. */
export function createLink(connection: Connection): Link {
  const { account, owner } = connection;
  const { worldList, data, signals } = account.services;
  const hub = connection.protocol.hubFor(owner);
  const mentions = new Mentions();
  const whileOpen =
    <Args extends unknown[]>(report: (...args: Args) => unknown) =>
    (...args: Args): void => {
      if (!owner.ended) report(...args);
    };

  return {
    account,
    hub,
    options: account.options,
    signal: owner.signal,
    main: new ChatReporter(connection, mentions),
    direct: (name) => new ChatReporter(connection, mentions, { kind: 'direct', name }),
    room: (name) => new ChatReporter(connection, mentions, { kind: 'room', name }),
    secret: (option, how) => findSecret(connection, hub, option, how?.ask ?? false),
    dial: dialerFor(connection, hub),
    renamed: whileOpen((formerName, name) => account.conversations.rename(formerName, name)),
    buddy: whileOpen((name, details) => worldList.reportBuddy(account, name, details ?? {})),
    buddyRemoved: whileOpen((name) => {
      const node = worldList.find(account, 'buddy', name);
      if (node) worldList.remove(node);
    }),
    invited: whileOpen(inviterFor(connection, hub)),
    data: whileOpen((channel, name, value) => data.receive({ account, channel, name, value })),
    setSelf: whileOpen((name) => {
      account.self = printableName(name);
      mentions.listenFor(name);
      signals.emit('account-changed', { account });
    }),
    setNaming: whileOpen((naming) => account.setNaming(naming)),
    end: (error) => connection.end(error),
  };
}

/** The connection ends with its last wire, so a protocol may close one and dial another. */
function dialerFor(connection: Connection, hub: Hub): (options: DialOptions) => Promise<Wire> {
  let wires = 0;
  return async (options) => {
    wires++;
    const wire = await hub.net.dial({ ...options, account: connection.account }).catch((error) => {
      wires--;
      throw error;
    });
    wire.onClose((error) => {
      // The protocol's own handlers come first, since they may know the cause better.
      setImmediate(() => {
        if (--wires > 0) return;
        const early = new ConnectionError(
          'network',
          'The server closed the connection during login.',
        );
        connection.end(error ?? (connection.session ? undefined : early));
      });
    });
    return wire;
  };
}

async function findSecret(
  { account, protocol }: Connection,
  hub: Hub,
  option: string,
  mayAsk: boolean,
): Promise<string | undefined> {
  const { secrets } = account.services;
  const key = secretKey(account.id, option);
  const known = await secrets.get(key, account);
  if (known || !mayAsk) return known || undefined;

  const label = protocol.info.options[option]?.label ?? option;
  const answer = await hub.requests.input({
    title: `${label} for ${account.name}`,
    description: `It is kept until Mudlark ends. To save it, use /account edit ${account.name}.`,
    masked: true,
    account,
  });
  if (answer === undefined) {
    throw new ConnectionError('cancelled', `${label} is needed to connect.`);
  }
  secrets.remember(key, answer);
  return answer;
}

function inviterFor({ account, owner }: Connection, hub: Hub): Link['invited'] {
  const { signals } = account.services;
  const open = new Set<string>();
  return (room, { from, reason, password }) => {
    const key = account.normalize(room);
    const invitation = { account, room, from };
    if (open.has(key) || !signals.filter('invitation-receiving', invitation)) return;
    const text = `${from} invites you to ${room}.`;
    account.conversation.write(text, { kind: 'event' });
    signals.emit('room-invited', invitation);
    if (open.size >= MOST_OPEN_INVITATIONS) return;

    open.add(key);
    owner.guard(async () => {
      const title = `${text} Join?`;
      const isAccepted = await hub.requests.confirm({ title, description: reason, account });
      open.delete(key);
      if (isAccepted) account.join(room, password).show();
    });
  };
}
