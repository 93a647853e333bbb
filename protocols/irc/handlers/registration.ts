import { ConnectionError, type Registration } from 'mudlark/plugin-sdk';
import { lastParam, type Client } from '../client.js';
import type { Credentials } from '../credentials.js';
import { stripFormatting } from '../wire/formatting.js';
import { negotiateCapabilities } from './capabilities.js';
import { claimNick } from './nick-choice.js';
import { Sasl } from './sasl.js';

const WELCOME_TIMEOUT = 90_000;

/** Logs in, and resolves at the server's welcome. A failure ends the link, with its cause. */
export function register(client: Client, credentials: Credentials): Promise<void> {
  const { link } = client;
  const { nick, method, account, password, serverPassword } = credentials;
  const sasl = new Sasl(client, credentials);

  // CAP and PASS come first, since NICK and USER alone would complete the registration.
  negotiateCapabilities(client, sasl);
  if (serverPassword) client.sendNow(['PASS'], serverPassword);
  claimNick(client, nick);
  client.sendNow(['USER', link.options.ident || nick, '0', '*'], link.options.realName || nick);
  handleRefusals(client);

  const timeout = limitWait(client);
  return new Promise((resolve, reject) => {
    link.signal.addEventListener('abort', () => reject(link.signal.reason));
    client.on('RPL_WELCOME', ({ params: [given = nick] }) => {
      if (client.isRegistered) return 'pass';
      if (sasl.isDue) return sasl.failAsUnoffered();
      timeout.dispose();
      client.isRegistered = true;
      client.setNick(given);
      if (method === 'nickserv') {
        client.send(['PRIVMSG', 'NickServ'], `IDENTIFY ${account} ${password}`);
      }
      client.events.emit('registered');
      resolve();
      return 'pass';
    });
  });
}

function limitWait({ link }: Client): Registration {
  return link.hub.timers.every(WELCOME_TIMEOUT, () => {
    const isAsking = link.hub.requests.pending().some(({ account }) => account === link.account);
    if (isAsking) return;
    const advice = 'Check that the port is for IRC, and whether it needs TLS.';
    const text = `${link.options.host} gave no welcome in ${WELCOME_TIMEOUT / 1000} s. ${advice}`;
    link.end(new ConnectionError('timeout', text));
  });
}

function handleRefusals(client: Client): void {
  const { link } = client;
  const refusedPassword = (): ConnectionError =>
    new ConnectionError(
      'authentication',
      'The server password is wrong or missing. Set it in /account edit.',
    );

  client.on('ERR_PASSWDMISMATCH', () => {
    // Later, this is the answer to OPER.
    if (client.isRegistered) return 'pass';
    return link.end(refusedPassword());
  });

  client.on('ERR_YOUREBANNEDCREEP', (message) => {
    const reason = stripFormatting(lastParam(message));
    link.end(new ConnectionError('rejected', `You are banned from this server: ${reason}`));
  });

  client.on('ERROR', (message) => {
    const reason = stripFormatting(lastParam(message));
    if (client.isQuitting) return;
    // ngIRCd refuses a password with no numeric.
    if (!client.isRegistered && /password/i.test(reason)) return link.end(refusedPassword());
    link.end(new ConnectionError('network', `The server ended the connection: ${reason}`));
  });
}
