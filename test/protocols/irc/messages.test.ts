import { isUtf8 } from 'node:buffer';
import { describe, expect, it } from 'vitest';
import { connectScripted } from '../../support/scripted-irc.js';

describe('sending', () => {
  it.each(['', '/me '])('splits "%s文文..." to fit as it is relayed', async (command) => {
    const { irc, join, type } = await connectScripted();
    await join();
    const lines = await type(command + '文'.repeat(200));
    const prefix = `:me!~${'u'.repeat(10)}@${'h'.repeat(63)} `;
    for (const line of lines) {
      expect(Buffer.byteLength(`${prefix}${line}\r\n`)).toBeLessThanOrEqual(512);
      expect(line).toMatch(command ? /:\x01ACTION 文+\x01$/ : /^PRIVMSG #room :文+$/);
    }
    expect(isUtf8(irc.peer.received)).toBe(true);
    expect(lines.join('').match(/文/g)).toHaveLength(200);
  });

  it.each(['\n', '\r', '\r\n'])('never lets %j start a command', async (lineBreak) => {
    const { irc, join, account } = await connectScripted();
    const room = await join();
    const text = `hi${lineBreak}QUIT`;
    room.send(text);
    room.send(text, { kind: 'action' });
    const { rooms, setStatus } = account.session!;
    expect(() => rooms!.setTopic!('#room', text)).toThrow('line break');
    expect(() => rooms!.part('#room', text)).toThrow('line break');
    expect(() => rooms!.invite!('#room', text)).toThrow('line break');
    expect(() => rooms!.join('#other', text)).toThrow('line break');
    expect(() => setStatus!.call(account.session, { presence: 'away', message: text })).toThrow();
    expect(await irc.exchange()).toEqual([
      'PRIVMSG #room :hi',
      'PRIVMSG #room :QUIT',
      'PRIVMSG #room :\x01ACTION hi\x01',
      'PRIVMSG #room :\x01ACTION QUIT\x01',
    ]);
  });

  it('keeps text from passing for a CTCP query', async () => {
    const { irc, join } = await connectScripted();
    (await join()).send('\x01VERSION\x01');
    expect(await irc.exchange()).toEqual(['PRIVMSG #room :VERSION']);
  });

  it("refuses text in the world's own conversation, and keeps it", async () => {
    const { t, type } = await connectScripted();
    expect(await type('hello?')).toEqual([]);
    expect((await t.waitFor('hello?')).tags).toContain('failed');
    expect(t.shown().at(-1)).toContain('/join');
  });

  it('paces a paste, lets a PONG past, and marks what never left', async () => {
    const { irc, t, account } = await connectScripted({ paced: true });
    const bob = account.direct('bob');
    bob.send(Array.from({ length: 12 }, (_, n) => `line ${n}`).join('\n'));
    expect(await irc.exchange()).toHaveLength(8);
    await t.clock.advance(2000);
    expect(await irc.exchange()).toEqual(['PRIVMSG bob :line 8', 'PRIVMSG bob :line 9']);

    irc.peer.close();
    await t.waitFor('closed the connection');
    const failed = bob.messages.recent().filter(({ tags }) => tags.includes('failed'));
    expect(failed.map(({ text }) => text)).toEqual(['line 10', 'line 11']);
  });

  it('refuses a text of more lines than may wait, whole', async () => {
    const { irc, t, account } = await connectScripted();
    account.direct('bob').send('x'.repeat(1_000_000));
    await t.waitFor('At most 2000 lines');
    expect(await irc.exchange()).toEqual([]);
  });

  it('takes an echo for a receipt, and a refusal for a failure', async () => {
    const { irc, t, join } = await connectScripted({ capabilities: 'echo-message' });
    const room = await join();
    room.clear();
    room.send('first\nsecond\nthird');
    await irc.exchange(
      ':me!u@h PRIVMSG #ROOM :first, as the server rewrote it',
      ':srv 404 me #room :Cannot send',
      ':me!u@h PRIVMSG #room :third',
      ':me!u@h PRIVMSG #room :from my phone',
    );
    expect(room.messages.recent().map(({ text, tags }) => `${text} [${tags}]`)).toEqual([
      'first [own,delivered]',
      'second [own,failed]',
      'third [own,delivered]',
      'Not sent to #room: Cannot send []',
      'from my phone [own]',
    ]);
    expect(t.frontend.focus).toBe(room);
  });
});

describe('receiving', () => {
  it("keeps the server's time and id, and the formatting", async () => {
    const { irc, t, join } = await connectScripted();
    await join();
    irc.say(
      '@time=2020-01-02T03:04:05.678Z;msgid=a\\sb :bob!u@h PRIVMSG #room :a \x02bold\x02 move',
    );
    expect(await t.waitFor('move')).toMatchObject({
      text: 'a bold move',
      spans: [{ start: 2, end: 6, style: { bold: true } }],
      time: Date.UTC(2020, 0, 2, 3, 4, 5, 678),
      ref: 'a b',
    });
  });

  it.each([
    ['windows-1252', [0x63, 0x61, 0x66, 0xe9], 'café'],
    ['koi8-r', [0xc4, 0xc1], 'да'],
    ['koi8-r', [...Buffer.from('да')], 'да'],
  ])('falls back on %s for what is not UTF-8', async (encoding, bytes, text) => {
    const { irc, t } = await connectScripted({ options: { encoding } });
    irc.peer.send(Buffer.from([...Buffer.from(':bob!u@h PRIVMSG me :'), ...bytes, 10]));
    expect((await t.waitFor(text)).text).toBe(text);
  });

  it('reads a character that is split across reads', async () => {
    const { irc, t } = await connectScripted();
    const line = Buffer.from(`:bob!u@h PRIVMSG me :${'文'.repeat(20_000)}\r\n`);
    irc.peer.send(Buffer.concat([Buffer.from('PING :half\r\n'), line.subarray(0, 100 + 1)]));
    await irc.peer.expect('PONG :half');
    irc.peer.send(line.subarray(100 + 1));
    expect((await t.waitFor('文')).text).toBe('文'.repeat(20_000));
  });

  it.each([
    ['ascii', ['bob[pc]', 'bob{pc}']],
    ['rfc1459', ['bob[pc]']],
  ])('compares names under CASEMAPPING=%s', async (mapping, names) => {
    const { irc, t, type } = await connectScripted({ features: `CASEMAPPING=${mapping}` });
    expect(await type('/msg bob[pc] one')).toEqual(['PRIVMSG bob[pc] :one']);
    await irc.exchange(':bob{pc}!u@h PRIVMSG me :two', ':BOB[PC]!u@h PRIVMSG me :three');
    const directs = t.hub.conversations.list().filter(({ kind }) => kind === 'direct');
    expect(directs.map(({ name }) => name)).toEqual(names);
  });

  it('opens no conversation for a notice, and marks a message for operators', async () => {
    const { irc, t, join, account } = await connectScripted({ features: 'STATUSMSG=@+' });
    const room = await join();
    await irc.exchange(':ChanServ!s@s NOTICE me :Hello', ':bob!u@h PRIVMSG @#room :ops only');
    expect(t.shown(account.conversation).at(-1)).toBe('Hello');
    expect(t.shown(room).at(-1)).toBe('[to @] ops only');
  });

  it('shows typing until a message, a stop or six seconds', async () => {
    const { irc, t, join } = await connectScripted({ capabilities: 'message-tags' });
    const room = await join();
    const starts = (nick: string) => `@+typing=active :${nick}!u@h TAGMSG #room`;
    await irc.exchange(starts('ann'), starts('bob'), starts('cy'), starts('me'));
    expect(room.typing).toEqual(['ann', 'bob', 'cy']);
    await irc.exchange(':ann!u@h PRIVMSG #room :hi', '@+typing=done :bob!u@h TAGMSG #room');
    expect(room.typing).toEqual(['cy']);
    await t.clock.advance(6000);
    expect(room.typing).toEqual([]);
  });

  it('tells of its own typing at most every three seconds', async () => {
    const { irc, t, join } = await connectScripted({ capabilities: 'message-tags' });
    const room = await join();
    for (const isTyping of [true, false, true, false]) room.setTyping(isTyping);
    expect(await irc.exchange()).toEqual(['@+typing=active TAGMSG #room']);
    await t.clock.advance(20_000);
    expect(await irc.exchange()).toEqual(['@+typing=done TAGMSG #room']);
  });
});

describe('CTCP', () => {
  it('puts no second query in a reply', async () => {
    const { irc } = await connectScripted();
    expect(await irc.exchange(':bob!u@h PRIVMSG me :\x01PING 1\x01\x01DCC SEND x\x01')).toEqual([
      'NOTICE bob :\x01PING 1\x01',
    ]);
  });

  it('answers three queries in ten seconds, and never a reply', async () => {
    const { irc, t } = await connectScripted();
    const query = ':bob!u@h PRIVMSG me :\x01VERSION\x01';
    expect(await irc.exchange(query.replace('PRIVMSG', 'NOTICE'))).toEqual([]);
    expect(await irc.exchange(...Array(50).fill(query))).toHaveLength(3);
    await t.clock.advance(10_000);
    expect(await irc.exchange(query)).toEqual([
      `NOTICE bob :\x01VERSION Mudlark ${t.hub.version}\x01`,
    ]);
  });

  it('times a ping', async () => {
    const { irc, t, type } = await connectScripted();
    const [query] = await type('/ctcp bob ping');
    await t.clock.advance(250);
    await irc.exchange(query!.replace('PRIVMSG bob', ':bob!u@h NOTICE me'));
    expect(t.shown().at(-1)).toBe('CTCP PING reply: 250 ms');
  });
});

describe('people', () => {
  it('take their private conversation with them to a new nick', async () => {
    const { t, irc, account, type } = await connectScripted();
    await t.enter('/query ann');
    const chat = t.frontend.focus;
    await irc.exchange(':ann!a@h NICK anna', ':anna!a@h PRIVMSG me :still me');
    expect(await type('hello')).toEqual(['PRIVMSG anna :hello']);

    await irc.exchange(':ann!other@h PRIVMSG me :not her');
    expect(t.shown(chat).join()).toMatch(/known as anna.*still me.*hello$/);
    expect(t.hub.conversations.list(account).map(({ name }) => name)).toEqual([
      'net',
      'anna',
      'ann',
    ]);
  });

  it('come and go unseen when ignored, yet are listed', async () => {
    const { t, irc, join } = await connectScripted();
    const room = await join();
    await t.enter('/ignore eve*');
    room.clear();
    await irc.exchange(':eve!e@h JOIN #room', ':eve!e@h NICK eve2', ':dee!d@h JOIN #room');
    expect(room.members.has('eve2')).toBe(true);
    await irc.exchange(':eve2!e@h PART #room');
    expect(t.shown(room)).toEqual(['dee (d@h) has joined']);
  });
});
