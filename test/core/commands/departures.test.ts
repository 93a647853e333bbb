import { expect, test } from 'vitest';
import { connectScripted, dialScripted } from '../../support/scripted-irc.js';

test('/quit waits for the lines that wait for the connection', async () => {
  const { t, irc } = await dialScripted();
  await t.enter('/msg ann hello');
  void t.enter('/quit');
  await t.waitFor('Sending your last lines first.');
  irc.say(':srv 001 me :Welcome', ':srv 376 me :End');
  await irc.peer.expect('QUIT');
  irc.peer.close();
  await t.hub.closed;
  expect(String(irc.peer.received)).toMatch(/PRIVMSG ann :hello\r\nQUIT/);
});

test('/disconnect waits for flood control, unless it is given again', async () => {
  const { t, irc, account } = await connectScripted({ paced: true });
  for (let line = 0; line < 20; line++) await t.enter(`/msg ann ${line}`);
  const first = t.enter('/disconnect');
  await t.waitFor('Sending your last lines first.');
  expect(account.state).toBe('connected');

  void t.enter('/disconnect');
  await irc.peer.expect('QUIT');
  irc.peer.close();
  await first;
  expect(account.state).toBe('disconnected');
  expect(account.direct('ann').messages.recent().at(-1)?.tags).toContain('failed');
});

test("/quit also waits for a protocol's own commands", async () => {
  const { t, irc } = await connectScripted({ paced: true });
  for (let line = 1; line <= 8; line++) await t.enter(`/quote MODE #room +l ${line}`);
  void t.enter('/quit');
  await t.clock.advance(20_000);
  await irc.peer.expect('QUIT');
  irc.peer.close();
  expect(String(irc.peer.received)).toMatch(/\+l 8\r\n.*QUIT/s);
});

test.each(['/join #den', '/nick ann', '/quote AWAY'])(
  '/quit given again passes %s, which waits for a server that is silent',
  async (command) => {
    const { t } = await dialScripted();
    void t.enter(command);
    void t.enter('/quit');
    await t.waitFor('To leave at once, give the command again.');
    void t.enter('/quit');
    await t.hub.closed;
    expect(t.hub.signal.aborted).toBe(true);
  },
);

test('/quit given once lets a command that waits for the connection finish', async () => {
  const { t, irc } = await dialScripted();
  void t.enter('/join #den');
  void t.enter('/quit');
  irc.say(':srv 001 me :Welcome', ':srv 376 me :End');
  await irc.peer.expect('QUIT');
  irc.peer.close();
  await t.hub.closed;
  expect(String(irc.peer.received)).toMatch(/JOIN #den\r\n.*QUIT/s);
});
