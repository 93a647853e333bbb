import { connect as dial } from 'node:net';
import { checkProtocol, createTestHub } from 'mudlark/testing';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { connect } from '../../../protocols/xmpp/connect.js';
import xmpp from '../../../protocols/xmpp/index.js';
import { makeCertificates } from '../../support/certificates.js';
import { startHub } from '../../support/hub.js';
import { PASSWORD } from '../../support/prosody.js';
import { freePort, temporaryFolder } from '../../support/real-server.js';
import { HEADER, startScriptedXmpp } from './scripted-server.js';
import { startUser } from './user.js';

const folder = temporaryFolder();
const certificates = makeCertificates(folder.path);
afterAll(folder.remove);

const SASL = "xmlns='urn:ietf:params:xml:ns:xmpp-sasl'";
const base64 = (text: string) => Buffer.from(text).toString('base64');
const chat = (from: string, body: string, more = '', id = 'id') =>
  `<message xmlns='jabber:client' type='chat' id='${id}' from='${from}'><body>${body}</body>${more}</message>`;
const forwarded = (message: string) =>
  `<forwarded xmlns='urn:xmpp:forward:0'>${message}</forwarded>`;
const stanzaError = (condition: string) =>
  `<error type='cancel'><${condition} xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error>`;

async function start(options?: Parameters<typeof startScriptedXmpp>[1]) {
  const server = await startScriptedXmpp(certificates, options);
  const alice = await startUser(server, 'alice@localhost', { query: { tls: 'direct' } });
  return { server, alice };
}

async function online(options?: Parameters<typeof startScriptedXmpp>[1]) {
  const started = await start(options);
  await started.alice.account.ready();
  return started;
}

it('passes the checks for every protocol', async () => {
  const passed = await checkProtocol({
    id: 'xmpp',
    options: (port) => ({
      user: 'alice@localhost',
      password: 'x',
      host: '127.0.0.1',
      port,
      tls: 'direct',
    }),
    prepare: (t) => t.hub.prefTree.set('/core/net/caFile', certificates.authority),
    async serve(peer) {
      const server = await startScriptedXmpp(certificates);
      const onward = dial(server.port, '127.0.0.1').on('error', () => undefined);
      onward.write(peer.received);
      peer.socket.on('data', (chunk) => onward.write(chunk));
      onward.on('data', (chunk) => peer.send(chunk));
      void peer.closed.then(() => onward.destroy());
      return { say: (text) => server.send(chat('bob@localhost', text)), hear: server.next };
    },
    conversation: (account) => account.direct('bob@localhost'),
  });
  expect(passed).toContain('drop');
});

describe('logging in', () => {
  async function plainServer(reply: string) {
    const t = await startHub();
    const server = await t.server();
    const alice = await startUser(server, 'alice@localhost');
    const peer = await server.accept();
    await peer.expect("to='localhost'>");
    const header = peer.received.toString();
    peer.send(reply);
    await peer.closed;
    return {
      error: await alice.failure(),
      afterHeader: peer.received.toString().slice(header.length),
      header,
    };
  }

  it('sends nothing to a server that offers no STARTTLS, and names the cause', async () => {
    const mechanisms = `<mechanisms ${SASL}><mechanism>SCRAM-SHA-1</mechanism><mechanism>PLAIN</mechanism></mechanisms>`;
    const { error, afterHeader, header } = await plainServer(
      `${HEADER}<stream:features>${mechanisms}</stream:features>`,
    );
    expect(error.kind).toBe('encryption');
    expect(error.message).toContain('offers no STARTTLS');
    expect(afterHeader).toBe('');
    expect(header).not.toContain('alice');
  });

  it('names a server that speaks something else', async () => {
    const { error } = await plainServer('HTTP/1.1 400 Bad Request\r\n\r\n<html></html>');
    expect(error.message).toContain('does not speak XMPP');
  });

  it('sends a PLAIN password as UTF-8', async () => {
    const { server } = await online();
    expect((await server.next('<auth')).text()).toBe(base64(`\0alice\0${PASSWORD}`));
  });

  it('leaves a server that cannot prove that it knows the password', async () => {
    const { server, alice } = await start({
      mechanism: 'SCRAM-SHA-256',
      script(element, send) {
        const nonce = atob(element.text()).split('r=')[1];
        if (element.is('auth')) {
          send(`<challenge ${SASL}>${base64(`r=${nonce}x,s=c2FsdA==,i=1`)}</challenge>`);
        } else send(`<success ${SASL}>${base64('v=Zm9yZ2Vk')}</success>`);
        return true;
      },
    });
    expect((await alice.failure()).message).toContain('could not prove');
    expect(server.received.map(({ name }) => name)).toEqual(['auth', 'response']);
  });

  it.each(['ANONYMOUS', 'GSSAPI'])('names a server that offers only %s', async (mechanism) => {
    const { alice } = await start({ mechanism });
    expect((await alice.failure()).message).toContain('neither SCRAM nor PLAIN');
  });

  it('tries the SRV targets in turn', async () => {
    const server = await startScriptedXmpp(certificates);
    const records = [await freePort(), server.port].map((port, priority) => ({
      name: '127.0.0.1',
      port,
      priority,
      weight: 1,
    }));
    const resolve = async (name: string) =>
      name === '_xmpps-client._tcp.muc.localhost' ? records : [];
    const t = await createTestHub({
      plugins: [
        {
          ...xmpp,
          id: 'srv',
          schemes: ['srv'],
          load: undefined,
          connect: (link) => connect(link, resolve),
        },
      ],
    });
    onTestFinished(() => t.close());
    t.hub.prefTree.set('/core/net/caFile', server.authority);
    const { account } = t.hub.accounts.open('srv:alice@muc.localhost?password=x');
    await expect.poll(() => account!.state).toBe('connected');
  });
});

describe('what a stranger forges', () => {
  const strangers = ['mallory@evil.test', 'alice@localhost.evil.test', 'alice@localhost/other'];

  it('ignores carbons', async () => {
    const { server, alice } = await online();
    const carbon = (from: string, body: string) =>
      `<message from='${from}'><received xmlns='urn:xmpp:carbons:2'>${forwarded(chat('bob@localhost/x', body))}</received></message>`;
    await server.deliver(
      strangers.map((from) => carbon(from, 'forged')).join('') + carbon('alice@localhost', 'real'),
    );
    expect(alice.said('bob@localhost')).toEqual(['real']);
  });

  it('ignores roster pushes', async () => {
    const { server, alice } = await online();
    const push = (from: string, jid: string) =>
      `<iq type='set' id='push' from='${from}'><query xmlns='jabber:iq:roster'><item jid='${jid}' name='B'><group>Pals</group></item></query></iq>`;
    await server.deliver(
      strangers.map((from) => push(from, 'forged@x')).join('') + push('alice@localhost', 'real@x'),
    );
    expect(alice.buddy('forged@x')).toBeUndefined();
    expect(alice.buddy('real@x')).toMatchObject({ alias: 'B', group: 'Pals' });
  });

  it('ignores replies to queries, even with the right id', async () => {
    const { server, alice } = await start({
      script: (element) => !!element.getChild('query', 'jabber:iq:roster'),
    });
    const { id } = (await server.next('jabber:iq:roster')).attrs;
    const reply = (from: string, jid: string) =>
      `<iq type='result' id='${id}' from='${from}'><query xmlns='jabber:iq:roster'><item jid='${jid}'/></query></iq>`;
    server.send(reply('mallory@evil.test', 'forged@x') + reply('alice@localhost', 'real@x'));
    await alice.account.ready();
    expect(alice.buddy('forged@x')).toBeUndefined();
    expect(alice.buddy('real@x')).toBeDefined();
  });

  it('ignores bookmark events', async () => {
    const { server, alice } = await online();
    const event = (from: string, room: string) =>
      `<message from='${from}'><event xmlns='http://jabber.org/protocol/pubsub#event'><items node='urn:xmpp:bookmarks:1'><item id='${room}'><conference autojoin='true'/></item></items></event></message>`;
    await server.deliver(event('mallory@evil.test', 'trap@x') + event('alice@localhost', 'real@x'));
    expect(alice.find('trap@x')).toBeUndefined();
    expect(alice.find('real@x')).toBeDefined();
  });

  it("ignores corrections of, and receipts for, other people's messages", async () => {
    const { server, alice } = await online();
    alice.say('bob@localhost', 'mine');
    const { id } = (await server.next('mine')).attrs;
    await server.deliver(
      chat('bob@localhost/x', 'true', '', 'first') +
        chat(
          'mallory@evil.test',
          'false',
          "<replace xmlns='urn:xmpp:message-correct:0' id='first'/>",
        ) +
        `<message from='mallory@evil.test'><received xmlns='urn:xmpp:receipts' id='${id}'/></message>`,
    );
    expect(alice.said('bob@localhost')).toEqual(['mine', 'true']);
    expect(await alice.tagsOf('mine')).toEqual(['own']);
  });

  it('gives a stranger no receipt, and no place in the world list', async () => {
    const { server, alice } = await online();
    await server.deliver(
      chat('mallory@evil.test/x', 'there?', "<request xmlns='urn:xmpp:receipts'/>") +
        "<presence from='mallory@evil.test/x'/>",
    );
    expect(server.received.filter(({ name }) => name === 'message')).toEqual([]);
    expect(alice.buddy('mallory@evil.test')).toBeUndefined();
  });
});

describe('the stream', () => {
  it('dates a delayed message, and shows a repeat that is not delayed', async () => {
    const { server, alice } = await online();
    const delay = "<delay xmlns='urn:xmpp:delay' stamp='2002-09-10T23:08:25Z'/>";
    await server.deliver(
      chat('bob@localhost', 'old', delay).repeat(2) + chat('bob@localhost', 'ha').repeat(2),
    );
    expect(alice.said('bob@localhost')).toEqual(['old', 'ha', 'ha']);
    expect((await alice.waitFor('old')).time).toBe(Date.UTC(2002, 8, 10, 23, 8, 25));
  });

  it('says so when a message is end-to-end encrypted', async () => {
    const { server, alice } = await online();
    await server.deliver(
      "<message from='bob@localhost'><encryption xmlns='urn:xmpp:eme:0'/></message>",
    );
    expect(alice.said('bob@localhost')[0]).toContain('cannot read');
  });

  it('survives odd stanzas', async () => {
    const { server, alice } = await online();
    const deep = '<a>'.repeat(20_000) + '</a>'.repeat(20_000);
    await server.deliver(
      `<message/><presence/><iq/><message type='error'/><message from='@'/><iq type='get' id='x'>${deep}</iq>`,
    );
    expect(alice.account.state).toBe('connected');
  });

  it('reads a 60 kB Chinese message that is cut inside its characters', async () => {
    const { server, alice } = await online();
    const bytes = Buffer.from(chat('bob@localhost', '文'.repeat(20_000)));
    for (let at = 0; at < bytes.length; at += 7000) {
      server.send(bytes.subarray(at, at + 7000));
      await new Promise(setImmediate);
    }
    expect((await alice.waitFor('文')).text).toBe('文'.repeat(20_000));
  });

  it.each([
    ['bad XML', '<message></iq>'],
    ['bad XML', '<message><body>&nbsp;</body></message>'],
    ['more than 4 MiB', `<message><body>${'x'.repeat(5 << 20)}`],
  ])('ends on %s', async (cause, text) => {
    const { server, alice } = await online();
    server.send(text);
    expect((await alice.failure()).message).toContain(cause);
  });

  it('pings a quiet server, and gives up on a dead one', async () => {
    let dead = false;
    const { server, alice } = await online({ script: () => dead });
    await alice.clock.advance(60_000);
    await server.next('urn:xmpp:ping');
    await server.deliver('');
    dead = true;
    await alice.clock.advance(150_000);
    expect((await alice.failure()).kind).toBe('timeout');
  });

  it('reads the whole archive when its last message has expired', async () => {
    const { alice } = await online({
      script(element, send) {
        const { id, to } = element.attrs;
        if (to === 'alice@localhost') {
          send(
            `<iq type='result' id='${id}'><query xmlns='http://jabber.org/protocol/disco#info'><feature var='urn:xmpp:mam:2'/></query></iq>`,
          );
          return true;
        }
        const query = element.getChild('query', 'urn:xmpp:mam:2');
        if (!query) return false;
        const result = (from: string, body: string) =>
          `<message from='${from}'><result xmlns='urn:xmpp:mam:2' queryid='${query.attrs.queryid}' id='${body}'>${forwarded(chat('bob@localhost', body))}</result></message>`;
        const paging = query.getChild('set')!;
        if (paging.getChild('after')) {
          send(`<iq type='error' id='${id}'>${stanzaError('item-not-found')}</iq>`);
        } else {
          send(
            result('mallory@evil.test', 'forged') +
              result('alice@localhost', paging.getChild('before') ? 'first' : 'second'),
          );
          send(`<iq type='result' id='${id}'><fin xmlns='urn:xmpp:mam:2' complete='true'/></iq>`);
        }
        return true;
      },
    });
    await alice.waitFor('first');
    await alice.enter('/reconnect');
    await alice.waitFor('second');
    expect(alice.said('bob@localhost')).toEqual(['first', 'second']);
  });
});

describe('rooms', () => {
  const ROOM = 'den@rooms.test';
  const admitted = `<presence from='${ROOM}/alice'><x xmlns='http://jabber.org/protocol/muc#user'><status code='110'/></x></presence>`;

  it('asks for a password, masked', async () => {
    const { server, alice } = await online();
    alice.account.join(ROOM);
    await server.next(`${ROOM}/alice`);
    server.send(
      `<presence type='error' from='${ROOM}/alice'>${stanzaError('not-authorized')}</presence>`,
    );
    expect((await alice.nextRequest()).fields.value).toMatchObject({ masked: true });
    await alice.answer('sesame');
    await server.next('<password>sesame</password>');
  });

  it('hides the comings and goings of an ignored occupant', async () => {
    const { server, alice } = await online();
    await alice.enter('/ignore troll');
    const room = alice.account.join(ROOM);
    await server.next(`${ROOM}/alice`);
    server.send(admitted);
    for (const nick of ['troll', 'bob']) {
      server.send(`<presence from='${ROOM}/${nick}'/>`);
      server.send(`<presence type='unavailable' from='${ROOM}/${nick}'/>`);
    }
    await alice.waitFor('bob left.', room);
    expect(alice.shown(room).filter((line) => /troll|bob/.test(line))).toEqual([
      'bob joined.',
      'bob left.',
    ]);
  });

  it('gives up on a room that never answers, and marks the lines that waited', async () => {
    const { server, alice } = await online();
    alice.account.join(ROOM).send('waiting');
    await server.next(`${ROOM}/alice`);
    await alice.clock.advance(60_000);
    await alice.waitFor('it did not answer');
    expect(await alice.tagsOf('waiting')).toContain('failed');
  });

  it('joins again when the room has forgotten the user', async () => {
    const { server, alice } = await online();
    const joins = () => server.received.filter(({ attrs }) => attrs.to === `${ROOM}/alice`).length;
    alice.account.join(ROOM).send('hello?');
    await expect.poll(joins).toBe(1);
    server.send(admitted);
    const { id } = (await server.next('hello?')).attrs;
    server.send(
      `<message type='error' id='${id}' from='${ROOM}'>${stanzaError('not-acceptable')}</message>`,
    );
    await expect.poll(joins).toBe(2);
    expect(await alice.tagsOf('hello?')).toContain('failed');
  });
});
