import { X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { createServer as createPlainServer } from 'node:net';
import { join } from 'node:path';
import { createSecureContext, createServer, type TlsOptions, TLSSocket } from 'node:tls';
import { afterAll, describe, expect, it } from 'vitest';
import { startHub } from '../../support/hub.js';
import { temporaryFolder } from '../../support/real-server.js';
import { closeOf, issue, linesOf, listen } from './support.js';

const host = 'localhost';
const { path: folder, remove } = temporaryFolder();
afterAll(remove);

const root = issue(folder, 'root', { isAuthority: true });
const good = issue(folder, 'good', { issuer: 'root' });
const selfSigned = issue(folder, 'self');
const fingerprintOf = ({ cert }: { cert: string }) => new X509Certificate(cert).fingerprint256;

const greeter = ({ cert, key, ...rest }: TlsOptions) =>
  createServer({ cert, key, ...rest }, (socket) => socket.on('error', () => {}).end('welcome\n'));

async function trustingHub() {
  const t = await startHub();
  t.hub.prefTree.set('/core/net/caFile', root.path);
  return t;
}

describe('a handshake', () => {
  it('names the server and offers its protocols', async () => {
    const t = await trustingHub();
    const server = createServer(
      {
        ALPNProtocols: ['irc'],
        SNICallback: (name, done) => done(null, createSecureContext(name === host ? good : {})),
      },
      (socket) => socket.end(`${socket.servername} ${socket.alpnProtocol}`),
    );
    const tls = { servername: host, alpn: ['irc'] };
    const port = await listen(server);
    const wire = await t.hub.net.dial({ host: '127.0.0.1', port, tls });
    expect([wire.secure, await linesOf(wire)]).toEqual([true, ['localhost irc']]);
    expect(await linesOf(await t.hub.net.dial({ host, port, tls: true }))).toEqual([
      'localhost false',
    ]);
  });

  it('checks an address without sending it as a name', async () => {
    const t = await trustingHub();
    const port = await listen(createServer(good, (socket) => socket.end(`${socket.servername}`)));
    const wire = await t.hub.net.dial({ host: '127.0.0.1', port, tls: true });
    expect(await linesOf(wire)).toEqual(['false']);
  });

  it('says in words that the server wants a client certificate', async () => {
    const t = await trustingHub();
    const port = await listen(greeter({ cert: good.cert, key: good.key, requestCert: true }));
    const wire = await t.hub.net.dial({ host, port, tls: true });
    expect((await closeOf(wire))?.message).toMatch(/: tlsv13 alert certificate required\.$/);
  });

  it('does not retry a server with which it shares no protocol', async () => {
    const t = await trustingHub();
    const port = await listen(createServer({ ...good, ALPNProtocols: ['h2'] }));
    await expect(t.hub.net.dial({ host, port, tls: { alpn: ['irc'] } })).rejects.toMatchObject({
      retry: false,
      message: expect.stringMatching(/no application protocol\.$/),
    });
  });

  it('presents a client certificate', async () => {
    const t = await trustingHub();
    const clientCertificate = join(folder, 'client.pem');
    writeFileSync(clientCertificate, selfSigned.key + selfSigned.cert);
    const server = createServer({ ...good, requestCert: true, rejectUnauthorized: false }, (peer) =>
      peer.end(peer.getPeerCertificate().fingerprint256),
    );
    const port = await listen(server);
    const wire = await t.hub.net.dial({ host, port, tls: { clientCertificate } });
    expect(await linesOf(wire)).toEqual([fingerprintOf(selfSigned)]);
  });

  it.each([
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${root.cert.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['a bundle with remarks', Buffer.from(`# Café\n${selfSigned.cert}\n${root.cert}`, 'latin1')],
    ['DER', new X509Certificate(root.cert).raw],
  ])('reads authorities saved as %s', async (_, bytes) => {
    const t = await startHub();
    writeFileSync(join(folder, 'saved'), bytes);
    t.hub.prefTree.set('/core/net/caFile', join(folder, 'saved'));
    const wire = await t.hub.net.dial({ host, port: await listen(greeter(good)), tls: true });
    expect(await linesOf(wire)).toEqual(['welcome']);
  });

  it.each([
    ['missing', 'there is no such file'],
    ['ca.conf', 'its contents are not valid'],
  ])('names the unusable file %s', async (name, reason) => {
    const t = await startHub();
    const path = join(folder, name);
    const port = await listen(greeter(good));
    const failure = { kind: 'settings', message: expect.stringContaining(`${path}: ${reason}`) };
    const tls = { clientCertificate: path };
    await expect(t.hub.net.dial({ host, port, tls })).rejects.toMatchObject(failure);
    t.hub.prefTree.set('/core/net/caFile', path);
    await expect(t.hub.net.dial({ host, port, tls: true })).rejects.toMatchObject(failure);
  });

  it.each(['at once', 'in answer'])('explains a plain greeting that comes %s', async (when) => {
    const t = await startHub();
    const server = createPlainServer((socket) => {
      const greet = () => socket.write('Welcome to a plain MUD\r\n');
      if (when === 'at once') greet();
      else socket.once('data', greet);
    });
    const port = await listen(server);
    await expect(t.hub.net.dial({ host, port, tls: true })).rejects.toThrow('does not speak TLS');
  });
});

describe('an untrusted certificate', () => {
  const under = (name: string, order: object) => {
    const authority = issue(folder, name, { isAuthority: true, ...order });
    const leaf = issue(folder, 'leaf', { issuer: name });
    return { ...leaf, cert: leaf.cert + authority.cert };
  };
  const fromRoot = (order: object) => issue(folder, 'leaf', { issuer: 'root', ...order });

  it.each([
    ['it is self-signed', () => selfSigned],
    ['it expired on 2001-02-03', () => fromRoot({ until: '20010203' })],
    ['it is not valid until 2998-01-01', () => fromRoot({ from: '29980101' })],
    ['it is for other.test, not for localhost', () => fromRoot({ names: 'DNS:other.test' })],
    ['it comes from an unknown authority, "stranger"', () => under('stranger', {})],
    [
      'the certificate of its authority "middle" expired on 2002-03-04',
      () => under('middle', { issuer: 'root', until: '20020304' }),
    ],
  ])('is refused because %s', async (reason, make) => {
    const t = await trustingHub();
    const certificate = make();
    const port = await listen(greeter(certificate));
    const failure = t.hub.net.dial({ host, port, tls: true }).catch((error) => error);
    const { description } = await t.nextRequest();
    await t.answer(false);
    expect(await failure).toMatchObject({ kind: 'certificate', retry: false });
    for (const text of [description, (await failure).message]) {
      expect(text).toContain(reason);
      expect(text).toContain(fingerprintOf(certificate));
    }
  });

  it('can be pinned for one host, from run to run, until it changes or is removed', async () => {
    const home = join(folder, 'home');
    const server = greeter(selfSigned);
    const port = await listen(server);
    const first = await startHub({ home });
    const dialled = first.hub.net.dial({ host, port, tls: true });
    await first.answer(true);
    expect(await linesOf(await dialled)).toEqual(['welcome']);
    await first.close();

    const t = await startHub({ home });
    const refusal = async (name: string) => {
      const failure = t.hub.net.dial({ host: name, port, tls: true }).catch((error) => error);
      await t.answer(false);
      return (await failure).message;
    };
    const wire = await t.hub.net.dial({ host: 'LocalHost', port, tls: true });
    expect(await linesOf(wire)).toEqual(['welcome']);
    expect(await refusal('127.0.0.1')).toContain('self-signed');
    await t.enter('/certificate');
    expect(t.shown()).toContain(`localhost:${port} ${fingerprintOf(selfSigned)}`);

    server.setSecureContext(issue(folder, 'impostor'));
    const message = await refusal(host);
    expect(message).toContain('has changed since you pinned it');
    expect(message).toContain(`Pinned fingerprint: ${fingerprintOf(selfSigned)}`);

    server.setSecureContext(selfSigned);
    await t.enter('/certificate remove localhost');
    expect(await refusal(host)).toContain('is not trusted: it is self-signed');
  });

  it('is no longer asked about when the dial has been given up', async () => {
    const t = await startHub();
    const owner = t.hub.child();
    const port = await listen(greeter(selfSigned));
    const failure = owner.net.dial({ host, port, tls: true }).catch((error) => error);
    await t.nextRequest();
    owner.dispose();
    expect(await failure).toMatchObject({ kind: 'cancelled' });
    expect(t.hub.requests.pending()).toEqual([]);
  });
});

describe('STARTTLS', () => {
  async function upgrade(certificate: TlsOptions, goAhead = 'go ahead\n') {
    const t = await trustingHub();
    const heard: string[] = [];
    const server = createPlainServer((plain) => {
      plain.write(goAhead);
      const secure = new TLSSocket(plain, { isServer: true, ...certificate });
      secure.on('error', () => undefined);
      secure.on('data', (data) => secure.end(`heard ${heard.push(String(data))}\n`));
    });
    const wire = await t.hub.net.dial({ host, port: await listen(server) });
    const lines: string[] = [];
    wire.readLines((line) => {
      lines.push(`${wire.secure ? 'secure' : 'plain'}: ${line}`);
      if (line !== 'go ahead') return;
      wire.startTls().catch(() => undefined);
      wire.write('password');
    });
    return { t, lines, heard, closed: closeOf(wire) };
  }

  it('goes on with the same reader, and encrypts what was written meanwhile', async () => {
    const { lines, heard, closed } = await upgrade(good);
    expect(await closed).toBeUndefined();
    expect(lines).toEqual(['plain: go ahead', 'secure: heard 1']);
    expect(heard).toEqual(['password']);
  });

  it.each(['forged\n', 'forg'])('refuses the plain text %j after the go-ahead', async (text) => {
    const { lines, heard, closed } = await upgrade(good, `go ahead\n${text}`);
    expect(await closed).toMatchObject({ kind: 'encryption' });
    expect([lines, heard]).toEqual([['plain: go ahead'], []]);
  });

  it.each([
    [true, undefined, ['password']],
    [false, 'certificate', []],
  ])('sends only if the user trusts the certificate: %s', async (trust, kind, sent) => {
    const { t, heard, closed } = await upgrade(selfSigned);
    await t.answer(trust);
    expect(((await closed) as { kind?: string } | undefined)?.kind).toBe(kind);
    expect(heard).toEqual(sent);
  });
});
