import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connectScripted } from '../../support/scripted-irc.js';

const badged = ({ members }) => [...members.values()].map(({ badge = '', name }) => badge + name);

describe('members', () => {
  it("follow the server's prefixes through modes, renames and departures", async () => {
    const features = 'PREFIX=(Yov)!@+ CHANMODES=b,k,l,nt';
    const { irc, join } = await connectScripted({ features });
    const room = await join('#room', 'me!u@h !@ann!a@a.test @+bob!b@b.test cy dee');
    expect(badged(room)).toEqual(['me', '!ann', '@bob', 'cy', 'dee']);

    await irc.exchange(
      ':ann!a@a MODE #room +lv-oYo 10 me BOB ann ann',
      ':bob!b@b NICK robert',
      ':cy!c@c QUIT :bye',
      ':ann!a@a KICK #room dee',
      ':eve!e@e JOIN #room eve :Eve',
    );
    expect(badged(room).sort()).toEqual(['+me', '+robert', 'ann', 'eve']);
  });

  it('are known to be away from WHO, which is not shown, and from AWAY', async () => {
    const { irc, t, join, account } = await connectScripted({ capabilities: 'away-notify' });
    const room = await join();
    const before = [t.shown(room), t.shown(account.conversation)];
    await irc.exchange(
      ':srv 352 me #room u h srv ann G@ :0 Ann',
      ':srv 315 me #room :End',
      ':bob!u@h AWAY :out',
    );
    expect([...room.members.values()].map(({ away }) => away)).toEqual([undefined, true, true]);
    expect([t.shown(room), t.shown(account.conversation)]).toEqual(before);
  });

  it('are shown with their accounts and new hosts', async () => {
    const { irc, t, join } = await connectScripted();
    (await join()).clear();
    await irc.exchange(
      ':eve!e@h JOIN #room evelyn :Eve',
      ':eve!e@h CHGHOST e cloak',
      ':eve!e@cloak ACCOUNT *',
    );
    expect(t.shown()).toEqual([
      'eve (e@h) has joined, logged in as evelyn',
      'eve is now at e@cloak',
      'eve has logged out',
    ]);
  });

  it('come and go unseen in a large room, unless they have just spoken', async () => {
    const { irc, t, join } = await connectScripted();
    const crowd = Array.from({ length: 30 }, (_, n) => `n${n}`).join(' ');
    const room = await join('#room', `me ${crowd}`);
    await irc.exchange(':n1!u@h PRIVMSG #room :hi', ':n2!u@h PRIVMSG #room :hi');
    room.clear();
    await irc.exchange(
      ':new!u@h JOIN #room',
      ':n0!u@h QUIT :x',
      ':n1!u@h NICK m',
      ':m!u@h PART #room',
    );
    expect(t.shown()).toEqual(['n1 is now known as m', 'm has left #room']);

    for (let minute = 0; minute < 31; minute++) {
      await t.clock.advance(60_000);
      await irc.exchange();
    }
    await irc.exchange(':n2!u@h PART #room');
    t.hub.prefTree.set('/plugins/irc/joins', 'all');
    await irc.exchange(':n3!u@h PART #room :later');
    expect(t.shown().slice(2)).toEqual(['n3 has left #room (later)']);
  });
});

describe('joining and leaving', () => {
  it('adds the # that was left out, and names the way past a refusal', async () => {
    const { irc, t, type } = await connectScripted();
    expect(await type('/join 0')).toEqual(['JOIN #0']);
    await irc.exchange(':srv 475 me #0 :Cannot join channel (+k)');
    expect(t.shown()).toEqual([expect.stringContaining('/join ROOM KEY')]);
  });

  it('parts once, and what was under way does not reopen the room', async () => {
    const { irc, t, join, type } = await connectScripted();
    await join();
    expect(await type('/part so long')).toEqual(['PART #room :so long']);
    await irc.exchange(':bob!u@h PRIVMSG #room :bye', ':me!u@h PART #room :so long');
    expect(t.hub.conversations.find('#room')).toBeUndefined();
  });

  it('rejoins many rooms in few lines, with their keys', async () => {
    const { irc, t, account, accept } = await connectScripted({ paced: true });
    account.join('#locked', 'key');
    const names = Array.from({ length: 100 }, (_, n) => `#room${n}`);
    for (const name of names) account.join(name);
    irc.peer.close();
    await t.waitFor('Trying again');
    await t.clock.advance(3000);

    const again = await accept();
    await again.welcome();
    await t.clock.advance(3000);
    await again.exchange();
    const joined = String(again.peer.received).match(/(?<=^JOIN ).*/gm)!;
    expect(joined.flatMap((list) => list.split(',')).sort()).toEqual(
      ['#locked key', ...names].sort(),
    );
  });
});

describe('commands', () => {
  it('are written as the server expects', async () => {
    const { irc, join, type } = await connectScripted({ features: 'MODES=2' });
    await join('#room', 'me bob!b@b.test cy');
    await irc.exchange(':bob!b@b.test CHGHOST b cloak.test');
    for (const [line, ...sent] of [
      ['/nick other', 'NICK other'],
      ['/quote VERSION  :as is', 'VERSION  :as is'],
      ['/mode +l 5', 'MODE #room +l 5'],
      ['/mode me +i', 'MODE me +i'],
      ['/op a b c', 'MODE #room +oo a b', 'MODE #room +o c'],
      ['/devoice a', 'MODE #room -v a'],
      ['/kick bob go home', 'KICK #room bob :go home'],
      ['/ban bob', 'MODE #room +b *!*@cloak.test'],
      ['/ban cy', 'MODE #room +b cy!*@*'],
      ['/ban', 'MODE #room +b'],
      ['/topic --clear', 'TOPIC #room :'],
      ['/notice bob hi', 'NOTICE bob :hi'],
      ['/status busy', 'AWAY :Busy'],
      ['/away', 'AWAY'],
    ]) {
      expect(await type(line!), line).toEqual(sent);
    }
  });

  it.each(['/nick x', '/quote x', '/mode', '/kick x', '/ban x', '/op x', '/ctcp x ping'])(
    '%s says so when not connected',
    async (line) => {
      const { irc, t, join } = await connectScripted();
      await join();
      irc.peer.close();
      await t.waitFor('closed the connection');
      await t.enter(line);
      expect(t.shown().at(-1)).toContain('net is not connected');
    },
  );

  it('show a refusal where the user is, even if it names an open conversation', async () => {
    const { irc, t, join, account } = await connectScripted();
    account.direct('bob');
    await join();
    await irc.exchange(':srv 433 me bob :Nickname is already in use');
    expect(t.shown().at(-1)).toBe('bob: Nickname is already in use');
  });

  it('/whois fails when nobody has the nick, or the connection ends', async () => {
    const { irc, t } = await connectScripted();
    void t.enter('/whois ghost');
    expect(await irc.peer.nextLine()).toBe('WHOIS ghost');
    irc.say(':srv 401 me ghost :No such nick', ':srv 318 me ghost :End');
    await t.waitFor('Nobody called ghost is online');
    void t.enter('/whois bob');
    expect(await irc.peer.nextLine()).toBe('WHOIS bob');
    irc.peer.close();
    await t.waitFor('ended before the server answered WHOIS');
  });
});

it('outlasts malformed lines', async () => {
  const { irc, t, join, account } = await connectScripted({ capabilities: 'away-notify batch' });
  await join();
  const commands = `JOIN PART KICK QUIT NICK MODE TOPIC PRIVMSG NOTICE TAGMSG BATCH AWAY ACCOUNT
    CHGHOST CAP PONG FAIL CHATHISTORY constructor 001 005 301 303 322 324 329 332 333 352 353 366
    367 401 404 475 730 734 903`.split(/\s+/);
  const words = [
    '#room',
    'me',
    'bob',
    '*',
    '+o',
    '-',
    ':',
    'PREFIX',
    'PREFIX=x',
    'CHANTYPES',
    '\x01',
  ];
  const line = fc.tuple(
    fc.constantFrom('', ':bob!u@h', ':srv.test', '@time=x;batch=y :ann', '@ :'),
    fc.constantFrom(...commands),
    fc.array(fc.constantFrom(...words), { maxLength: 4 }),
  );
  await irc.exchange(...fc.sample(line, 3000).map((parts) => parts.flat().join(' ').trim()));
  expect(account.state).toBe('connected');
  const shown = t.hub.conversations.list().flatMap((conversation) => t.shown(conversation));
  expect(shown.filter((text) => text.startsWith('Skipped'))).toEqual([]);
});
