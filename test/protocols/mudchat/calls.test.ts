import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { once } from 'node:events';
import { checkProtocol, createTestHub } from 'mudlark/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { freePort, temporaryFolder } from '../../support/real-server.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');

async function startUser(target: string | ((port: number) => string)) {
  const folder = temporaryFolder();
  const t = await createTestHub();
  onTestFinished(() => t.close().then(folder.remove));
  const server = await t.server();
  const downloads = join(folder.path, 'downloads');
  const url = typeof target === 'string' ? target : target(server.port);
  const main = t.hub.accounts.open(`${url}?downloads=${downloads}`);
  t.frontend.setFocus(main);
  const account = main.account!;
  const find = (name: string) => t.hub.conversations.find(name, account)!;
  const buddies = () =>
    t.hub.worldList.nodes(account).flatMap(({ kind, name }) => (kind === 'buddy' ? name : []));
  return { ...t, folder: folder.path, downloads, main, account, find, buddies, scripted: server };
}

async function startListener() {
  const alice = await startUser('mudchat:Alice');
  await alice.enter('/chat listen 0');
  const { text } = await alice.waitFor('Listening for calls on 127.0.0.1:');
  const port = Number(/:(\d+)/.exec(text)![1]);
  const calledBy = async (name: string, scheme = 'mudchat') => {
    const caller = await startUser(`${scheme}://${name}@127.0.0.1:${port}`);
    await alice.answer(true);
    await caller.account.ready();
    return caller;
  };
  return { alice, port, calledBy };
}

/** A hub in a call with a peer that the test plays. */
async function callScripted() {
  const alice = await startUser((port) => `mudchat://Alice@127.0.0.1:${port}`);
  const peer = await alice.scripted.accept();
  await peer.expect('CHAT:Alice\n');
  peer.send('YES:Eve\n');
  await alice.account.ready();
  const deliver = async (text: string) => {
    peer.send(bytes(`${text}\x1aping\xff`));
    await peer.expect(bytes('\x1bping\xff'));
  };
  return { alice, peer, deliver };
}

describe.each(['mudchat', 'zchat'])('two hubs over %s', (scheme) => {
  it('talk to everybody, to one person and to a group', async () => {
    const { alice, calledBy } = await startListener();
    const bob = await calledBy('Bob', scheme);
    const carol = await calledBy('Carol');
    expect(alice.buddies()).toEqual(['Bob', 'Carol']);

    await bob.enter("héllo 文 'all'");
    expect(await alice.waitFor('héllo', alice.main)).toMatchObject({
      from: 'Bob',
      text: "héllo 文 'all'",
    });
    await alice.enter('/msg bob psst');
    await bob.waitFor('psst');
    expect(bob.shown(bob.find('Alice'))).toEqual(['psst']);

    await alice.enter('/join raid');
    await alice.enter('/invite Bob');
    await alice.enter('/me is ready');
    expect(await bob.waitFor('is ready')).toMatchObject({ kind: 'action', from: 'Alice' });
    await bob.enter('so am I', bob.find('raid'));
    await alice.waitFor('so am I', alice.find('raid'));

    await alice.enter('bye', alice.main);
    await carol.waitFor('bye');
    expect(carol.hub.conversations.list(carol.account)).toEqual([carol.main]);
  });

  it('change names, ping and hang up', async () => {
    const { alice, calledBy } = await startListener();
    const bob = await calledBy('Bob', scheme);
    await bob.enter('/chat name Rob');
    await alice.waitFor('Bob is now known as Rob');
    await alice.enter('/chat ping Rob');
    await alice.waitFor(/Rob answered in \d+ ms/);
    await alice.enter('/chat');
    await alice.waitFor('Rob at 127.0.0.1, with Mudlark');

    await bob.enter('/chat hangup Alice');
    await alice.waitFor('The call with Rob has ended');
    expect(alice.buddies()).toEqual([]);
    await alice.enter('anybody?');
    expect((await alice.waitFor('anybody?')).tags).toContain('failed');
  });

  it.each([0, 1, 128_000, 5001])('send a file of %i bytes', async (size) => {
    const { alice, calledBy } = await startListener();
    const bob = await calledBy('Bob', scheme);
    const content = randomBytes(size);
    writeFileSync(join(bob.folder, 'my map.bin'), content);
    await bob.enter(`/chat send Alice ${join(bob.folder, 'my map.bin')}`);
    await alice.nextRequest();
    expect(existsSync(alice.downloads)).toBe(false);
    await alice.answer(true);
    await alice.waitFor('Saved');
    await bob.waitFor('Sent my map.bin');
    expect(readFileSync(join(alice.downloads, 'my map.bin')).equals(content)).toBe(true);
  });
});

describe('calls', () => {
  it('passes the checks for every protocol', async () => {
    const passed = await checkProtocol({
      id: 'mudchat',
      async serve(peer) {
        await peer.expect('CHAT:');
        peer.send('YES:Eve\n');
        return {
          say: (text) =>
            peer.send(Buffer.concat([bytes('\x04'), Buffer.from(text), bytes('\xff')])),
          hear: (text) => peer.expect(text),
        };
      },
    });
    expect(passed).toContain('drop');
  });

  it('does not listen until asked, nor after being told to stop', async () => {
    const port = await freePort();
    const alice = await startUser('mudchat:Alice');
    alice.account.update({ options: { listenPort: port } });
    await alice.enter('/reconnect');
    await alice.account.ready();
    const knock = async () => {
      const socket = connect(port, '127.0.0.1');
      await once(socket, 'connect').finally(() => socket.destroy());
    };
    await expect(knock()).rejects.toThrow('ECONNREFUSED');
    await alice.enter('/chat listen');
    await knock();
    await alice.enter('/chat unlisten');
    await expect(knock()).rejects.toThrow('ECONNREFUSED');
  });

  it('tells a caller who is refused, who does not call again', async () => {
    const { alice, port } = await startListener();
    const bob = await startUser(`mudchat://Bob@127.0.0.1:${port}`);
    expect((await alice.nextRequest()).title).toContain('Bob at 127.0.0.1');
    await alice.answer(false);
    await bob.waitFor('refused the call');
    expect(bob.account.state).toBe('disconnected');
  });

  it('shows nothing from a caller who was never answered, and withdraws the question', async () => {
    const { alice, port } = await startListener();
    connect(port, '127.0.0.1').end(
      bytes("CHAT:Eve\n1.1.1.14050 \x04Eve chats to everybody, 'spam'\xff"),
    );
    await alice.waitFor('You missed a call from Eve');
    expect(alice.hub.requests.pending()).toEqual([]);
    expect(alice.shown().join()).not.toContain('spam');
  });

  it('keeps apart two peers of one name', async () => {
    const { alice, calledBy } = await startListener();
    await calledBy('Bob');
    await (await calledBy('bob')).enter('it is I');
    expect((await alice.waitFor('it is I')).from).toBe('bob-2');
  });

  it('calls again when its only call drops', async () => {
    const { alice, peer } = await callScripted();
    peer.reset();
    await expect.poll(() => alice.account.state).toBe('waiting');
    while (alice.account.state === 'waiting') await alice.clock.advance(500);
    await (await alice.scripted.accept()).expect('CHAT:Alice');
  });

  it('gives up on a call that nobody answers', async () => {
    const alice = await startUser((port) => `mudchat://Alice@127.0.0.1:${port}`);
    await (await alice.scripted.accept()).expect('CHAT:');
    await alice.clock.advance(120_000);
    expect((await alice.waitFor('did not answer')).kind).toBe('error');
  });

  it('reads Latin-1 and colour, runs nothing, and gives no addresses away', async () => {
    const { alice, peer, deliver } = await callScripted();
    await deliver(
      "\x0a/alias add x y\xff\x04Eve chats to everybody, '\x1b[31mcaf\xe9\x1b]0;title\x07'\xff\x1c\xff",
    );
    expect(await alice.waitFor('caf')).toMatchObject({
      text: 'café',
      spans: [{ style: { fg: 1 } }],
    });
    expect(peer.received.includes(bytes('\x1d\xff'))).toBe(true);
    expect(alice.shown().join()).not.toContain('alias');
  });
});

describe('files', () => {
  const block = (text: string) => `\x17${text.padEnd(500, '\0')}`;

  it('keeps a name inside the download folder, and replaces nothing', async () => {
    const { alice, deliver } = await callScripted();
    for (const text of ['one', 'two']) {
      await deliver('\x14../evil.txt,3\xff');
      await alice.answer(true);
      await deliver(block(text));
    }
    expect(readdirSync(alice.folder)).toEqual(['downloads']);
    expect(readFileSync(join(alice.downloads, 'evil.txt'), 'utf8')).toBe('one');
    expect(readFileSync(join(alice.downloads, 'evil-2.txt'), 'utf8')).toBe('two');
  });

  it('writes nothing without consent', async () => {
    const { alice, peer, deliver } = await callScripted();
    await deliver('\x14a,3\xff');
    await alice.answer(false);
    await peer.expect('\x15The file is not wanted');
    await deliver(`${block('one')}\x14b,3\xff${block('two')}`);
    expect(alice.hub.requests.pending()).toEqual([]);
    expect(existsSync(alice.downloads)).toBe(false);
  });

  it('removes half a file when the call ends', async () => {
    const { alice, peer, deliver } = await callScripted();
    await deliver('\x14big,1000\xff');
    await alice.answer(true);
    await deliver(block('half'));
    peer.close();
    await alice.waitFor('stopped: the call ended');
    expect(readdirSync(alice.downloads)).toEqual([]);
  });

  it('names a file that cannot be sent', async () => {
    const { alice } = await callScripted();
    await alice.enter(`/chat send Eve ${alice.folder}`);
    expect((await alice.waitFor('it is not a file')).kind).toBe('error');
  });
});

describe('snooping', () => {
  it('shares one chosen world, only between consent and its end, and never what is typed', async () => {
    const { alice, calledBy } = await startListener();
    const bob = await calledBy('Bob');
    const [shared, other] = [await alice.world('shared'), await alice.world('other')];
    await bob.enter('/chat snoop Alice');
    await alice.nextRequest();
    shared.receive('before');
    await alice.answer('show shared');
    other.receive('elsewhere');
    shared.conversation.send('my password');
    shared.receive('A troll is here.');
    await alice.enter('/chat unsnoop Bob', alice.main);
    shared.receive('after');
    await alice.enter('done', alice.main);
    await bob.waitFor('done');
    expect(bob.shown(bob.find("Alice's MUD")).slice(1)).toEqual([
      'A troll is here.',
      'Alice is not sharing. /chat snoop Alice asks again.',
    ]);
  });

  it.each(['refused', 'ended'])('asks again in the same panel after it was %s', async (how) => {
    const { alice, calledBy } = await startListener();
    const bob = await calledBy('Bob');
    const world = await alice.world('shared');
    await bob.enter('/chat snoop Alice');
    await alice.answer(how === 'refused' ? 'refuse' : 'show shared');
    if (how === 'ended') {
      await bob.waitFor('now snooping');
      await alice.enter('/chat unsnoop Bob', alice.main);
    }
    await bob.waitFor('Alice is not sharing');
    await bob.enter('/chat snoop Alice', bob.main);
    await alice.answer('show shared');
    await new Promise(setImmediate);
    world.receive('A troll is here.');
    expect(await bob.waitFor('A troll', bob.find("Alice's MUD"))).toBeDefined();
  });

  it('takes back a question that is still open', async () => {
    const { alice, deliver } = await callScripted();
    await alice.world();
    await deliver('\x1e\xff');
    await alice.nextRequest();
    await deliver('\x1e\xff');
    expect(alice.hub.requests.pending()).toEqual([]);
  });

  it('refuses by default, and shows no data that was not asked for', async () => {
    const { alice, peer, deliver } = await callScripted();
    await alice.world();
    await deliver('\x1funasked\xff\x1e\xff');
    (await alice.nextRequest()).answer({});
    await peer.expect('does not let you snoop');
    expect(alice.hub.conversations.list(alice.account)).toEqual([alice.main]);
  });
});
