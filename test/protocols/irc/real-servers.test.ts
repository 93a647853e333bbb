import { createTestHub, type TestHub } from 'mudlark/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { INSPIRCD, NGIRCD, startIrcServer } from '../../support/irc-servers.js';
import { isMissing } from '../../support/real-server.js';

for (const kind of [NGIRCD, INSPIRCD]) {
  describe.skipIf(isMissing(kind.program, kind.name))(`two hubs on ${kind.name}`, () => {
    let server: Awaited<ReturnType<typeof startIrcServer>>;
    let ann: TestHub;
    let bob: TestHub;

    const roomOf = (t: TestHub) => t.hub.conversations.find('#lobby')!;
    const accountOf = (t: TestHub) => t.hub.accounts.list()[0]!;
    const membersOf = (t: TestHub) =>
      [...roomOf(t).members.values()].map(({ badge = '', name }) => badge + name).sort();

    async function arrive(url: string) {
      const t = await createTestHub();
      t.hub.prefTree.set('/core/net/caFile', server.authority);
      t.hub.prefTree.set('/plugins/irc/floodDelay', 0);
      await t.enter(`/connect ${url}`);
      await t.waitFor('You have joined #lobby');
      return t;
    }

    beforeAll(async () => {
      server = await startIrcServer(kind);
      ann = await arrive(`irc://ann@127.0.0.1:${server.port}/#lobby`);
      bob = await arrive(`ircs://bob@127.0.0.1:${server.tlsPort}/lobby`);
    });

    afterAll(async () => {
      await Promise.all([ann?.close(), bob?.close()]);
      await server?.stop();
    });

    it('see each other in a room, one of them over TLS', async () => {
      await expect.poll(() => membersOf(ann)).toEqual(['@ann', 'bob']);
      await expect.poll(() => membersOf(bob)).toEqual(['@ann', 'bob']);
    });

    it('talk and act in the room, and each line is shown once', async () => {
      await ann.enter('hello, bob');
      expect(await bob.waitFor('hello, bob')).toMatchObject({ from: 'ann', tags: ['mention'] });
      await bob.enter('/me waves');
      expect(await ann.waitFor('waves')).toMatchObject({ from: 'bob', kind: 'action' });
      expect(ann.shown().filter((text) => text === 'hello, bob')).toHaveLength(1);
    });

    it('lose nothing of a long message', async () => {
      const text = '文'.repeat(400);
      await ann.enter(text);
      const received = () => bob.shown().filter((line) => line.includes('文'));
      await expect.poll(() => received().join('')).toBe(text);
    });

    it('exchange private messages, which count as mentions', async () => {
      await ann.enter('/msg bob psst');
      await bob.waitFor('psst');
      expect(bob.hub.conversations.find('ann')).toMatchObject({ kind: 'direct', mentions: 1 });
    });

    it('mark a message to nobody as failed', async () => {
      await ann.enter('/msg nobody anyone there');
      await ann.waitFor('Not sent to nobody');
      expect((await ann.waitFor('anyone there')).tags).toContain('failed');
    });

    it('set the topic, look each other up, and list rooms', async () => {
      await ann.enter('/topic Mind the gap');
      await expect.poll(() => roomOf(bob).topic?.text).toBe('Mind the gap');
      await bob.enter('/whois ann');
      await bob.waitFor(/Channels +@#lobby/);
      await bob.enter('/rooms gap');
      await bob.waitFor(/^#lobby \(2\) .*Mind the gap/);
      await bob.enter('/ctcp ann version');
      await bob.waitFor('CTCP VERSION reply: Mudlark');
    });

    it('follow a buddy who leaves and comes back', async () => {
      const presence = () =>
        ann.hub.worldList.nodes().find(({ kind }) => kind === 'buddy')?.status.presence;
      await ann.enter('/buddy add bob');
      await expect.poll(presence).toBe('available');
      await accountOf(bob).disconnect('tea');
      await ann.waitFor(/bob has quit.*tea/);
      expect(presence()).toBe('offline');

      accountOf(bob).connect();
      await expect.poll(() => membersOf(ann)).toContain('bob');
      await ann.clock.advance(60_000);
      await expect.poll(presence).toBe('available');
    });

    it.runIf(kind === INSPIRCD)('see who is away or typing, and what was delivered', async () => {
      await bob.enter('/away lunch');
      await expect.poll(() => roomOf(ann).members.get('bob')?.away).toBe(true);
      roomOf(bob).setTyping(true);
      await expect.poll(() => roomOf(ann).typing).toEqual(['bob']);
      expect((await ann.waitFor('hello, bob')).tags).toContain('delivered');
    });

    it.runIf(kind === INSPIRCD)('get what was missed from the server, and no more', async () => {
      await ann.enter('/mode +H 10:1h');
      await ann.enter('seen live');
      await bob.waitFor('seen live');
      await accountOf(bob).disconnect();
      await ann.enter('said meanwhile');
      await expect.poll(async () => (await ann.waitFor('meanwhile')).tags).toContain('delivered');
      accountOf(bob).connect();
      expect((await bob.waitFor('said meanwhile')).tags).toContain('replayed');
      expect(bob.shown().filter((text) => text === 'seen live')).toHaveLength(1);
    });

    it('ban, kick, unban and invite', async () => {
      await ann.enter('/kickban bob enough');
      await bob.waitFor('ann has kicked you (enough)');
      await bob.enter('/join');
      await bob.waitFor(/Cannot join #lobby.*operators/);

      await ann.enter('/unban *!*@127.0.0.1');
      await ann.enter('/invite bob');
      await bob.answer(true);
      await expect.poll(() => roomOf(bob).joined).toBe(true);
    });

    it('are back in the room after the server restarts', async () => {
      await server.restart();
      for (const t of [ann, bob]) {
        await expect.poll(() => accountOf(t).state).toBe('waiting');
        await t.clock.advance(3000);
      }
      await expect.poll(() => [ann, bob].map((t) => membersOf(t).length)).toEqual([2, 2]);
      await bob.enter('back again');
      expect((await ann.waitFor('back again')).from).toBe('bob');
    });
  });
}
