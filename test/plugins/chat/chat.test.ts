import { defineProtocol } from 'mudlark/plugin-sdk';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startHub } from '../../support/hub.js';
import { temporaryFolder } from '../../support/real-server.js';

/** A connected world of a protocol that has just the given features. */
async function chatWorld(features = {}, home?: string) {
  const send = vi.fn();
  let link;
  const protocol = defineProtocol({
    id: 'toy',
    name: 'Toy',
    version: '1.0.0',
    apiVersion: '1.0',
    summary: 'A chat without a socket.',
    schemes: [],
    style: 'chat',
    options: {},
    connect(given) {
      link = given;
      return { send, ...features };
    },
  });
  const t = await startHub({ plugins: [protocol], home });
  const account =
    t.hub.accounts.find('net') ?? t.hub.accounts.add({ name: 'net', protocol: 'toy' });
  t.frontend.setFocus(account.conversation);
  account.connect();
  await account.ready();
  const answerTo = async (line: string) => {
    await t.enter(line);
    return t.shown().at(-1);
  };
  const sent = () =>
    send.mock.calls.map(
      ([m]) => `${m.conversation.kind} ${m.conversation.name} ${m.kind} ${m.text}`,
    );
  return { t, account, link, answerTo, sent };
}

async function inRoom(extras = {}) {
  const rooms = { join: vi.fn(), part: vi.fn(), ...extras };
  const world = await chatWorld({ rooms });
  await world.t.enter('/join hall');
  world.link.room('hall').joined();
  return { ...world, rooms };
}

describe('messages', () => {
  it('go to people and open rooms, and only /query changes the conversation', async () => {
    const { t, sent } = await inRoom();
    for (const line of ['/msg bob a;;b', '/notice HALL hear', '/me waves']) await t.enter(line);
    expect(t.frontend.focus.name).toBe('hall');
    await t.enter('/query cy hello');
    expect(t.frontend.focus.name).toBe('cy');
    expect(sent()).toEqual([
      'direct bob text a;;b',
      'room hall notice hear',
      'room hall action waves',
      'direct cy text hello',
    ]);
  });

  it('complete members and open conversations', async () => {
    const { t, link, account } = await inRoom();
    link.room('hall').members([{ name: 'bob' }, { name: 'ann' }]);
    account.direct('bea');
    const { candidates } = t.hub.commands.complete('/msg b', t.frontend.focus);
    expect(candidates.sort()).toEqual(['bea', 'bob']);
  });
});

describe('rooms', () => {
  it('are joined several at once, and left by name with a reason', async () => {
    const { t, rooms, link } = await inRoom();
    await t.enter('/join a,b');
    expect(rooms.join.mock.calls.map(([name]) => name)).toEqual(['hall', 'a', 'b']);
    rooms.part.mockImplementation((name) => link.room(name).left());
    await t.enter('/part hall good night');
    expect(rooms.part.mock.calls).toEqual([['hall', 'good night']]);
    expect(t.hub.conversations.find('hall')).toBeUndefined();
    expect(t.frontend.focus.name).toBe('b');
  });

  it('show their topic, and their members by rank', async () => {
    const { link, answerTo } = await inRoom();
    expect(await answerTo('/topic')).toBe('hall has no topic.');
    link.room('hall').topic('Tea');
    expect(await answerTo('/topic')).toBe('Topic of hall: Tea');
    link
      .room('hall')
      .members([{ name: 'Bob' }, { name: 'ann' }, { name: 'z', badge: '@', rank: 1 }]);
    expect(await answerTo('/names')).toBe('@z ann Bob');
  });

  it('are listed largest first, up to a limit', async () => {
    const listed = Array.from({ length: 205 }, (_, members) => ({ name: `r${members}`, members }));
    const { t, answerTo } = await inRoom({ list: async () => listed });
    expect(await answerTo('/rooms')).toContain('And 5 more');
    expect(t.shown()[0]).toBe('r204 (204)');
  });
});

describe('a missing feature', () => {
  it.each([
    ['/join x', 'join rooms'],
    ['/invite x y', 'send invitations'],
    ['/rooms', 'list rooms'],
    ['/whois x', 'look people up'],
    ['/buddy add x', 'follow buddies'],
    ['/status away', 'show a status'],
  ])('is named for %s', async (line, what) => {
    const { answerTo } = await chatWorld();
    expect(await answerTo(line)).toContain(`net cannot ${what}: the toy protocol`);
  });

  it.each(['/msg x y', '/me waves', '/join x', '/ignore x'])(
    '%s sends nothing to a MUD',
    async (line) => {
      const { t, answerTo } = await chatWorld();
      const world = await t.world();
      expect(await answerTo(line)).toContain("the game's own command");
      expect(world.sent).toEqual([]);
    },
  );
});

it('sets the status in every chat from the console, and refuses an unknown one', async () => {
  const setStatus = vi.fn();
  const { t, answerTo } = await chatWorld({ setStatus });
  const mud = await t.world();
  t.frontend.setFocus(t.hub.conversations.console);
  expect(await answerTo('/status away at lunch')).toBe('net: you are away (at lunch).');
  expect(await answerTo('/status asleep')).toContain('Use available, away or busy');
  expect(setStatus.mock.calls).toEqual([[{ presence: 'away', message: 'at lunch' }]]);
  expect(mud.account.status.presence).toBe('available');
});

describe('/ignore', () => {
  it('hides messages and invitations, and opens no conversation', async () => {
    const { t, link } = await inRoom();
    await t.enter('/ignore Sp*m*r');
    t.frontend.focus.clear();
    for (const from of ['spammer', 'spam', 'xspammer']) link.room('hall').message(from, { from });
    link.direct('spammer').message('buy', { from: 'spammer' });
    link.invited('shop', { from: 'SPAMMER' });
    expect(t.shown()).toEqual(['spam', 'xspammer']);
    expect(t.hub.conversations.find('spammer')).toBeUndefined();
    expect(t.hub.requests.pending()).toEqual([]);
  });

  it('is remembered until it is undone', async () => {
    const home = temporaryFolder();
    onTestFinished(home.remove);
    const first = await chatWorld({}, home.path);
    await first.t.enter('/ignore add bob');
    await first.t.close();

    const { answerTo } = await chatWorld({}, home.path);
    expect(await answerTo('/ignore')).toBe('Ignoring bob.');
    expect(await answerTo('/ignore remove BOB')).toContain('No longer');
    expect(await answerTo('/ignore remove bob')).toContain('not ignoring');
  });
});
