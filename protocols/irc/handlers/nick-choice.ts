import { ConnectionError } from 'mudlark/plugin-sdk';
import { lastParam, type Client } from '../client.js';
import { checkNick } from '../names.js';
import { stripFormatting } from '../wire/formatting.js';

/** Every server takes nicks of this length (RFC 2812, 1.2.1). */
const SAFE_NICK_LENGTH = 9;

/** Asks for a nick. If it is taken, tries a few like it and then asks the user. */
export function claimNick(client: Client, wanted: string): void {
  const fallbacks = ['_', '1', '2'].map((suffix) => {
    const stem = wanted.length < SAFE_NICK_LENGTH ? wanted : wanted.slice(0, -1);
    return stem + suffix;
  });
  let fallback: string | undefined;
  let isAsking = false;

  const tryNick = (nick: string): void => {
    client.setNick(nick);
    client.sendNow(['NICK', nick]);
  };

  const ask = async (reason: string): Promise<void> => {
    if (isAsking) return;
    isAsking = true;
    const nick = await askForNick(client, stripFormatting(reason));
    isAsking = false;
    fallback = undefined;
    if (nick) return tryNick(nick);
    const advice = 'No nick was chosen. Set another in /account edit, then /reconnect.';
    client.link.end(new ConnectionError('cancelled', advice));
  };

  client.on(['ERR_NICKNAMEINUSE', 'ERR_UNAVAILRESOURCE', 'ERR_ERRONEOUSNICKNAME'], (message) => {
    if (client.isRegistered) return 'pass';
    const isMalformed = message.command === '432';
    fallback = isMalformed ? undefined : fallbacks.shift();
    if (!fallback) {
      ask(lastParam(message)).catch((error: Error) => client.link.end(error));
      return undefined;
    }
    client.show(client.link.main, `The nick ${client.nick} is taken. Trying ${fallback}.`, message);
    return tryNick(fallback);
  });

  // The holder is often the user's own dead connection, which soon times out.
  client.on(['QUIT', 'NICK'], ({ nick }) => {
    const isFreed = client.key(nick) === client.key(wanted);
    if (isFreed && client.nick === fallback) client.sendChore(['NICK', wanted]);
    return 'pass';
  });

  tryNick(wanted);
}

async function askForNick({ link, nick }: Client, reason: string): Promise<string | undefined> {
  let description = `The server refused ${nick}: ${reason}`;
  for (;;) {
    const title = 'Choose another nick';
    const answer = await link.hub.requests.input({ title, description, account: link.account });
    const problem = answer && checkNick(answer.trim());
    if (!problem) return answer?.trim();
    description = problem;
  }
}
