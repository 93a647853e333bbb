import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { createServer } from 'node:tls';
import { createTestHub } from 'mudlark/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkPasswordsAreSafe } from '../../../protocols/irc/credentials.js';
import { makeCertificates } from '../../support/certificates.js';
import { temporaryFolder } from '../../support/real-server.js';
import { connectScripted, dialScripted } from '../../support/scripted-irc.js';

async function reachChallenge(options) {
  const dialled = await dialScripted({ options });
  await dialled.irc.exchange(':srv CAP * LS :sasl=PLAIN,EXTERNAL');
  expect(await dialled.irc.exchange(':srv CAP * ACK :sasl')).toEqual(['AUTHENTICATE PLAIN']);
  return dialled;
}

describe('capabilities', () => {
  it('reads a list of many lines, asks for what it knows, and ends once', async () => {
    const { irc } = await dialScripted();
    expect(await irc.exchange(':srv CAP * LS * :batch unknown sasl')).toEqual([
      'CAP LS 302',
      'NICK me',
      'USER me 0 * :me',
    ]);
    expect(await irc.exchange(':srv CAP * LS :chghost')).toEqual(['CAP REQ :batch chghost']);
    expect(await irc.exchange(':srv CAP * NAK :batch chghost')).toEqual(['CAP END']);
  });

  it('follows what comes and goes later', async () => {
    const { irc, join, t } = await connectScripted();
    await join();
    expect(await irc.exchange(':srv CAP me NEW :echo-message')).toEqual(['CAP REQ :echo-message']);
    expect(await irc.exchange(':srv CAP me ACK :echo-message')).toEqual([]);
    await irc.exchange(':srv CAP me DEL :echo-message');
    await t.enter('hi');
    await irc.exchange(':me!u@h PRIVMSG #room :from elsewhere');
    expect(t.shown()).toContain('from elsewhere');
  });

  it('logs in to a server that has none', async () => {
    const { irc, account } = await dialScripted();
    await irc.exchange(':srv 421 * CAP :Unknown command', ':srv 001 me :Welcome');
    await account.ready();
    expect(account.self).toBe('me');
  });
});

describe('SASL', () => {
  it.each([
    [297, [400, 1], '+'],
    [298, [400, 4], 'eA=='],
  ])('sends a password of %i bytes in chunks', async (length, lengths, last) => {
    const password = 'x'.repeat(length);
    const { irc } = await reachChallenge({ user: 'u', password });
    const chunks = (await irc.exchange('AUTHENTICATE +')).map((line) => line.split(' ')[1]!);
    expect(chunks.map((chunk) => chunk.length)).toEqual(lengths);
    expect(chunks.at(-1)).toBe(last);
    expect(atob(chunks.join('').replace(/\+$/, ''))).toBe(`\0u\0${password}`);
  });

  it('answers a challenge that has a prefix, and only one', async () => {
    const { irc } = await reachChallenge({ password: 'pw', account: 'acct' });
    expect(await irc.exchange(':srv AUTHENTICATE +', 'AUTHENTICATE +')).toEqual([
      `AUTHENTICATE ${btoa('\0acct\0pw')}`,
    ]);
  });

  it.each([[[':srv 900 me me!u@h me :Logged in']], [[]]])(
    'ends the negotiation once, at 903, after %j',
    async (before) => {
      const { irc } = await reachChallenge({ password: 'pw' });
      await irc.exchange('AUTHENTICATE +');
      expect(await irc.exchange(...before)).toEqual([]);
      expect(await irc.exchange(':srv 903 me :Done', ':srv 903 me :Done')).toEqual(['CAP END']);
    },
  );

  it.each([
    [
      'a wrong password',
      [':srv CAP * LS :sasl', ':srv CAP * ACK :sasl', ':srv 904 me :Bad'],
      'Bad',
    ],
    ['no offer', [':srv CAP * LS :'], 'does not offer SASL'],
    ['a refused request', [':srv CAP * LS :sasl', ':srv CAP * NAK :sasl'], 'does not offer SASL'],
    ['another mechanism', [':srv CAP * LS :sasl=GSSAPI', ':srv CAP * ACK :sasl'], 'not PLAIN'],
    ['a welcome that skips it', [':srv 001 me :Welcome'], 'does not offer SASL'],
  ])('stops the login for good at %s', async (_, lines, cause) => {
    const { irc, account, t } = await dialScripted({ options: { password: 'pw' } });
    irc.say(...lines);
    await t.waitFor(cause);
    await irc.peer.closed;
    expect(account).toMatchObject({ state: 'disconnected', error: { kind: 'authentication' } });
    expect(String(irc.peer.received)).not.toContain('CAP END');
  });

  it('logs in with a client certificate', async () => {
    const folder = temporaryFolder();
    const files = makeCertificates(folder.path);
    const [cert, key] = [readFileSync(files.certificate), readFileSync(files.key)];
    const certificate = join(folder.path, 'client.pem');
    writeFileSync(certificate, Buffer.concat([cert, key]));
    const server = createServer({ cert, key, requestCert: true, rejectUnauthorized: false });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const t = await createTestHub();
    onTestFinished(async () => {
      await t.close();
      server.close();
      folder.remove();
    });

    t.hub.prefTree.set('/core/net/caFile', files.authority);
    const query = new URLSearchParams({ certificate });
    t.hub.accounts.open(`ircs://me@127.0.0.1:${server.address().port}?${query}`);
    const [socket] = await once(server, 'secureConnection');
    const replies = {
      'CAP LS 302': 'CAP * LS :sasl=EXTERNAL',
      'CAP REQ :sasl': 'CAP * ACK :sasl',
      'AUTHENTICATE EXTERNAL': 'AUTHENTICATE +',
      'AUTHENTICATE +': '903 me :Done',
      'CAP END': '001 me :Welcome',
      'QUIT :Leaving': 'ERROR :Bye',
    };
    createInterface(socket).on('line', (line) => {
      if (replies[line]) socket.write(`:srv ${replies[line]}\r\n`);
      if (line.startsWith('QUIT')) socket.end();
    });
    await t.hub.accounts.list()[0]!.ready();
    expect(socket.getPeerCertificate().subject.CN).toBe('localhost');
  });
});

describe('passwords', () => {
  it('sends the server password before the nick, and stops if it is wrong', async () => {
    const { irc, account, t } = await dialScripted({ options: { serverPassword: 'open sesame' } });
    expect((await irc.exchange()).slice(1, 3)).toEqual(['PASS :open sesame', 'NICK me']);
    irc.say(':srv 464 me :Password incorrect');
    await t.waitFor('server password is wrong');
    expect(account.state).toBe('disconnected');
  });

  it('identifies to NickServ without showing it, even when it is echoed', async () => {
    const { irc, t } = await dialScripted({ options: { login: 'nickserv', password: 's3cret' } });
    await irc.exchange(':srv CAP * LS :');
    const sent = await irc.exchange(':srv 001 me :Welcome');
    expect(sent).toEqual(['PRIVMSG NickServ :IDENTIFY me s3cret']);
    await irc.exchange(`:me!u@h ${sent[0]}`);
    expect((await t.waitFor('IDENTIFY')).text).toBe('IDENTIFY ********');
  });

  it('lets them travel unencrypted only on loopback, or when told to', () => {
    const check = (options) => () => checkPasswordsAreSafe({ tls: false, ...options });
    expect(check({ host: 'irc.example' })).toThrow(/unencrypted, so nothing was sent/);
    expect(check({ host: '127.0.0.1.example' })).toThrow(/unencrypted/);
    expect(check({ host: 'irc.example', tls: true })).not.toThrow();
    expect(check({ host: 'irc.example', allowCleartext: true })).not.toThrow();
    expect(check({ host: 'localhost' })).not.toThrow();
  });
});

describe('a nick that is taken', () => {
  const taken = ':srv 433 * x :Nickname is already in use';

  it('gets three more tries, and then a question', async () => {
    const { irc, t } = await dialScripted();
    await irc.exchange();
    expect(await irc.exchange(...Array(8).fill(taken))).toEqual([
      'NICK me_',
      'NICK me1',
      'NICK me2',
    ]);
    expect(t.hub.requests.pending()).toHaveLength(1);
    await t.answer('two words');
    expect((await t.nextRequest()).description).toContain('one word');
    await t.answer('other');
    expect(await irc.exchange()).toEqual(['NICK other']);
  });

  it('ends the connection if the question is cancelled', async () => {
    const { irc, t, account } = await dialScripted();
    irc.say(':srv 432 * me :Erroneous nickname');
    (await t.nextRequest()).cancel();
    await t.waitFor('No nick was chosen');
    expect(account.state).toBe('disconnected');
  });

  it('is taken back when its holder quits', async () => {
    const { irc } = await dialScripted();
    await irc.exchange(taken, ':srv 001 me_ :Welcome');
    expect(await irc.exchange(':me!u@h QUIT :Ping timeout')).toEqual(['NICK me']);
  });
});

describe('a connection', () => {
  it('signs what is typed before the welcome with the nick, and sends it afterwards', async () => {
    const { irc, t } = await dialScripted();
    await irc.exchange();
    await t.enter('/msg bob early');
    expect((await t.waitFor('early')).from).toBe('me');
    irc.say(':srv 001 me :Welcome');
    expect(await irc.peer.nextLine()).toBe('PRIVMSG bob :early');
  });

  it('is given up when no welcome comes', async () => {
    const { irc, t, account } = await dialScripted();
    await irc.exchange();
    await t.clock.advance(90_000);
    expect(account.error?.message).toContain('gave no welcome');
  });

  it('shows lag, and is given up after two minutes of silence', async () => {
    const { irc, t, account } = await connectScripted();
    await t.clock.advance(62_000);
    expect(t.hub.indicators.list(account)).toMatchObject([
      { label: 'Lag', text: { text: '2.0 s' } },
    ]);
    const [ping] = await irc.exchange();
    await irc.exchange(ping!.replace('PING', ':srv PONG srv'));

    await t.clock.advance(58_000 + 119_000);
    expect(account.state).toBe('connected');
    await t.clock.advance(1000);
    expect(account).toMatchObject({ state: 'waiting', error: { kind: 'timeout' } });
  });

  it("names the server's reason for ending it, and tries again unless banned", async () => {
    const { irc, t, account, accept } = await connectScripted();
    irc.say('ERROR :Closing link: (Excess Flood)');
    await t.waitFor('Excess Flood');
    await t.clock.advance(3000);
    (await accept()).say(':srv 465 me :Go away');
    await t.waitFor('banned from this server: Go away');
    expect(account.state).toBe('disconnected');
  });
});
