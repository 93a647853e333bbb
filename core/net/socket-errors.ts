import { ConnectionError, messageOf } from '../../plugin-sdk/index.js';

const TLS_PREFIX = 'ERR_SSL_';

const CAUSES: Readonly<Record<string, string>> = {
  ENOTFOUND: 'there is no host of that name. Check its spelling.',
  EAI_AGAIN: 'the name could not be looked up. Check your network.',
  ECONNREFUSED: 'the connection was refused. Check the port, and that the server is up.',
  ECONNRESET: 'the other side reset the connection.',
  EPIPE: 'the other side closed the connection.',
  ETIMEDOUT: 'the other side did not answer in time.',
  EHOSTUNREACH: 'there is no route to the host. Check your network.',
  ENETUNREACH: 'the network cannot be reached. Check your network.',
  EADDRINUSE: 'the port is in use. Choose another.',
  EADDRNOTAVAIL: 'this machine cannot use that address.',
  EACCES: 'the system does not allow it.',
  EMFILE: 'too many files are open. Raise the limit with ulimit -n.',
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/** Puts a system error into words, after `what` went wrong. */
export function socketError(what: string, error: unknown): ConnectionError {
  if (error instanceof ConnectionError) return error;
  const cause = mostTelling(error);
  const kind = codeOf(cause) === 'ETIMEDOUT' ? 'timeout' : 'network';
  return new ConnectionError(kind, `${what}: ${reasonFor(cause)}`, { cause });
}

export function isTlsError(error: unknown): boolean {
  return codeOf(error).startsWith(TLS_PREFIX);
}

/** OpenSSL's messages are full of its own file names, while its codes read well. */
function reasonFor(error: unknown): string {
  const code = codeOf(error);
  if (!isTlsError(error)) return CAUSES[code] ?? messageOf(error);
  return `${code.slice(TLS_PREFIX.length).replaceAll('_', ' ').toLowerCase()}.`;
}

/** Each of a host's addresses fails in its own way. A refusal at least came from the host. */
function mostTelling(error: unknown): unknown {
  if (!(error instanceof AggregateError)) return error;
  return error.errors.find((each) => codeOf(each) === 'ECONNREFUSED') ?? error.errors[0];
}
