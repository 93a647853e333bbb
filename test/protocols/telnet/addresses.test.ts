import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { createServer } from 'node:tls';
import { describe, expect, it, onTestFinished } from 'vitest';
import telnet from '../../../protocols/telnet/index.js';
import { makeCertificates } from '../../support/certificates.js';
import { temporaryFolder } from '../../support/real-server.js';
import { testHub } from './harness.js';

describe('a telnets address', () => {
  it('is played over TLS', async () => {
    const folder = temporaryFolder();
    onTestFinished(folder.remove);
    const { authority, certificate, key } = makeCertificates(folder.path);
    const identity = { cert: readFileSync(certificate), key: readFileSync(key) };
    const server = createServer(identity, (socket) => socket.end('Safe at last.\r\n'));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());

    const t = await testHub();
    t.hub.prefTree.set('/core/net/caFile', authority);
    await t.enter(`/connect telnets://127.0.0.1:${(server.address() as AddressInfo).port}`);
    expect(await t.waitFor('Safe')).toMatchObject({ kind: 'text', text: 'Safe at last.' });
  });

  it('has its own default port', () => {
    expect(telnet.fromUrl!(new URL('telnets://mud.test')).options).toEqual({
      tls: true,
      port: 992,
    });
  });
});
