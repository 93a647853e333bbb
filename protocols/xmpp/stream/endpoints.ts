import type { SrvRecord } from 'node:dns';
import { isIP } from 'node:net';
import { ConnectionError } from 'mudlark/plugin-sdk';

export type SrvResolver = (name: string) => Promise<SrvRecord[]>;

export interface Endpoint {
  readonly host: string;
  readonly port: number;
  readonly directTls: boolean;
}

interface ServerOptions {
  readonly host: string;
  readonly port: number;
  readonly tls: 'starttls' | 'direct';
}

/** Where to try, in order: RFC 6120 section 3.2, with XEP-0368's records for direct TLS. */
export async function findEndpoints(
  domain: string,
  { host, port, tls }: ServerOptions,
  resolve: SrvResolver,
): Promise<Endpoint[]> {
  const directTls = tls === 'direct';
  const fallback = { host: host || domain, port: port || (directTls ? 5223 : 5222), directTls };
  if (host || port || isIP(domain) || domain === 'localhost') return [fallback];

  const lookUp = async (service: string): Promise<(SrvRecord & Endpoint)[]> => {
    const records = await resolve(`_${service}._tcp.${domain}`).catch(() => []);
    const directTls = service === 'xmpps-client';
    return records.map((record) => ({ ...record, host: record.name, directTls }));
  };
  const [direct, startTls] = await Promise.all([lookUp('xmpps-client'), lookUp('xmpp-client')]);

  // A target of "." says that the service is not offered. Node gives it as an empty name.
  const offered = [...direct, ...startTls].filter(({ name }) => name !== '' && name !== '.');
  if (offered.length > 0) return inOrder(offered);
  if (startTls.length === 0) return [fallback];
  throw new ConnectionError(
    'settings',
    `DNS says that ${domain} has no XMPP service. Check the address.`,
  );
}

/** RFC 2782: lowest priority first, and among equals a draw in proportion to weight. */
function inOrder(records: (SrvRecord & Endpoint)[]): Endpoint[] {
  return records
    .map((record) => ({ ...record, draw: record.weight && Math.random() ** (1 / record.weight) }))
    .sort((a, b) => a.priority - b.priority || b.draw - a.draw)
    .map(({ host, port, directTls }) => ({ host, port, directTls }));
}
