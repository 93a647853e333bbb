import { ConnectionError, type Session } from 'mudlark/plugin-sdk';
import type { TelnetLink } from './account-options.js';
import type { Credentials } from './auto-login.js';
import { TelnetConnection } from './connection.js';
import { findEncoding } from './text/encodings.js';

/** Dials the MUD. It counts as connected at once: logging in is part of the game. */
export async function openSession(link: TelnetLink): Promise<Session> {
  const { host, port, tls } = link.options;
  const encoding = findEncoding(link.options.encoding);
  if (!encoding) {
    const problem = `The encoding "${link.options.encoding}" is unknown.`;
    throw new ConnectionError('settings', `${problem} Change it with /account edit.`);
  }
  const credentials = await credentialsOf(link);
  const wire = await link.dial({ host, port, tls });
  const connection = new TelnetConnection(link, wire, encoding, credentials);
  connection.start();
  return connection;
}

async function credentialsOf(link: TelnetLink): Promise<Credentials | undefined> {
  const { user, login } = link.options;
  if (!user) return undefined;
  link.setSelf(user);
  if (login === 'off') return undefined;
  return { user, style: login, password: await link.secret('password') };
}
