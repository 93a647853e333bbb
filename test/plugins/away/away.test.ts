import { cpSync } from 'node:fs';
import { defineProtocol, type Link } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { manifest, scratchFolder, startHub } from '../../support/hub.js';

const MINUTE = 60_000;
const IDLE = { presence: 'away', message: 'Away from the keyboard' };

async function start(options = {}) {
  const sent: string[] = [];
  let link!: Link;
  const protocol = defineProtocol({
    ...manifest('talk'),
    style: 'chat',
    schemes: [],
    options: {},
    connect(given) {
      link = given;
      return {
        send: ({ conversation, kind, text }) =>
          void sent.push(`${conversation.name} ${kind} ${text}`),
        setStatus() {},
      };
    },
  });
  const t = await startHub({ plugins: [protocol], enable: ['away'], ...options });
  const chat =
    t.hub.accounts.find('chat') ?? t.hub.accounts.add({ name: 'chat', protocol: 'talk' });
  chat.connect();
  await chat.ready();
  const say = (from, details = {}) => link.direct(from).message('hi', { from, ...details });
  return { t, chat, sent, say, mud: await t.world('mud') };
}

test('it goes away after ten idle minutes, and comes back at the next line', async () => {
  const { t, chat, mud } = await start();
  await t.enter('/in chat /status available Ask me anything');
  await t.clock.advance(9.5 * MINUTE);
  await t.enter('look');
  await t.clock.advance(10 * MINUTE - 1);
  expect(chat.status.presence).toBe('available');
  await t.clock.advance(1);
  expect([chat.status, mud.account.status.presence]).toEqual([IDLE, 'available']);
  await t.enter('look');
  expect(chat.status).toEqual({ presence: 'available', message: 'Ask me anything' });
});

test('a status that the user chose is left alone', async () => {
  const { t, chat } = await start();
  await t.clock.advance(10 * MINUTE);
  await t.enter('/away at lunch', chat.conversation);
  await t.clock.advance(20 * MINUTE);
  await t.enter('look');
  expect(chat.status).toEqual({ presence: 'away', message: 'at lunch' });
});

test('each person is answered once in each absence, if that is wanted', async () => {
  const { t, sent, say } = await start();
  await t.clock.advance(10 * MINUTE);
  say('Unanswered');
  await t.enter('/set /plugins/away/reply on');
  say('Early');
  await t.clock.advance(10 * MINUTE);
  for (const name of ['Ann', 'Ann', 'Bob']) say(name);
  say('NickServ', { kind: 'notice' });
  say('Old', { tags: ['replayed'] });
  await t.enter('look');
  await t.clock.advance(10 * MINUTE);
  say('Ann');
  const reply = 'notice Automatic reply: Away from the keyboard';
  expect(sent).toEqual([`Ann ${reply}`, `Bob ${reply}`, `Ann ${reply}`]);
});

test('switching it off brings the user back, in one world or all', async () => {
  const { t, chat } = await start();
  await t.clock.advance(10 * MINUTE);
  await t.hub.plugins.disable('away', chat);
  await t.clock.advance(MINUTE);
  expect(chat.status.presence).toBe('available');

  await t.hub.plugins.enable('away', chat);
  await t.clock.advance(MINUTE);
  expect(chat.status).toEqual(IDLE);
  await t.hub.plugins.disable('away');
  expect(chat.status.presence).toBe('available');
});

test('typing counts even in a world where it is off', async () => {
  const { t, chat, mud } = await start();
  await t.hub.plugins.disable('away', mud.account);
  await t.clock.advance(9 * MINUTE);
  await t.enter('look');
  await t.clock.advance(9 * MINUTE);
  expect(chat.status.presence).toBe('available');
});

test('a crash while idle does not leave the user away for good', async () => {
  const [home, afterCrash] = [scratchFolder(), scratchFolder()];
  const first = await start({ home });
  await first.t.clock.advance(10 * MINUTE);
  expect(first.chat.status).toEqual(IDLE);
  cpSync(home, afterCrash, { recursive: true, filter: (path) => !path.includes('history') });
  expect((await start({ home: afterCrash })).chat.status.presence).toBe('available');
});
