import { parseValue } from '../../plugin-sdk/field-values.js';
import { type FieldValue, type ProtocolInfo, UserError } from '../../plugin-sdk/index.js';
import { optionOf } from './account-record.js';

/** What a URL says about an account. */
export interface Target {
  readonly protocol: ProtocolInfo;
  readonly options: Record<string, FieldValue>;
  /** The options that tell this account from others. The rest only adjust it. */
  readonly identity: readonly string[];
  readonly room: string | undefined;
  readonly name: string | undefined;
}

export function looksLikeUrl(text: string): boolean {
  return /^[a-z][a-z0-9+.-]*:(?!\d+$)./i.test(text);
}

export function readTarget(text: string, protocols: readonly ProtocolInfo[]): Target {
  const url = parseUrl(text);
  const scheme = url.protocol.slice(0, -1);
  const protocol = protocols.find((candidate) => candidate.schemes.includes(scheme));
  if (!protocol) {
    const known = protocols.flatMap((candidate) => candidate.schemes).join(', ');
    throw new UserError(`No enabled plugin opens ${scheme}: addresses. These work: ${known}.`);
  }

  const parts = {
    host: url.hostname.replace(/^\[(.*)\]$/, '$1').toLowerCase(),
    port: url.port,
    user: url.username,
    password: url.password,
  };
  const given = Object.entries(parts)
    .filter(([key, value]) => value !== '' && Object.hasOwn(protocol.options, key))
    .map(([key, value]): [string, string] => [key, decode(value)]);
  const special = protocol.fromUrl?.(url) ?? {};
  const own = Object.entries(special.options ?? {}).filter(([, value]) => value !== undefined);
  const options = {
    ...readOptions(protocol, given),
    ...Object.fromEntries(own),
    ...readOptions(protocol, url.searchParams),
  };
  const identity = ['host', 'port', 'user', ...own.map(([key]) => key)];
  return { protocol, options, identity, room: special.room, name: special.name };
}

/** Reads options as a user writes them. */
export function readOptions(
  protocol: ProtocolInfo,
  written: Iterable<[key: string, text: string]>,
): Record<string, FieldValue> {
  const values = [...written].map(([key, text]) => [
    key,
    parseValue(optionOf(protocol, key), text),
  ]);
  return Object.fromEntries(values) as Record<string, FieldValue>;
}

function parseUrl(text: string): URL {
  // People add options at the end, also after a `#room`, where a URL would take them for its name.
  const ordered = text.replace(/^([^?#]*)(#[^?]*)(\?\w+=.*)$/s, '$1$3$2');
  if (URL.canParse(ordered)) return new URL(ordered);
  // The address is not repeated, since it may hold a password.
  throw new UserError(
    'That address is malformed. Write SCHEME://HOST:PORT, with a port up to 65535.',
  );
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
