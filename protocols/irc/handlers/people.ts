import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import type { Channel, Occupant } from '../channel.js';
import { lastParam, withReason, type Client } from '../client.js';
import { stripFormatting } from '../wire/formatting.js';
import type { JoinFilter } from './join-filter.js';

/** In a larger channel, asking who is away costs more than it is worth. */
const MAX_MEMBERS_TO_SURVEY = 200;

/** What happens to a person in every channel at once. */
export function handlePeople(client: Client, filter: JoinFilter): void {
  /** Shows it in the channels that the person shares, and in a direct conversation with them. */
  const announce = (message: IrcMessage, text: string): void => {
    const { nick } = message;
    const channels = client.channelsWith(nick).filter((channel) => filter.shows(channel, nick));
    const direct = client.isSelf(nick) ? client.link.main : client.openReporter(nick);
    for (const { reporter } of channels) client.showPassing(reporter, text, message);
    if (direct) client.showPassing(direct, text, message);
  };

  client.on('QUIT', (message) => {
    const { nick, params } = message;
    announce(message, withReason(`${nick} has quit`, params[0]));
    for (const channel of client.channelsWith(nick)) channel.remove(nick);
    client.events.emit('presence', nick, { presence: 'offline' });
  });

  client.on('NICK', (message) => {
    const { nick: former, params } = message;
    const [nick] = params;
    if (!nick) return;
    const isSelf = client.isSelf(former);
    announce(message, `${isSelf ? 'You are' : `${former} is`} now known as ${nick}`);
    for (const channel of client.channelsWith(former)) filter.rename(channel, former, nick);
    update(client, former, { nick });
    if (isSelf) client.setNick(nick);
    else client.link.renamed(former, nick);
    if (client.key(former) === client.key(nick)) return;
    client.events.emit('presence', former, { presence: 'offline' });
    client.events.emit('presence', nick, { presence: 'available' });
  });

  client.on('ACCOUNT', (message) => {
    const [account = '*'] = message.params;
    const change = account === '*' ? 'logged out' : `logged in as ${account}`;
    announce(message, `${message.nick} has ${change}`);
  });

  client.on('CHGHOST', (message) => {
    const [ident = '', host = ''] = message.params;
    if (client.isSelf(message.nick)) client.address = `${ident}@${host}`;
    update(client, message.nick, { host });
    announce(message, `${message.nick} is now at ${ident}@${host}`);
  });

  handleAway(client);
  surveyOnJoining(client);
}

function update(client: Client, nick: string, change: Partial<Occupant>): void {
  for (const channel of client.channels.values()) channel.update(nick, change);
}

function handleAway(client: Client): void {
  client.on('AWAY', ({ nick, params: [reason] }) => {
    update(client, nick, { away: Boolean(reason) });
    const message = reason && stripFormatting(reason);
    const status = reason ? ({ presence: 'away', message } as const) : undefined;
    client.events.emit('presence', nick, status ?? { presence: 'available' });
  });

  client.on('RPL_NOWAWAY', () => update(client, client.nick, { away: true }));
  client.on('RPL_UNAWAY', () => update(client, client.nick, { away: false }));

  // The server repeats this for each message to someone who is away. Once is enough.
  let lastShown = '';
  client.on('RPL_AWAY', (message) => {
    const [, nick = ''] = message.params;
    const text = withReason(`${nick} is away`, lastParam(message));
    if (text !== lastShown) client.show(client.openReporter(nick) ?? client.front, text, message);
    lastShown = text;
  });
}

/** away-notify tells only of changes, so WHO finds those who are away already. */
function surveyOnJoining(client: Client): void {
  const surveyed = new WeakSet<Channel>();
  const awaited = new Set<string>();

  client.events.on('listed', (channel) => {
    if (!client.has('away-notify') || channel.size > MAX_MEMBERS_TO_SURVEY) return;
    if (surveyed.has(channel)) return;
    surveyed.add(channel);
    awaited.add(client.key(channel.name));
    client.sendChore(['WHO', channel.name]);
  });

  client.on('RPL_WHOREPLY', ({ params: [, name = '', , host = '', , nick = '', flags = ''] }) => {
    if (!awaited.has(client.key(name))) return 'pass';
    const away = flags.startsWith('G');
    client.channel(name)?.update(nick, { host, away });
    if (away) client.events.emit('presence', nick, { presence: 'away' });
    return undefined;
  });

  client.on('RPL_ENDOFWHO', ({ params: [, name = ''] }) =>
    awaited.delete(client.key(name)) ? undefined : 'pass',
  );
}
