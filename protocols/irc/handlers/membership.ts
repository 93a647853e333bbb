import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import { Channel } from '../channel.js';
import { lastParam, senderOf, withReason, type Client } from '../client.js';
import { nameOf } from '../router.js';
import type { JoinFilter } from './join-filter.js';

const ADVICE_BY_REFUSAL: Readonly<Record<string, string>> = {
  ERR_BADCHANMASK: 'Check how the name is written.',
  ERR_BADCHANNELKEY: 'Give its key: /join ROOM KEY.',
  ERR_BANNEDFROMCHAN: 'Ask one of its operators.',
  ERR_CHANNELISFULL: 'Try /join again later.',
  ERR_INVITEONLYCHAN: 'Ask one of its operators for an invitation.',
  ERR_NEEDREGGEDNICK: 'Log in to an account first: see /help irc.',
  ERR_NOSUCHCHANNEL: 'Check how the name is written.',
  ERR_TOOMANYCHANNELS: 'Leave another with /part.',
};

/** Who is in which channel: joins, parts, kicks, invitations and lists of names. */
export function handleMembership(client: Client, filter: JoinFilter): void {
  client.on('JOIN', (message) => {
    const { nick, hostname, params } = message;
    const [name = ''] = params;
    if (client.isSelf(nick)) return enter(client, name, message);
    const channel = client.channel(name);
    if (!channel) return;
    channel.add({ nick, modes: '', host: hostname });
    if (filter.shows(channel, nick)) {
      client.showPassing(channel.reporter, describeJoin(message), message);
    }
  });

  client.on('PART', (message) => {
    const { nick, params } = message;
    const [name = '', reason] = params;
    if (client.isSelf(nick)) client.leaving.delete(client.key(name));
    const channel = client.channel(name);
    if (!channel) return;
    const who = client.isSelf(nick) ? 'You have' : `${nick} has`;
    if (filter.shows(channel, nick)) {
      client.showPassing(
        channel.reporter,
        withReason(`${who} left ${channel.name}`, reason),
        message,
      );
    }
    removeFrom(client, channel, nick);
  });

  client.on('KICK', (message) => {
    const [name = '', nick = '', reason] = message.params;
    const channel = client.channel(name);
    if (!channel) return;
    const isSelf = client.isSelf(nick);
    const text = withReason(`${senderOf(message)} has kicked ${isSelf ? 'you' : nick}`, reason);
    if (isSelf) client.show(channel.reporter, `${text}. /join goes back in.`, message, 'warning');
    else client.show(channel.reporter, text, message);
    removeFrom(client, channel, nick);
  });

  handleRefusals(client);
  handleNames(client);
  handleInvitations(client);
}

function enter(client: Client, name: string, message: IrcMessage): void {
  const { nick, ident, hostname } = message;
  if (hostname) client.address = `${ident}@${hostname}`;
  const key = client.key(name);
  if (!name || client.leaving.has(key)) return;
  const channel = new Channel(client, name);
  client.channels.set(key, channel);
  channel.reporter.joined();
  channel.replaceAll([{ nick, modes: '', host: hostname }]);
  client.show(channel.reporter, `You have joined ${name}`, message);
  client.events.emit('joined', channel);
}

function removeFrom(client: Client, channel: Channel, nick: string): void {
  if (!client.isSelf(nick)) return channel.remove(nick);
  client.channels.delete(client.key(channel.name));
  channel.reporter.left();
}

/** With extended-join, the account follows the channel's name. */
function describeJoin({ nick, ident, hostname, params: [, account = '*'] }: IrcMessage): string {
  const address = hostname ? ` (${ident}@${hostname})` : '';
  return `${nick}${address} has joined${account === '*' ? '' : `, logged in as ${account}`}`;
}

function handleRefusals(client: Client): void {
  // Leaving a channel that was never entered brings one of these in place of a PART.
  client.on(['ERR_NOTONCHANNEL', 'ERR_NOSUCHCHANNEL'], ({ params: [, name = ''] }) =>
    client.leaving.delete(client.key(name)) ? undefined : 'pass',
  );

  client.on(Object.keys(ADVICE_BY_REFUSAL), (message) => {
    const [, name = ''] = message.params;
    const room = client.channel(name) ? undefined : client.openReporter(name);
    if (!room) return 'pass';
    const reason = lastParam(message).replace(/\.$/, '');
    const text = `Cannot join ${name}: ${reason}. ${ADVICE_BY_REFUSAL[nameOf(message)]}`;
    return client.show(room, text, message, 'error');
  });
}

function handleNames(client: Client): void {
  const interpretIfJoined = (message: IrcMessage, name = ''): 'pass' | void => {
    if (client.channel(name)) return client.interpret(message);
    return client.leaving.has(client.key(name)) ? undefined : 'pass';
  };
  client.on('RPL_NAMEREPLY', (message) => interpretIfJoined(message, message.params[2]));
  client.on('RPL_ENDOFNAMES', (message) => interpretIfJoined(message, message.params[1]));

  client.interpreter.on('userlist', ({ channel: name, users }) => {
    const channel = client.channel(name);
    if (!channel) return;
    channel.replaceAll(
      users.map(({ nick, hostname, modes }) =>
        // irc-framework takes a bare name with a dot in it for a host.
        nick
          ? { nick, host: hostname, modes: modes.join('') }
          : { nick: hostname, host: '', modes: modes.join('') },
      ),
    );
    client.events.emit('listed', channel);
  });
}

function handleInvitations(client: Client): void {
  client.on('INVITE', (message) => {
    const [nick = '', name = ''] = message.params;
    const from = senderOf(message);
    if (client.isSelf(nick)) return client.link.invited(name, { from });
    const channel = client.channel(name);
    if (channel) client.show(channel.reporter, `${from} has invited ${nick}`, message);
  });

  client.on('RPL_INVITING', (message) => {
    const [, nick, name = ''] = message.params;
    const where = client.openReporter(name) ?? client.front;
    client.show(where, `${nick} has been invited to ${name}`, message);
  });
}
