import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { lineProtocol, scratchFolder, startHub } from '../../support/hub.js';

const offline = (more = {}) => lineProtocol({ connect: () => ({ send() {} }), ...more });

test('accounts are added, edited, disabled and kept', async () => {
  const home = scratchFolder();
  const t = await startHub({ home, plugins: [offline()] });
  await t.enter('/account add lines name=moor host=moor.test');
  await t.enter('/account add lines://fen.test:9?loud=on autoConnect=on');
  await t.enter('/account edit moor port=4000 "name=Old Moor" autoConnect=on');
  await t.enter('/account disable "old moor"');
  await t.close();

  const { hub } = await startHub({ home, plugins: [offline()] });
  hub.autoConnect();
  expect(hub.accounts.find('old moor')).toMatchObject({
    state: 'disconnected',
    enabled: false,
    options: { host: 'moor.test', port: 4000, loud: false },
  });
  expect(hub.accounts.find('fen.test')).toMatchObject({
    state: 'connecting',
    options: { port: 9, loud: true },
  });
});

test.each([
  ['/account add lines port=0', 'Port must be at least 1.'],
  ['/account add lines hots=x', 'Did you mean host?'],
  ['/account add pigeon', 'No protocol pigeon is enabled.'],
  ['/connect pigeon://x', 'No enabled plugin opens pigeon: addresses.'],
  ['/connect lines://x:99999', 'a port up to 65535'],
  ['/connect lines://', 'That address is incomplete. Host is needed.'],
  ['/connect nowhere', 'There is no world named nowhere.'],
])('%s is refused', async (line, problem) => {
  const t = await startHub({ plugins: [offline()] });
  await t.enter(line);
  expect(t.shown().at(-1)).toContain(problem);
  expect(t.hub.accounts.list()).toEqual([]);
});

test('a URL finds its world again, and its query adjusts it', async () => {
  const t = await startHub({ plugins: [offline()] });
  for (const url of ['lines://moor.test', 'lines://Moor.Test:7?loud=on', 'lines://moor.test:8']) {
    await t.enter(`/connect ${url}`);
  }
  const worlds = t.hub.accounts.list().map(({ name, options }) => [name, options.loud]);
  expect(worlds).toEqual([
    ['moor.test', true],
    ['moor.test-8', false],
  ]);
});

test('a password in a URL reaches the protocol and nothing else', async () => {
  let link;
  const t = await startHub({
    plugins: [offline({ connect: (given) => ((link = given), { send() {} }) })],
  });
  expect(await t.enter('/connect lines://me:s3%20cret@moor.test')).toEqual({
    ok: true,
    secret: true,
  });
  expect(await link.secret('password')).toBe('s3 cret');
  expect(link.account.options.password).toBe('');
  expect(await t.enter('/conect lines://me:s3cret@moor.test')).toEqual({ ok: false, secret: true });
});

test('the editor is a form made from the options, and connects the new world', async () => {
  const t = await startHub({ plugins: [offline()] });
  const entered = t.enter('/account add');
  await t.answer('lines');
  await expect(t.answer({})).rejects.toThrow('Host is needed.');
  await t.answer({ host: 'moor.test', port: 23 });
  await entered;
  expect(t.frontend.focus.account).toMatchObject({ name: 'moor.test', state: 'connected' });
});

test('removing asks first, and takes the conversations along', async () => {
  const t = await startHub();
  const { link } = await t.world();
  link.direct('bob').message('hi');
  for (const isSure of [false, true]) {
    expect(t.hub.accounts.list()).toHaveLength(1);
    const entered = t.enter('/account remove world');
    await t.answer(isSure);
    await entered;
  }
  expect(t.hub.conversations.list()).toEqual([t.frontend.focus]);
  expect(t.hub.worldList.nodes()).toEqual([]);
});

test('names follow the naming that the server announces', async () => {
  const normalize = (name, naming) => (naming === 'loose' ? name.replace('[', '{') : name);
  let link;
  const t = await startHub({
    plugins: [offline({ normalize, connect: (given) => ((link = given), { send() {} }) })],
  });
  await t.enter('/connect lines://moor.test');
  const chat = link.account.direct('bob[');
  link.setNaming('loose');
  expect(link.account.direct('bob{')).toBe(chat);
});

test('settings without a name go to the world in which they are given', async () => {
  const t = await startHub({ plugins: [offline()] });
  await t.enter('/connect lines://moor.test');
  await t.enter('/account edit port=9 loud=on');
  expect(t.hub.accounts.find('moor.test')?.options).toMatchObject({ port: 9, loud: true });
});

test('a form that cannot be saved comes back with what was typed, and hides the password', async () => {
  let password;
  const connect = async (link) => ((password = await link.secret('password')), { send() {} });
  const t = await startHub({ plugins: [offline({ connect })] });
  const entered = t.enter('/account add lines');
  await t.answer({ 'world.name': 'bell\x07', host: 'moor.test', port: 9, password: 'hunter2' });

  const { description, fields } = await t.nextRequest();
  expect(description).toMatch(/^Not saved: A world's name needs/);
  expect([fields.host.default, fields.port.default]).toEqual(['moor.test', 9]);
  expect(fields.password.default).toBe('');
  await t.answer({ 'world.name': 'moor' });
  await entered;
  await t.hub.accounts.find('moor')?.ready();
  expect(password).toBe('hunter2');
});

test('reloading a protocol brings back the worlds that were online, and no others', async () => {
  const t = await startHub({ plugins: [offline()] });
  await t.enter('/account add lines://fen.test');
  await t.enter('/connect lines://moor.test');
  const [fen, moor] = t.hub.accounts.list();
  const former = await moor.ready();
  await t.enter('/plugin reload lines');
  expect(await moor.ready()).not.toBe(former);
  expect(fen.state).toBe('disconnected');
});

test('a damaged record is reported and left in the file, and the other worlds open', async () => {
  const home = scratchFolder();
  const first = await startHub({ home });
  await first.enter('/world add moor moor.test 23');
  await first.enter('/world add fen fen.test 23');
  await first.close();
  const file = new Database(join(home, 'mudlark.db'));
  onTestFinished(() => void file.close());
  const damage = file.prepare('UPDATE entries SET value = replace(value, ?, ?)');
  damage.run('"name":"moor"', '"nbme":"moor"');
  damage.run('"name":"Worlds"', '"nbme":"Worlds"');
  damage.run('"group":', '"grpup":');

  const t = await startHub({ home });
  expect(t.hub.worldList.nodes().map(({ name }) => name)).toEqual(['fen']);
  expect(t.shown()[0]).toContain(
    'A world in mudlark.db was left out, since its "name" is damaged.',
  );
  expect(file.prepare('SELECT value FROM entries').pluck().all().join()).toContain('"nbme":"moor"');
});

test.each([
  ['#den?realName=Al', '#den', 'Al'],
  ['?realName=Al#den', '#den', 'Al'],
  ['#what?', '#what?', ''],
])('an address that ends in %s names a room, and options', async (end, room, realName) => {
  const t = await startHub();
  await t.enter(`/account add irc://al@moor.test/${end}`);
  const [world, joined] = t.hub.worldList.nodes();
  expect([joined.name, world.account.options.realName]).toEqual([room, realName]);
});
