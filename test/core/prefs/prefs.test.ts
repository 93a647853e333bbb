import { pref } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { probe, scratchFolder, startHub } from '../../support/hub.js';

const prefs = {
  flag: pref.bool({ label: 'Flag' }),
  count: pref.int({ label: 'Count', default: 3, min: 1, max: 9, section: 'Numbers' }),
  word: pref.string({ label: 'Word', maxLength: 5 }),
  verb: pref.choice({ label: 'Verb', choices: ['wave', 'bow'] }),
  names: pref.list({ label: 'Names' }),
  tint: pref.color({ label: 'Tint' }),
  folder: pref.path({ label: 'Folder' }),
  token: pref.string({ label: 'Token', masked: true }),
};

async function setUp(home?: string) {
  const plugin = probe('p', { prefs });
  return { t: await startHub({ plugins: [plugin.info], home }), plugin };
}

test.each([
  ['flag', 'yes', true],
  ['count', '9', 9],
  ['word', '"a b"', 'a b'],
  ['verb', 'BOW', 'bow'],
  ['names', 'a, b\\, c', ['a', 'b, c']],
  ['tint', '#ff8800', '#ff8800'],
  ['folder', '~/logs', '~/logs'],
])('/set reads %s', async (key, text, value) => {
  const { t, plugin } = await setUp();
  await t.enter(`/set /plugins/p/${key} ${text}`);
  expect(plugin.hub.prefs.get(key)).toEqual(value);
});

test.each([
  ['flag maybe', 'Flag must be on or off.'],
  ['count 10', 'Count must be at most 9.'],
  ['count 1.5', 'Count must be a whole number.'],
  ['word toolong', 'Word must be at most 5 characters long.'],
  ['verb nod', 'Verb must be one of wave, bow.'],
  ['tint mauvish', '"mauvish" is not a colour.'],
  ['cuont 2', 'Did you mean /plugins/p/count?'],
])('/set refuses %s', async (rest, problem) => {
  const { t } = await setUp();
  expect((await t.enter(`/set /plugins/p/${rest}`)).ok).toBe(false);
  expect(t.shown().at(-1)).toContain(problem);
});

test('an override holds in its world alone, until it is reset', async () => {
  const { t, plugin } = await setUp();
  const [here, there] = [await t.world('here'), await t.world('there')];
  const counts = () => [here, there].map(({ account }) => plugin.hub.prefs.get('count', account));
  await t.enter('/set --world here /plugins/p/count 7');
  await t.enter('/set /plugins/p/count 5');
  expect(counts()).toEqual([7, 5]);
  await t.enter('/set --world here --reset /plugins/p/count');
  expect(counts()).toEqual([5, 5]);
});

test('a watcher hears its subtree only', async () => {
  const { t } = await setUp();
  const heard = [];
  t.hub.prefTree.watch('/plugins/p', ({ path }) => heard.push(path));
  t.hub.prefTree.watch('/plugins/p/cou', ({ path }) => heard.push(path));
  await t.enter('/set /core/reconnect/enabled off');
  await t.enter('/set /plugins/p/count 2');
  expect(heard).toEqual(['/plugins/p/count']);
});

test('values outlive the hub, and one that no longer fits gives way to the default', async () => {
  const home = scratchFolder();
  const { t } = await setUp(home);
  await t.enter('/set /plugins/p/count 8');
  await t.enter('/set /plugins/p/verb bow');
  await t.close();
  const newer = probe('p', { prefs: { ...prefs, count: { ...prefs.count, max: 5 } } });
  await startHub({ plugins: [newer.info], home });
  expect([newer.hub.prefs.get('count'), newer.hub.prefs.get('verb')]).toEqual([3, 'bow']);
});

test('the preference frame follows from the declarations', async () => {
  const { t, plugin } = await setUp();
  plugin.hub.prefs.set('count', 4);
  const entered = t.enter('/plugin prefs p');
  const frame = await t.nextRequest();
  expect(frame.fields.count).toMatchObject({ type: 'int', default: 4, max: 9, section: 'Numbers' });
  frame.answer({ verb: 'bow' });
  await entered;
  expect([plugin.hub.prefs.get('count'), plugin.hub.prefs.get('verb')]).toEqual([4, 'bow']);
});

test.each([
  ['/plugin prefs logger', 'Logger settings'],
  ['/plugin prefs --world moor logger', 'Logger settings in moor'],
  ['/set --edit /plugins/logger', 'Logger settings'],
  ['/set --edit /core/history', 'History settings'],
  ['/set --edit', 'All settings'],
])('the frame of %s is titled %s', async (line, title) => {
  const t = await startHub({ enable: ['logger'] });
  await t.world('moor');
  void t.enter(line);
  expect((await t.nextRequest()).title).toBe(title);
});

test('a masked pref is kept off the screen and out of the input history', async () => {
  const { t, plugin } = await setUp();
  expect(await t.enter('/set /plugins/p/token s3cret')).toEqual({ ok: true, secret: true });
  await t.enter('/set /plugins/p');
  expect(plugin.hub.prefs.get('token')).toBe('s3cret');
  expect(t.shown().join()).not.toContain('s3cret');
});
