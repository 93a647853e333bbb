// https://modern.ircdocs.horse/#rplisupport-005
import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import type { Client } from '../client.js';

/** Lists, modes that always take a value, those that take one when set, and flags (RFC 2811). */
const DEFAULT_CHANNEL_MODES = ['beI', 'k', 'l', 'aimnqpsrt'];

/** Learns the server's case mapping, prefixes, modes and limits. */
export function handleFeatures(client: Client): void {
  const { options } = client.network;
  options.CHANMODES = DEFAULT_CHANNEL_MODES;
  let hasGreeted = false;

  client.on('RPL_ISUPPORT', (message) => {
    client.interpret({ ...message, params: [client.nick, ...tokensOf(message)] });
    if (message.params.some((token) => token.startsWith('CASEMAPPING='))) {
      client.link.setNaming(options.CASEMAPPING);
    }
  });

  client.on(['RPL_ENDOFMOTD', 'ERR_NOMOTD'], () => {
    if (hasGreeted) return;
    hasGreeted = true;
    client.link.setNaming(options.CASEMAPPING);
    client.events.emit('greeted');
  });
}

/** irc-framework fails on a token without a value, and keeps a malformed PREFIX as text. */
function tokensOf({ params }: IrcMessage): string[] {
  return params
    .slice(1)
    .filter((token) => /^\w+(?:=\S*)?$/.test(token) && !/^PREFIX=(?!$|\(\w*\))/i.test(token))
    .map((token) => (token.includes('=') ? token : `${token}=`));
}
