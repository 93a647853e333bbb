import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { concealLine, concealMessage, concealReply } from '../../../protocols/irc/conceal.js';
import { temporaryFolder } from '../../support/real-server.js';
import { connectScripted } from '../../support/scripted-irc.js';

it('keeps passwords off the screen, the input history, the debug log and the disk', async () => {
  const home = temporaryFolder();
  onTestFinished(home.remove);
  const setup = { capabilities: 'echo-message', hub: { home: home.path } };
  const { irc, t, stop } = await connectScripted(setup);
  t.hub.prefTree.set('/plugins/irc/logTraffic', true);

  for (const line of [
    '/msg NickServ IDENTIFY s3cret',
    '/query nickserv identify me s3cret',
    '/quote PRIVMSG NickServ :IDENTIFY s3cret',
    '/quote OPER root s3cret',
    '/join #locked s3cret',
    '/mode #locked +k s3cret',
  ]) {
    expect(await t.enter(line), line).toMatchObject({ secret: true });
    const [sent] = await irc.exchange();
    expect(sent).toContain('s3cret');
    if (sent!.startsWith('JOIN')) await irc.exchange(':me!u@h JOIN #locked');
    else await irc.exchange(`:me!u@h ${sent}`);
  }
  await irc.exchange(
    ':srv 324 me #locked +ntk s3cret',
    ':NickServ!s@s NOTICE me :Registered, with the password \x02s3cret\x02.',
  );
  await t.enter('/debug');
  await t.enter('/msg bob a harmless line');

  const shown = t.hub.conversations.list().flatMap((conversation) => t.shown(conversation));
  expect(shown).toContain('IDENTIFY ********');
  expect(shown.join('\n')).toContain('> OPER root ********');
  expect(shown.join('\n')).not.toContain('s3cret');

  await stop();
  const entries = readdirSync(home.path, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile());
  const saved = files.map((file) => readFileSync(join(file.parentPath, file.name))).join();
  expect(saved).toContain('a harmless line');
  expect(saved).not.toContain('s3cret');
});

it.each([
  ['NickServ', 'register pw a@b', 'register ********'],
  ['nickserv@services.test', 'GHOST me pw', 'GHOST ********'],
  ['NickServ', 'set password pw', 'set password ********'],
  ['ChanServ', 'SET #room PASSWORD pw', 'SET #room PASSWORD ********'],
  ['Q@CServe.quakenet.org', 'AUTH me pw', 'AUTH ********'],
  ['NickServ', 'help identify', undefined],
  ['bob', 'identify yourself', undefined],
])('masks for %s: %s', (recipient, text, masked) => {
  expect(concealMessage(text, recipient)).toBe(masked);
});

it.each([
  ['pass pw', 'pass ********'],
  ['ns identify pw', 'ns identify ********'],
  ['NICKSERV :IDENTIFY pw', 'NICKSERV :IDENTIFY ********'],
  ['@label=1 AUTHENTICATE abc', '@label=1 AUTHENTICATE ********'],
  ['JOIN #room', undefined],
  ['PRIVMSG #room :pass the salt', undefined],
])('masks the raw line %s', (line, masked) => {
  expect(concealLine(line)).toBe(masked);
});

it('masks a new password that services repeat', () => {
  const reply = 'The password for \x02me\x02 has been changed to \x02pw\x02.';
  expect(concealReply(reply, 'NickServ')).toBe(
    'The password for \x02me\x02 has been changed to ********.',
  );
});
