import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../support/real-server.js';
import { connectScripted, dialScripted } from '../../support/scripted-irc.js';

const SERVER = {
  capabilities: 'batch server-time message-tags draft/chathistory',
  features: 'CHATHISTORY=100',
};

const time = (second: number) => new Date(Date.UTC(2020, 0, 1, 0, 0, second)).toISOString();
const said = (second: number, target = '#room', text = `number ${second}`) =>
  `@time=${time(second)};msgid=id${second} :bob!u@h PRIVMSG ${target} :${text}`;
const batch = (target: string, lines: string[]) => [
  `:srv BATCH +b chathistory ${target}`,
  ...lines.map((line) => line.replace('@', '@batch=b;')),
  ':srv BATCH -b',
];
const numbers = (lines: string[]) => lines.filter((text) => text.startsWith('number'));

it('fetches a little on a first visit, and repeats nothing that came live', async () => {
  const { irc, t, type } = await connectScripted(SERVER);
  await type('/join #room');
  expect(await irc.exchange(':me!u@h JOIN #room')).toEqual(['CHATHISTORY LATEST #room * 50']);
  const query = said(2, '#room', '\x01VERSION\x01');
  expect(await irc.exchange(said(3), ...batch('#room', [said(1), query, said(3)]))).toEqual([]);
  expect(numbers(t.shown())).toEqual(['number 3', 'number 1']);
  expect((await t.waitFor('number 1')).tags).toEqual(['replayed']);
});

it('catches up on rooms and private messages from where the last run stopped', async () => {
  const home = temporaryFolder();
  onTestFinished(home.remove);
  const setup = { ...SERVER, hub: { home: home.path } };
  const first = await connectScripted(setup);
  await first.join();
  await first.irc.exchange(said(1), said(2));
  await first.stop();

  const { irc, t } = await dialScripted(setup);
  expect(await irc.welcome(setup)).toContainEqual(
    expect.stringMatching(/^CHATHISTORY TARGETS timestamp=\S+Z timestamp=\S+Z 50$/),
  );
  const received: string[] = [];
  t.hub.signals.on('message-received', ({ message }) => received.push(message.text));
  expect(
    await irc.exchange(':me!u@h JOIN #room', `:srv CHATHISTORY TARGETS bob ${time(4)}`),
  ).toEqual([`CHATHISTORY LATEST #room timestamp=${time(2)} 100`, 'CHATHISTORY LATEST bob * 50']);
  await irc.exchange(
    ...batch('#room', [said(1), said(2), said(3)]),
    ...batch('bob', [said(4, 'me')]),
  );
  expect(numbers(received)).toEqual(['number 3', 'number 4']);
});

it('says so when more was missed than the server gives', async () => {
  const { irc, t, join } = await connectScripted({ ...SERVER, features: 'CHATHISTORY=2' });
  await join();
  await irc.exchange(said(1), ':ann!u@h KICK #room me', ':me!u@h JOIN #room');
  await irc.exchange(...batch('#room', [said(8), said(9)]));
  expect(t.shown().at(-1)).toContain('may have missed more');
});
