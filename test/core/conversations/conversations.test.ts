import { expect, test } from 'vitest';
import { probe, startHub } from '../../support/hub.js';

test('sending reaches the server and writing does not', async () => {
  const t = await startHub();
  const world = await t.world();
  world.conversation.send('one\ntwo');
  world.conversation.write('a note');
  expect(world.sent).toEqual(['one', 'two']);
  expect(world.conversation.messages.recent().map(({ kind }) => kind)).toEqual([
    'echo',
    'echo',
    'info',
  ]);
});

test('a secret is sent, and nothing else sees it', async () => {
  const t = await startHub();
  const world = await t.world();
  const seen = [];
  t.hub.filters.add('message-sending', ({ text }) => void seen.push(text));
  t.hub.signals.on('message-sent', ({ text }) => seen.push(text));
  world.link.main.hideInput(true);
  expect(await t.enter('/a;;b')).toEqual({ ok: true, secret: true });
  expect([world.sent, seen, t.shown()]).toEqual([['/a;;b'], [], []]);
});

test('control characters never enter a message, name or topic', async () => {
  const t = await startHub();
  const room = (await t.world()).link.room('#a\x1b[2J');
  room.joined();
  room.topic('t\x07');
  room.member({ name: 'm\x9b' });
  room.message('a\x1b]0;x\x07\rb', { from: 'e\nve' });
  const { name, topic, members, messages } = room.conversation;
  const [message] = messages.recent();
  const all = [name, topic?.text, [...members.values()][0]?.name, message?.text, message?.from];
  expect(all).toEqual(['#a\ufffd[2J', 't\ufffd', 'm\ufffd', 'a\ufffd]0;x\ufffd\ufffdb', 'e ve']);
});

test('the scrollback is bounded in messages and in size, and positions do not shift', async () => {
  const t = await startHub();
  const world = await t.world();
  t.hub.prefTree.set('/core/conversations/scrollback', 100);
  const { messages } = world.conversation;
  const first = messages.end;
  for (let n = 0; n < 1000; n++) world.receive(`line ${n}`);
  expect(messages.end - messages.start).toBe(100);
  expect([messages.at(first), messages.at(first + 950)?.text]).toEqual([undefined, 'line 950']);
  for (let n = 0; n < 10; n++) world.receive('x'.repeat(90_000));
  expect(messages.recent()).toHaveLength(2);
  const spans = [{ start: 0, end: 1, style: { link: { send: 'x'.repeat(60_000) } } }];
  for (let n = 0; n < 10; n++) world.receive({ text: 'x', spans });
  expect(messages.recent()).toHaveLength(3);
});

test("what a trigger sends is shown after the trigger's line", async () => {
  const t = await startHub();
  const world = await t.world();
  t.hub.triggers.add(/ping/, ({ conversation }) => conversation.send('pong'));
  world.receive('ping');
  expect(t.shown()).toEqual(['ping', 'pong']);
});

test('a preview stands in for the prompt until its line ends', async () => {
  const t = await startHub();
  const world = await t.world();
  world.receive('hp>', { kind: 'prompt' });
  world.preview('The orc ');
  expect(world.conversation.prompt).toMatchObject({ text: 'The orc ', tags: ['provisional'] });
  world.receive('The orc misses.');
  expect(world.conversation.prompt?.text).toBe('hp>');
  expect(t.shown()).toEqual(['hp>', 'The orc misses.']);
});

test('unread messages and mentions are counted until the conversation is seen', async () => {
  const t = await startHub();
  const { link } = await t.world();
  link.setSelf('ann');
  const room = link.room('#a');
  for (const text of ['hello', 'Ann: hi', 'annual']) room.message(text, { from: 'bob' });
  room.message('bob joins', { kind: 'event' });
  link.direct('bob').message('psst', { from: 'bob' });
  expect(room.conversation).toMatchObject({ unread: 3, mentions: 1 });
  expect(link.direct('BOB').conversation).toMatchObject({ unread: 1, mentions: 1 });
  await t.enter('/go #a');
  expect(room.conversation).toMatchObject({ unread: 0, mentions: 0 });
});

test("a room's members, typing and signals follow the protocol's reports", async () => {
  const t = await startHub();
  const room = (await t.world()).link.room('#a');
  const heard = [];
  for (const name of [
    'room-joined',
    'member-joined',
    'member-changed',
    'member-left',
    'room-left',
  ] as const) {
    t.hub.signals.on(name, () => heard.push(name));
  }
  room.joined();
  room.members([{ name: 'Bob', badge: '@' }]);
  room.member({ name: 'Cy' });
  room.member({ name: 'Rob' }, 'bob');
  room.typing('Cy', true);
  expect(room.conversation.typing).toEqual(['Cy']);
  room.memberLeft('Cy');
  expect([...room.conversation.members.values()]).toEqual([{ name: 'Rob', badge: '@' }]);
  expect(room.conversation.typing).toEqual([]);
  room.left();
  expect(heard).toEqual([
    'room-joined',
    'member-joined',
    'member-changed',
    'member-left',
    'room-left',
  ]);
});

test('a panel takes input and ends with its plugin', async () => {
  const plugin = probe();
  const t = await startHub({ plugins: [plugin.info] });
  const typed = [];
  const panel = plugin.hub.conversations.panel({
    name: 'pad',
    onInput: (text) => void typed.push(text),
  });
  panel.show();
  await t.enter('a;;b');
  await t.enter('/plugin disable probe');
  expect(typed).toEqual(['a;;b']);
  expect([panel.isOpen, t.frontend.focus]).toEqual([false, t.hub.conversations.console]);
});
