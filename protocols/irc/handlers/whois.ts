import type { Whois } from 'irc-framework/src/commands/handler.js';
import type { Client } from '../client.js';
import { stripFormatting } from '../wire/formatting.js';
import { formatDuration, formatSeconds } from './dates.js';
import { Query } from './query.js';

type Facts = Record<string, string>;

const WHOIS_PARTS = [
  ...['USER', 'SERVER', 'OPERATOR', 'IDLE', 'CHANNELS', 'ACCOUNT', 'REGNICK', 'HELPOP', 'BOT'],
  ...['SPECIAL', 'ACTUALLY', 'HOST', 'MODES', 'SECURE', 'CERTFP', 'COUNTRY', 'ASN'],
];
const REPLIES = [...WHOIS_PARTS.map((part) => `RPL_WHOIS${part}`), 'RPL_AWAY', 'RPL_ENDOFWHOIS'];

/** Collects the many lines that answer a WHOIS. */
export class WhoisLookups {
  private readonly pending = new Map<string, Query<Facts>>();

  constructor(private readonly client: Client) {
    const queryFor = (nick = ''): Query<Facts> | undefined => this.pending.get(client.key(nick));

    client.on(REPLIES, (message) =>
      queryFor(message.params[1]) ? client.interpret(message) : 'pass',
    );
    // The end of the reply follows, and says the same.
    client.on('ERR_NOSUCHNICK', ({ params }) => (queryFor(params[1]) ? undefined : 'pass'));

    client.interpreter.on('whois', (whois) => {
      const query = queryFor(whois.nick);
      if (whois.error) query?.fail(`Nobody called ${whois.nick} is online.`);
      else query?.resolve(factsOf(whois));
    });
  }

  lookUp(nick: string): Promise<Facts> {
    const key = this.client.key(nick);
    const query =
      this.pending.get(key) ??
      new Query<Facts>(this.client, ['WHOIS', nick], () => this.pending.delete(key));
    this.pending.set(key, query);
    return query.answer;
  }
}

function factsOf(whois: Whois): Facts {
  const facts = {
    Address: `${whois.ident}@${whois.hostname}`,
    Name: whois.real_name,
    Account: whois.account,
    Away: whois.away,
    Channels: whois.channels?.trim(),
    Server: whois.server && `${whois.server} (${whois.server_info})`,
    'IP address': whois.actual_ip,
    Connection: whois.secure ? 'encrypted' : undefined,
    Certificate: whois.certfp,
    Modes: whois.modes,
    Idle: whois.idle && formatDuration(Number(whois.idle)),
    'Online since': whois.logon && formatSeconds(whois.logon),
    Notes: [whois.operator, whois.bot, ...(whois.special ?? [])].filter(Boolean).join('; '),
  };
  return Object.fromEntries(
    Object.entries(facts).flatMap(([label, value]) =>
      value ? [[label, stripFormatting(value)]] : [],
    ),
  );
}
