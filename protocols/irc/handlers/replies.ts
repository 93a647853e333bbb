import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import { lastParam, senderOf, type Client } from '../client.js';
import { concealLine } from '../conceal.js';
import { nameOf } from '../router.js';

const KIND_OF_STANDARD_REPLY = { FAIL: 'error', WARN: 'warning', NOTE: 'event' } as const;
/** Replies whose last parameter says it all. */
const SELF_CONTAINED = ['RPL_LOCALUSERS', 'RPL_GLOBALUSERS', 'RPL_LOGGEDIN', 'RPL_LOGGEDOUT'];

/** What the server says that changes no state. */
export function handleReplies(client: Client): void {
  const { main } = client.link;

  client.on(SELF_CONTAINED, (message) => client.show(main, lastParam(message), message));
  client.on('RPL_MYINFO', () => undefined);

  client.on('RPL_WALLOPS', (message) => {
    client.show(main, `${senderOf(message)}, to everyone: ${lastParam(message)}`, message);
  });

  // https://ircv3.net/specs/extensions/standard-replies
  for (const [command, kind] of Object.entries(KIND_OF_STANDARD_REPLY)) {
    client.on(command, (message) => {
      client.show(client.front, `${message.params[0]}: ${lastParam(message)}`, message, kind);
    });
  }
}

/** Shows a reply in the room that it names, or else an error where the user is. */
export function showUnhandled(client: Client, message: IrcMessage): void {
  const { command, params } = message;
  const { main } = client.link;
  if (!/^\d{3}$/.test(command)) {
    const line = [command, ...params].join(' ');
    return client.show(main, concealLine(line) ?? line, message);
  }

  const subjects = params.slice(1, -1);
  const isError = /^[45]/.test(command) || nameOf(message).startsWith('ERR_');
  const [subject = ''] = subjects;
  const named = client.network.isChannelName(subject) ? client.openReporter(subject) : undefined;
  const lead = subjects.length > 0 ? subjects.join(' ') + (isError ? ': ' : ' ') : '';
  const where = named ?? (isError ? client.front : main);
  client.show(where, lead + lastParam(message), message, isError ? 'error' : 'event');
}
