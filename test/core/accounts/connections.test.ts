import { ConnectionError } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { lineProtocol, nextSignal, startHub } from '../../support/hub.js';

async function connected(more = {}) {
  const t = await startHub({ plugins: [lineProtocol(more)] });
  const server = await t.server();
  await t.enter(`/connect lines://127.0.0.1:${server.port}`);
  return { t, server, account: t.frontend.focus.account! };
}

test('lines entered while a world connects wait for it, in order', async () => {
  const { t, server, account } = await connected();
  void t.enter('one');
  void t.enter('two');
  expect(account.state).toBe('connecting');
  const peer = await server.accept();
  expect([await peer.nextLine(), await peer.nextLine()]).toEqual(['one', 'two']);
});

test('a line that cannot be sent is kept, marked as failed', async () => {
  const { t, account } = await connected();
  await account.disconnect();
  await t.enter('my long speech');
  const [copy, error] = account.conversation.messages.recent(2);
  expect(copy).toMatchObject({ text: 'my long speech', tags: ['own', 'failed'] });
  expect(error?.text).toContain('not connected. Try /reconnect.');
});

test('delays grow although each try is accepted, and start afresh after a lasting connection', async () => {
  const { t, server, account } = await connected();
  const dropAndTime = async (lifetime: number) => {
    const peer = await server.accept();
    await account.ready();
    await t.clock.advance(lifetime);
    peer.close();
    await nextSignal(t.hub, 'account-disconnected');
    let waited = 0;
    for (; account.state === 'waiting'; waited += 100) await t.clock.advance(100);
    return waited;
  };
  for (const expected of [2000, 4000, 8000, 16_000]) {
    expect(Math.abs((await dropAndTime(0)) / expected - 1)).toBeLessThanOrEqual(0.25);
  }
  expect(await dropAndTime(60_000)).toBeLessThanOrEqual(2500);
});

test('a wrong password is never retried, and is asked for again', async () => {
  const tried = [];
  const { t, account } = await connected({
    async connect(link) {
      tried.push(await link.secret('password', { ask: true }));
      throw new ConnectionError('authentication', 'Wrong password.');
    },
  });
  await t.answer('first');
  await t.waitFor('Wrong password.');
  await t.clock.advance(3_600_000);
  expect(account).toMatchObject({
    state: 'disconnected',
    error: { kind: 'authentication', retry: false },
  });
  await t.enter('/reconnect');
  await t.answer('second');
  expect(tried).toEqual(['first', 'second']);
});

test('a server that closes in answer to a command is not dialled again', async () => {
  const { t, server, account } = await connected();
  const peer = await server.accept();
  await t.enter('quit');
  await peer.nextLine();
  peer.close();
  await nextSignal(t.hub, 'account-disconnected');
  expect(account.state).toBe('disconnected');
});

test('/disconnect stops the retries', async () => {
  const { t, server, account } = await connected();
  (await server.accept()).reset();
  await nextSignal(t.hub, 'account-disconnected');
  expect(account.state).toBe('waiting');
  await t.enter('/disconnect');
  await t.clock.advance(3_600_000);
  expect(account.state).toBe('disconnected');
});

test('quick reconnects with data in flight let no old bytes into a new connection', async () => {
  const { t, server, account } = await connected();
  let round = 0;
  const strays = [];
  t.hub.signals.on('message-received', ({ message }) => {
    if (message.text !== `round ${round}`) strays.push(message.text);
  });
  while (round < 100) {
    const peer = await server.accept();
    await account.ready();
    peer.send(`round ${round}\n`.repeat(100) + 'unfinished');
    if (round % 2) await nextSignal(t.hub, 'message-received');
    await account.disconnect();
    round++;
    account.connect();
  }
  expect(strays).toEqual([]);
});

test('disabling a protocol disconnects its accounts and keeps them', async () => {
  const { t, server, account } = await connected();
  const peer = await server.accept();
  await t.enter('/plugin disable lines');
  await peer.closed;
  expect(t.hub.accounts.list()).toEqual([account]);
  expect(() => account.connect()).toThrow('Try /plugin enable lines.');
  await t.enter('/plugin enable lines');
  account.connect();
  await expect(account.ready()).resolves.toBeDefined();
});

test('rooms are joined again after a reconnect, until they are closed', async () => {
  const asked = [];
  const { t, account } = await connected({
    style: 'chat',
    connect: (link) => ({
      send() {},
      rooms: {
        join(room, password) {
          asked.push(`join ${room} ${password}`);
          link.room(room).joined();
        },
        part: (room) => void asked.push(`part ${room}`),
      },
    }),
  });
  await account.ready();
  const room = account.join('#a', 'key');
  await t.enter('/reconnect');
  await account.ready();
  room.close();
  await t.enter('/reconnect');
  await account.ready();
  expect(asked).toEqual(['join #a key', 'join #a key', 'part #a']);
});
