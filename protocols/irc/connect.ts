import parseLine from 'irc-framework/src/irclineparser.js';
import { messageOf } from 'mudlark/plugin-sdk';
import { Client } from './client.js';
import { gatherCredentials } from './credentials.js';
import { Buddies } from './handlers/buddies.js';
import { Ctcps } from './handlers/ctcps.js';
import { Deliveries } from './handlers/deliveries.js';
import { handleFeatures } from './handlers/features.js';
import { History } from './handlers/history.js';
import { JoinFilter } from './handlers/join-filter.js';
import { watchLag } from './handlers/lag.js';
import { handleMembership } from './handlers/membership.js';
import { Messages } from './handlers/messages.js';
import { handleModes } from './handlers/modes.js';
import { handlePeople } from './handlers/people.js';
import { register } from './handlers/registration.js';
import { handleReplies, showUnhandled } from './handlers/replies.js';
import { RoomList } from './handlers/room-list.js';
import { handleTopics } from './handlers/topics.js';
import { Typing } from './handlers/typing.js';
import { WhoisLookups } from './handlers/whois.js';
import { IrcSession, type SessionParts } from './session.js';
import type { IrcLink } from './settings.js';
import { Transport } from './wire/transport.js';

export async function connect(link: IrcLink): Promise<IrcSession> {
  const credentials = await gatherCredentials(link);
  const { host, port, tls, certificate } = link.options;
  const clientCertificate = certificate || undefined;
  const wire = await link.dial({ host, port, tls: tls && { clientCertificate } });

  const client = new Client(link, new Transport(link, wire));
  const registered = register(client, credentials);
  const session = new IrcSession(client, addHandlers(client));
  client.transport.read((line) => receive(client, line));
  await registered;
  return session;
}

/** Where two families handle one reply, the one that comes first here is asked first. */
function addHandlers(client: Client): SessionParts {
  const joinFilter = new JoinFilter(client);
  const parts = {
    whois: new WhoisLookups(client),
    deliveries: new Deliveries(client),
    roomList: new RoomList(client),
    buddies: new Buddies(client),
    typing: new Typing(client),
    ctcps: new Ctcps(client),
  };
  const messages = new Messages(client, { ...parts, history: new History(client) });
  client.on(['PRIVMSG', 'NOTICE'], (message) => messages.receive(message));
  handleFeatures(client);
  handleMembership(client, joinFilter);
  handlePeople(client, joinFilter);
  handleModes(client);
  handleTopics(client);
  handleReplies(client);
  watchLag(client);
  return parts;
}

function receive(client: Client, line: string): void {
  const message = parseLine(line);
  try {
    if (message.command && !client.route(message)) showUnhandled(client, message);
  } catch (error) {
    // One malformed line is no reason to lose the connection.
    const text = `Skipped a ${message.command} line from the server: ${messageOf(error)}`;
    client.link.main.message(text, { kind: 'warning' });
  }
}
