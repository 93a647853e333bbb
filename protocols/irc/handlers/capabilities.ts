// https://ircv3.net/specs/extensions/capability-negotiation
import { lastParam, type Client } from '../client.js';
import { packLists } from '../wire/line.js';
import type { Sasl } from './sasl.js';

const WANTED = new Set([
  'account-notify',
  'away-notify',
  'batch',
  'cap-notify',
  'chghost',
  'draft/chathistory',
  'echo-message',
  'extended-join',
  'extended-monitor',
  'invite-notify',
  'message-tags',
  'multi-prefix',
  'server-time',
  'userhost-in-names',
  'znc.in/self-message',
]);

/** Asks for what the server offers, logs in, and only then sends the one `CAP END`. */
export function negotiateCapabilities(client: Client, sasl: Sasl): void {
  const { cap } = client.network;
  /** Of what is offered, only what is of use, with its value. */
  const offered = new Map<string, string>();
  let unanswered = 0;
  let isSettled = false;

  const settleIfAnswered = (): void => {
    if (unanswered > 0 || isSettled || client.isRegistered) return;
    isSettled = true;
    const end = (): void => client.sendNow(['CAP', 'END']);
    if (!sasl.isDue) end();
    else if (client.has('sasl')) sasl.start(offered.get('sasl') ?? '', end);
    else sasl.failAsUnoffered();
  };

  const note = (entries: readonly string[]): void => {
    for (const entry of entries) {
      const [name = '', value = ''] = entry.split('=', 2);
      if (WANTED.has(name) || (name === 'sasl' && sasl.isDue)) offered.set(name, value);
    }
  };

  const request = (): void => {
    const missing = [...offered.keys()].filter((name) => !client.has(name));
    // A request is granted or refused whole, so the login must not depend on the others.
    const others = missing.filter((name) => name !== 'sasl');
    const lists = [...packLists(others, ' '), ...missing.filter((name) => name === 'sasl')];
    for (const list of lists) client.sendNow(['CAP', 'REQ'], list);
    unanswered += lists.length;
  };

  const disable = (name: string): void => {
    cap.enabled = cap.enabled.filter((enabled) => enabled !== name);
  };

  const acknowledge = (entry: string): void => {
    const name = entry.replace(/^-/, '');
    disable(name);
    if (name === entry && offered.has(name)) cap.enabled.push(name);
  };

  client.on('CAP', (message) => {
    const [, verb, continuation] = message.params;
    const entries = lastParam(message).split(' ').filter(Boolean);
    const isLastLine = continuation !== '*' || message.params.length < 4;
    switch (verb?.toUpperCase()) {
      case 'LS':
      case 'NEW':
        note(entries);
        if (isLastLine) request();
        break;
      case 'ACK':
        entries.forEach(acknowledge);
        if (isLastLine) unanswered--;
        break;
      case 'NAK':
        unanswered--;
        break;
      case 'DEL':
        entries.forEach(disable);
        entries.forEach((name) => offered.delete(name));
        break;
      default:
        return 'pass';
    }
    if (isLastLine) settleIfAnswered();
    return undefined;
  });

  // A server that predates CAP complains of it, and then goes on by itself.
  client.on(['ERR_UNKNOWNCOMMAND', 'ERR_NOTREGISTERED'], () =>
    client.isRegistered ? 'pass' : undefined,
  );

  client.sendNow(['CAP', 'LS', '302']);
}
