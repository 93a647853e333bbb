import { isIPv4 } from 'node:net';
import { userInfo } from 'node:os';
import { ConnectionError } from 'mudlark/plugin-sdk';
import type { IrcLink, IrcOptions } from './settings.js';

export interface Credentials {
  readonly nick: string;
  readonly method: Exclude<IrcOptions['login'], 'auto'>;
  readonly account: string;
  readonly password: string;
  readonly serverPassword: string | undefined;
}

/** Settles who logs in and how, before anything is dialled. */
export async function gatherCredentials(link: IrcLink): Promise<Credentials> {
  const { options } = link;
  const { login } = options;
  const usesPassword = login !== 'none' && login !== 'external';
  const password = usesPassword ? await link.secret('password', { ask: login !== 'auto' }) : '';
  const serverPassword = await link.secret('serverPassword');
  if (password || serverPassword) checkPasswordsAreSafe(options);

  const method = login === 'auto' ? automaticMethod(password, options) : login;
  if (method === 'external' && !(options.tls && options.certificate)) {
    const advice = 'SASL EXTERNAL needs TLS and a client certificate. Set both in /account edit.';
    throw new ConnectionError('settings', advice);
  }
  const nick = options.user || loginName();
  const account = options.account || nick;
  return { nick, method, account, password: password ?? '', serverPassword };
}

export function checkPasswordsAreSafe({ host, tls, allowCleartext }: IrcOptions): void {
  const isLoopback =
    /^(?:localhost|\[?::1\]?)$/i.test(host) || (isIPv4(host) && /^127\./.test(host));
  if (tls || allowCleartext || isLoopback) return;
  throw new ConnectionError(
    'encryption',
    `Your password would go to ${host} unencrypted, so nothing was sent. ` +
      'In /account edit, switch on TLS (usually port 6697) or allow passwords without it.',
  );
}

function automaticMethod(password: string | undefined, options: IrcOptions): Credentials['method'] {
  if (password) return 'plain';
  return options.certificate ? 'external' : 'none';
}

function loginName(): string {
  try {
    return userInfo().username.replace(/^[\d-]+|[^\w-]/g, '') || 'mudlark';
  } catch {
    // A container's user may have no name.
    return 'mudlark';
  }
}
