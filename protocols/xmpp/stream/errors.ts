import type { Element } from '@xmpp/client';
import { ConnectionError, type ConnectionErrorKind, UserError } from 'mudlark/plugin-sdk';

interface Fault {
  /** One of RFC 6120's defined conditions, such as `item-not-found`. */
  readonly condition: string;
  /** The condition and the server's own words, to show. */
  readonly description: string;
}

/** Reads a stream error, a stanza's `<error>` or a SASL `<failure>`, which share one shape. */
function faultOf(error: Element | undefined): Fault {
  const named = error?.getChildElements().find(({ name }) => name !== 'text');
  const condition = named?.name ?? 'undefined-condition';
  const words = condition.replaceAll('-', ' ');
  const text = error?.getChildText('text');
  return { condition, description: text ? `${words}: ${text.replace(/\.$/, '')}` : words };
}

export function stanzaFault(stanza: Element): Fault {
  return faultOf(stanza.getChild('error'));
}

/** The other side answered a query with an error. */
export class Refusal extends UserError {
  readonly condition: string;

  constructor(who: string, reply: Element) {
    const { condition, description } = stanzaFault(reply);
    super(`${who} refused (${description}).`);
    this.condition = condition;
  }
}

/** For `catch`, after a query about something that a server need not offer. */
export function ignoreRefusal(error: unknown): undefined {
  if (error instanceof Refusal) return undefined;
  throw error;
}

const FINAL_STREAM_ERRORS = new Map<string, [ConnectionErrorKind, string]>([
  ['conflict', ['rejected', 'Another client has taken this session. /connect takes it back.']],
  ['host-unknown', ['settings', 'Check the address and host with /account edit.']],
  ['not-authorized', ['authentication', 'Check the account with /account edit.']],
  ['see-other-host', ['settings', 'Set the host that it has moved to with /account edit.']],
]);

export function streamError(error: Element): ConnectionError {
  const { condition, description } = faultOf(error);
  const [kind, advice] = FINAL_STREAM_ERRORS.get(condition) ?? ['network', ''];
  const newHost = error.getChildText('see-other-host');
  const cause = newHost ? `${description}: ${newHost}` : description;
  return new ConnectionError(kind, `The server ended the stream (${cause}). ${advice}`.trim());
}

export function loginError(failure: Element): ConnectionError {
  const { condition, description } = faultOf(failure);
  if (condition === 'temporary-auth-failure') {
    return new ConnectionError('network', `The server cannot log you in now (${description}).`);
  }
  return new ConnectionError(
    'authentication',
    `The server refused the login (${description}). Check the address and password with /account edit.`,
  );
}
