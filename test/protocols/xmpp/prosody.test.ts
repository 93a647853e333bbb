import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { PROSODY, startProsody } from '../../support/prosody.js';
import { isMissing, temporaryFolder } from '../../support/real-server.js';
import { logIn, startRelay, startUser } from './user.js';

const missing = isMissing(PROSODY, 'prosody');
let server: Awaited<ReturnType<typeof startProsody>>;
let rooms = 0;

const newRoom = () => `room${++rooms}@muc.localhost`;
const newUser = (name: string, query = {}) => logIn(server, server.register(name), { query });
const newPair = () => Promise.all([newUser('alice'), newUser('bob')]);

function useProsody(options: Parameters<typeof startProsody>[0]) {
  beforeAll(async () => {
    server = await startProsody(options);
  });
  afterAll(() => server.stop());
}

function newHome() {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  return folder.path;
}

/** What must hold however much the server offers. */
function testWhatEveryServerGives() {
  it('shows what a room said meanwhile once, after a reconnect and in a later run', async () => {
    const [address, home, room] = [server.register('alice'), newHome(), newRoom()];
    const [alice, bob] = await Promise.all([logIn(server, address, { home }), newUser('bob')]);
    const bobsRoom = await bob.join(room);
    bobsRoom.send('before');
    await bob.roundTrip();
    (await alice.join(room)).send('mine');
    await bob.waitFor('mine');
    await alice.waitFor('before');
    await alice.account.disconnect();
    bobsRoom.send('meanwhile');
    await bob.roundTrip();

    alice.account.connect();
    expect(await alice.tagsOf('meanwhile')).toContain('replayed');
    expect(alice.said(room).sort()).toEqual(['before', 'meanwhile', 'mine']);

    await alice.hub.close();
    bobsRoom.send('overnight');
    await bob.roundTrip();
    const later = await logIn(server, address, { home });
    const received: string[] = [];
    later.hub.signals.on(
      'message-received',
      ({ message }) => message.kind === 'text' && received.push(message.text),
    );
    await later.waitFor('overnight');
    expect(received).toEqual(['overnight']);
  });

  it('delivers a message that was sent before the first login, once', async () => {
    const [address, bob] = [server.register('alice'), await newUser('bob')];
    bob.say(address, 'early');
    await bob.roundTrip();
    const alice = await logIn(server, address);
    await alice.waitFor('early');
    bob.say(address, 'late');
    await alice.waitFor('late');
    expect(alice.said(bob.address)).toEqual(['early', 'late']);
  });

  it('keeps bookmarks on the server, for other clients to join', async () => {
    const [alice, joined, listed] = [await newUser('alice'), newRoom(), newRoom()];
    await alice.enter('/bookmark add', await alice.join(joined));
    await alice.enter('/bookmark add --manual', await alice.join(listed));

    const other = await logIn(server, alice.address);
    await expect.poll(() => other.find(joined)?.joined).toBe(true);
    expect(other.buddy(listed)?.kind).toBe('room');
    expect(other.find(listed)).toBeUndefined();

    await other.enter(`/bookmark remove ${joined}`);
    const third = await logIn(server, alice.address);
    await third.enter('/bookmark');
    expect(third.shown().filter((line) => line.includes('@muc'))).toEqual([listed]);
  });

  it('rejoins its rooms after the server restarts', async () => {
    const [[alice, bob], room] = [await newPair(), newRoom()];
    await alice.join(room);
    await bob.join(room);
    await server.restart();
    await alice.reconnectByItself();
    await expect.poll(() => alice.find(room).joined).toBe(true);
    await alice.roundTrip();
    await bob.reconnectByItself();
    bob.find(room).send('back again');
    await alice.waitFor('back again', alice.find(room));
    expect([...alice.find(room).members.keys()]).toEqual([alice.nick, bob.nick]);
  });
}

describe.skipIf(missing)('with a bare Prosody', () => {
  useProsody({ modules: ['private'] });
  testWhatEveryServerGives();

  it('logs in over direct TLS', async () => {
    const alice = await newUser('alice', { port: String(server.tlsPort), tls: 'direct' });
    expect(alice.account.state).toBe('connected');
  });

  it('asks before it trusts an unknown certificate', async () => {
    const alice = await startUser({ port: server.port }, server.register('alice'));
    (await alice.nextRequest()).cancel();
    expect((await alice.failure()).kind).toBe('certificate');
  });

  it('names a wrong password, and does not try it again', async () => {
    const alice = await startUser(server, server.register('alice'), {
      query: { password: 'wrong' },
    });
    expect(await alice.failure()).toMatchObject({
      kind: 'authentication',
      message: expect.stringContaining('not authorized'),
    });
    expect(alice.account.state).toBe('disconnected');
  });

  it('does not fight a client that takes its resource', async () => {
    const address = `${server.register('alice')}/desk`;
    const first = await logIn(server, address);
    await logIn(server, address);
    expect((await first.failure()).message).toContain('Another client');
    expect(first.account.state).toBe('disconnected');
  });
});

describe.skipIf(missing)('with a full Prosody', () => {
  useProsody({
    modules: ['smacks', 'carbons', 'mam', 'pep', 'private', 'bookmarks'],
    roomModules: ['muc_mam'],
  });
  testWhatEveryServerGives();

  it('chats, with actions, typing, receipts and corrections', async () => {
    const [alice, bob] = await newPair();
    await alice.enter(`/msg ${bob.address.toUpperCase()} hello <b>&amp;`);
    expect(await bob.waitFor('hello <b>&amp;')).toMatchObject({
      from: alice.address,
      kind: 'text',
    });
    const chat = bob.find(alice.address);
    expect(chat.mentions).toBe(1);

    chat.setTyping(true);
    await expect.poll(() => alice.account.direct(bob.address).typing).toEqual([bob.address]);
    await bob.enter('/me waves', chat);
    expect((await alice.waitFor('waves')).kind).toBe('action');
    expect(alice.account.direct(bob.address).typing).toEqual([]);
    await expect.poll(() => bob.tagsOf('waves')).toContain('delivered');

    await bob.enter('teh cat', chat);
    await bob.enter('/correct the bat', chat);
    await bob.enter('/correct the cat', chat);
    expect(await alice.tagsOf('the cat')).toContain('edited');
    expect(bob.said(alice.address)).toEqual(['hello <b>&amp;', 'the cat']);
    expect(alice.said(bob.address.toUpperCase())).toEqual(['hello <b>&amp;', 'the cat']);
  });

  it('asks about a subscription, and then follows presence both ways', async () => {
    const [alice, bob] = await newPair();
    await alice.enter(`/buddy add ${bob.address}`);
    expect((await bob.nextRequest()).title).toContain(alice.address);
    await bob.answer(true);
    await alice.answer(true);
    await expect.poll(() => bob.buddy(alice.address)?.status.presence).toBe('available');

    await bob.enter('/status away at lunch');
    await expect
      .poll(() => alice.buddy(bob.address)?.status)
      .toEqual({ presence: 'away', message: 'at lunch' });
    await bob.account.disconnect();
    await expect.poll(() => alice.buddy(bob.address)?.status.presence).toBe('offline');
    await alice.enter(`/buddy remove ${bob.address}`);
    await expect.poll(() => alice.buddy(bob.address)).toBeUndefined();
  });

  it('talks in a room: members, topic, mentions, nicks, whispers and kicks', async () => {
    const [[alice, bob], room] = [await newPair(), newRoom()];
    const hers = await alice.join(room);
    await alice.enter('/topic Fish', hers);
    await alice.enter(`/invite ${bob.address}`, hers);
    await bob.answer(true);
    await bob.waitFor('The topic is: Fish');
    const his = bob.find(room);
    expect(his.members.get(alice.nick)?.badge).toBe('~');

    await bob.enter('/nick Big Bob', his);
    expect(await alice.waitFor('is now known as Big Bob')).toMatchObject({ from: bob.nick });
    await alice.enter('hi big bob', hers);
    expect(await bob.tagsOf('hi big bob')).toContain('mention');
    await expect.poll(() => alice.tagsOf('hi big bob')).toEqual(['own', 'delivered']);
    expect(alice.said(room)).toEqual(['hi big bob']);

    await bob.enter(`/msg ${room}/${alice.nick} psst`);
    await alice.waitFor('psst');
    expect(alice.said(`${room}/Big Bob`)).toEqual(['psst']);
    expect(await alice.account.session!.whois!('Big Bob')).toMatchObject({ Role: 'participant' });
    await alice.enter('/rooms');
    await alice.waitFor(room, alice.frontend.focus);

    await alice.enter('/kick "Big Bob" too big', hers);
    await bob.waitFor(/Big Bob was kicked.*too big/);
    expect(his.joined).toBe(false);
    await expect.poll(() => hers.members.size).toBe(1);
  });

  it('names a nick conflict, offers another nick, and holds lines until the join', async () => {
    const room = newRoom();
    const [alice, bob] = await Promise.all([
      newUser('alice', { nick: 'sam' }),
      newUser('bob', { nick: 'sam' }),
    ]);
    await alice.join(room);
    await alice.roundTrip();
    const his = bob.account.join(room);
    his.send('one\ntwo');
    const request = await bob.nextRequest();
    expect(request.title).toContain('sam is taken');
    request.answer({});
    expect((await alice.waitFor('two')).from).toBe('sam_');
    expect(alice.said(room)).toEqual(['one', 'two']);
  });

  it('marks held lines as failed when the join is given up', async () => {
    const room = newRoom();
    const [alice, bob] = await Promise.all([
      newUser('alice', { nick: 'sam' }),
      newUser('bob', { nick: 'sam' }),
    ]);
    await alice.join(room);
    await alice.roundTrip();
    bob.account.join(room).send('held');
    (await bob.nextRequest()).cancel();
    await bob.waitFor(`Could not join ${room}: the nick is taken`);
    await expect.poll(() => bob.tagsOf('held')).toContain('failed');
  });

  it('leaves a room that is closed while it is being joined', async () => {
    const [alice, room] = [await newUser('alice'), newRoom()];
    alice.account.join(room).close();
    await alice.roundTrip();
    await alice.roundTrip();
    expect(alice.find(room)).toBeUndefined();
    expect(alice.shown().join('\n')).not.toContain('Could not');
  });

  it('says how to write an address that is only a name', async () => {
    const alice = await newUser('alice');
    await alice.enter('/msg bob psst');
    await alice.waitFor('such as name@localhost');
    expect(await alice.tagsOf('psst')).toContain('failed');
  });

  it("finds a room that is only a name on the user's own server", async () => {
    const alice = await newUser('alice');
    await alice.enter('/join #Lobby');
    await expect.poll(() => alice.find('lobby@muc.localhost')?.joined).toBe(true);
  });

  it('does not take a last message before leaving for lost', async () => {
    const [alice, bob] = await newPair();
    alice.say(bob.address, 'goodbye');
    await alice.account.disconnect();
    await bob.waitFor('goodbye');
    expect(await alice.tagsOf('goodbye')).toEqual(['own']);
  });

  it('does not show an old invitation as a chat', async () => {
    const [[alice, bob], room] = [await newPair(), newRoom()];
    await alice.enter(`/invite ${bob.address}`, await alice.join(room));
    await bob.answer(false);
    await bob.account.disconnect();
    alice.say(bob.address, 'later');
    await alice.roundTrip();
    bob.account.connect();
    await bob.waitFor('later');
    expect(bob.find(room)).toBeUndefined();
  });

  it('marks a message that bounces', async () => {
    const alice = await newUser('alice');
    alice.say('nobody@localhost', 'anyone?');
    await alice.waitFor('was not delivered (service unavailable)');
    expect(await alice.tagsOf('anyone?')).toContain('failed');
  });

  it('copies both sides of a chat to another client of the user', async () => {
    const [alice, bob] = await newPair();
    const phone = await logIn(server, alice.address);
    alice.say(bob.address, 'question');
    await bob.waitFor('question');
    bob.say(alice.address, 'answer');
    await phone.waitFor('answer');
    expect(phone.said(bob.address)).toEqual(['question', 'answer']);
    expect(await phone.tagsOf('question')).toContain('own');
  });

  it('joins a room as soon as another client bookmarks it', async () => {
    const [alice, room] = [await newUser('alice'), newRoom()];
    const phone = await logIn(server, alice.address);
    await alice.enter('/bookmark add', await alice.join(room));
    await expect.poll(() => phone.find(room)?.joined).toBe(true);
  });

  it('removes illegal XML characters, and stays connected', async () => {
    const [alice, bob] = await newPair();
    alice.say(bob.address, 'a\x01b\uffffc');
    await bob.waitFor('abc');
    expect(alice.account.state).toBe('connected');
  });

  it('carries a 60 kB Chinese message whole, and refuses one that would end the stream', async () => {
    const [alice, bob] = await newPair();
    alice.say(bob.address, 'x'.repeat(300_000));
    alice.say(bob.address, '文'.repeat(20_000));
    expect((await bob.waitFor('文')).text).toBe('文'.repeat(20_000));
    await alice.waitFor('at most 250 kB');
  });

  it('pings and discovers', async () => {
    const alice = await newUser('alice');
    await alice.enter('/ping');
    await alice.enter('/disco');
    await alice.waitFor(/localhost answered in \d+ ms/);
    expect((await alice.waitFor('item muc.localhost')).kind).toBe('info');
  });

  it('catches up from the archive, across pages, in order and without duplicates', async () => {
    const [alice, bob] = await newPair();
    alice.say(bob.address, 'mine');
    await bob.waitFor('mine');
    bob.say(alice.address, 'seen');
    await alice.waitFor('seen');
    await alice.account.disconnect();

    // Another client takes them, so only the archive has them.
    const phone = await logIn(server, alice.address);
    const missed = Array.from({ length: 130 }, (_, index) => `missed ${index}.`);
    bob.say(alice.address, missed.join('\n'));
    await phone.waitFor('missed 129.');
    phone.say(bob.address, 'from the phone');
    await bob.waitFor('from the phone');

    alice.account.connect();
    await alice.account.ready();
    bob.say(alice.address, 'live');
    await alice.waitFor('live');
    expect(alice.said(bob.address)).toEqual(['mine', 'seen', ...missed, 'from the phone', 'live']);
    expect(await alice.tagsOf('missed 0.')).toContain('replayed');
  });

  it('resumes its stream: nothing is lost or repeated, and the room sees no rejoin', async () => {
    const [relay, room] = [await startRelay(server), newRoom()];
    const [alice, bob] = await Promise.all([
      logIn(relay, server.register('alice')),
      newUser('bob'),
    ]);
    await alice.enter(`/buddy add ${bob.address}`);
    await bob.answer(true);
    // As his contact she sends receipts, which must not upset the count of a resumed stream.
    await alice.answer(true);
    const [his, hers] = [await bob.join(room), await alice.join(room)];
    await bob.enter('/topic Fish', his);
    await alice.waitFor('Fish');

    for (const round of [1, 2]) {
      relay.lose();
      hers.send(`hers ${round}`);
      his.send(`his ${round}`);
      bob.say(alice.address, `direct ${round}`);
      await bob.roundTrip();
      relay.cut();
      await alice.reconnectByItself();
      await bob.waitFor(`hers ${round}`);
      await alice.waitFor(`his ${round}`);
      await expect.poll(() => bob.tagsOf(`direct ${round}`)).toContain('delivered');
    }

    expect(
      alice.shown(alice.account.conversation).filter((line) => line.includes('Resumed')),
    ).toHaveLength(2);
    expect(alice.said(room)).toEqual(['hers 1', 'his 1', 'hers 2', 'his 2']);
    expect(bob.said(room)).toEqual(['his 1', 'hers 1', 'his 2', 'hers 2']);
    expect(alice.said(bob.address)).toEqual(['direct 1', 'direct 2']);
    expect(bob.shown(his).filter((line) => line.startsWith(alice.nick))).toEqual([
      `${alice.nick} joined.`,
    ]);
    expect(hers).toMatchObject({ joined: true, topic: { text: 'Fish' }, members: { size: 2 } });
    expect(alice.buddy(bob.address)?.status.presence).toBe('available');
  });

  it('marks what was lost when the stream cannot be resumed', async () => {
    const relay = await startRelay(server);
    const [alice, bob] = await Promise.all([
      logIn(relay, server.register('alice')),
      newUser('bob'),
    ]);
    relay.lose();
    alice.say(bob.address, 'into the void');
    await server.restart();
    relay.cut();
    await alice.reconnectByItself();
    expect(await alice.tagsOf('into the void')).toContain('failed');
  });
});
