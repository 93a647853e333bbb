import { expect, test } from 'vitest';
import { startHub } from '../../support/hub.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const inspected = (t) => t.shown(t.hub.conversations.find('inspector'));

test("it shows a real connection's negotiation and data, both ways", async () => {
  const t = await startHub({ enable: ['inspector'] });
  const server = await t.server();
  await t.enter(`/connect telnet://127.0.0.1:${server.port}`);
  const peer = await server.accept();
  peer.send(bytes('\xff\xfb\xc9\xff\xfb\x45\xff\xfb\x46'));
  peer.send(
    bytes('\xff\xfa\xc9Char.Name {"name":"Ann"}\xff\xf0\xff\xfa\x45\x01LEVEL\x027\xff\xf0'),
  );
  peer.send(bytes('\xff\xfa\x46\x01PLAYERS\x0252\xff\xf0'));
  await t.waitFor('PLAYERS');
  await t.enter('/inspect send gmcp Char.Skills.Get {"group": "magic"}');
  await peer.expect('Char.Skills.Get {"group":"magic"}');

  await t.enter('/inspect');
  expect(t.shown()).toEqual(
    expect.arrayContaining([
      '< telnet WILL GMCP',
      '> telnet DO GMCP',
      '< gmcp   Char.Name {"name":"Ann"}',
      '< msdp   LEVEL "7"',
      '< mssp   PLAYERS "52"',
      '> gmcp   Char.Skills.Get {"group":"magic"}',
    ]),
  );
});

test('it starts with what came before it was on, and leaves out what is hidden', async () => {
  const t = await startHub();
  const world = await t.world();
  world.data('gmcp', 'Char.Name', 'Ann');
  await t.enter('/plugin enable inspector');
  await t.enter('/set /plugins/inspector/hidden char.items');
  world.data('gmcp', 'Char.Items.List', []);
  expect(inspected(t)).toEqual(['< gmcp   Char.Name "Ann"']);
});

test('passwords reach the server, but neither the panel nor the input history', async () => {
  const t = await startHub({ enable: ['inspector'] });
  const world = await t.world();
  const entered = await t.enter('/inspect send gmcp Char.Login {"name":"ann","pw":"s3cret"}');
  t.hub.data.send(world.account, 'gmcp', 'Account', { auth: { password: 's3cret' } });
  t.hub.data.send(world.account, 'msdp', 'PASSWORD', 's3cret');
  world.data('gmcp', 'Session', { token: 's3cret' });

  expect(world.sentData[0]!.value).toEqual({ name: 'ann', pw: 's3cret' });
  expect(entered).toMatchObject({ secret: true });
  expect(inspected(t)).toHaveLength(4);
  expect(inspected(t).join()).not.toContain('s3cret');
});

test('huge and deep values are cut short, and broken JSON is not sent', async () => {
  const t = await startHub({ enable: ['inspector'] });
  const world = await t.world();
  world.data('gmcp', 'Big', 'x'.repeat(100_000));
  world.data('gmcp', 'Deep', JSON.parse('['.repeat(50_000) + ']'.repeat(50_000)));
  await t.enter('/inspect send gmcp A {"b":');
  expect(inspected(t).map((line) => line.slice(-27))).toEqual([
    'xxxx... (100002 characters)',
    '(too deeply nested to show)',
  ]);
  expect([world.sentData, t.shown().at(-1)]).toEqual([[], expect.stringContaining('Not sent')]);
});

test('a panel with no data says so, once', async () => {
  const t = await startHub({ enable: ['inspector'] });
  await t.world();
  await t.enter('/inspect');
  await t.enter('/inspect');
  expect(inspected(t)).toEqual([expect.stringContaining('No data yet')]);
});
