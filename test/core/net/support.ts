import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import type { AddressInfo, Server, Socket } from 'node:net';
import { join } from 'node:path';
import type { Wire } from 'mudlark/plugin-sdk';
import { onTestFinished } from 'vitest';

/** Listens on a free loopback port until the test ends. */
export async function listen(server: Server, host = '127.0.0.1') {
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket.on('error', () => undefined)));
  await once(server.listen(0, host), 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return (server.address() as AddressInfo).port;
}

export function closeOf(wire: Wire) {
  return new Promise<Error | undefined>((resolve) => wire.onClose(resolve));
}

export async function linesOf(wire: Wire) {
  const lines: string[] = [];
  wire.readLines((line) => void lines.push(line));
  await closeOf(wire);
  return lines;
}

const AUTHORITY_SETTINGS = `
[ca]
default_ca = test
[test]
database = index.txt
new_certs_dir = .
rand_serial = yes
unique_subject = no
default_md = sha256
copy_extensions = copy
policy = anything
[anything]
commonName = supplied
`;

interface Order {
  issuer?: string;
  names?: string;
  isAuthority?: boolean;
  from?: string;
  until?: string;
}

/** Makes a certificate with any dates, self-signed unless an earlier one is named as its issuer. */
export function issue(folder: string, name: string, order: Order = {}) {
  const { issuer, names = 'DNS:localhost,IP:127.0.0.1', isAuthority = false } = order;
  const { from = '20000101', until = '29990101' } = order;
  const openssl = (...args: string[]) =>
    execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  writeFileSync(join(folder, 'ca.conf'), AUTHORITY_SETTINGS);
  writeFileSync(join(folder, 'index.txt'), '');
  openssl(
    ...['req', '-new', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes'],
    ...['-subj', `/CN=${name}`, '-keyout', `${name}.key`, '-out', `${name}.csr`],
    ...['-addext', isAuthority ? 'basicConstraints=CA:TRUE' : `subjectAltName=${names}`],
  );
  openssl(
    ...['ca', '-batch', '-notext', '-config', 'ca.conf', '-in', `${name}.csr`],
    ...['-startdate', `${from}000000Z`, '-enddate', `${until}000000Z`, '-out', `${name}.crt`],
    ...['-keyfile', `${issuer ?? name}.key`],
    ...(issuer ? ['-cert', `${issuer}.crt`] : ['-selfsign']),
  );
  const read = (extension: string) => readFileSync(join(folder, `${name}.${extension}`), 'utf8');
  return { cert: read('crt'), key: read('key'), path: join(folder, `${name}.crt`) };
}
