import bundled from 'virtual:bundled-plugins';
import { describe, expect, test } from 'vitest';
import { manifest, probe, startHub } from '../../support/hub.js';

function logging(log, id, more = {}) {
  return {
    ...manifest(id),
    load: () => void log.push(`+${id}`),
    unload: (_hub, { shuttingDown }) => void log.push(`-${id}${shuttingDown ? '!' : ''}`),
    ...more,
  };
}

test('dependencies load first, and dependants unload first', async () => {
  const log = [];
  const plugins = [
    logging(log, 'top', { dependencies: ['middle'] }),
    logging(log, 'middle', { dependencies: ['base'] }),
    logging(log, 'base'),
  ];
  const t = await startHub({ plugins });
  await t.enter('/plugin disable base');
  expect(t.shown().at(-1)).toBe('base is off, and with it top, middle.');
  await t.enter('/plugin enable middle');
  await t.close();
  expect(log.join(' ')).toBe('+base +middle +top -top -middle -base +base +middle -middle! -base!');
});

test.each([
  [
    [
      { ...manifest('a'), dependencies: ['b'] },
      { ...manifest('b'), dependencies: ['a'] },
    ],
    'a -> b -> a',
  ],
  [[{ ...manifest('a'), dependencies: ['ghost'] }], 'a needs the plugin ghost'],
  [[manifest('a'), manifest('a')], 'The id a is taken'],
  [[{ ...manifest('a'), apiVersion: '2.0' }], 'Its apiVersion is 2.0'],
  [[{ ...manifest('a'), apiVersion: '1.99' }], 'Its apiVersion is 1.99'],
  [[{ ...manifest('a'), summary: undefined }], '"summary" must be a string'],
  [[{ ...manifest('a'), prefs: { size: 5 } }], '"prefs.size" must come from a pref builder'],
  [[{ ...manifest('a'), type: 'protocol' }], '"schemes" is missing'],
  [[{ ...manifest('a'), ui: 'screen' }], 'It needs the screen frontend.'],
])('a faulty set of plugins is named (%#)', async (plugins, problem) => {
  await expect(startHub({ plugins: plugins as never })).rejects.toThrow(problem);
});

test('a failed load leaves nothing behind, and is listed with its reason', async () => {
  let isBroken = false;
  const load = (hub) => {
    hub.commands.add({ name: 'half', summary: '.', run() {} });
    if (isBroken) throw new Error('no licence');
  };
  const t = await startHub({ plugins: [{ ...manifest('a'), load }] });
  isBroken = true;
  await t.enter('/plugin disable a');
  await t.enter('/plugin enable a');
  await t.enter('/plugin list');
  expect(t.shown()).toContainEqual(expect.stringMatching(/^\[!\] +a +1.0.0 +no licence/));
  expect(t.hub.commands.list().map(({ name }) => name)).not.toContain('half');
});

test('unload may refuse, except at shutdown', async () => {
  const plugin = probe('a', { unload: () => Promise.reject(new Error('busy')) });
  const t = await startHub({ plugins: [plugin.info] });
  await t.enter('/plugin disable a');
  expect(t.shown().at(-1)).toBe('a refuses to unload: busy');
  expect(plugin.hub.signal.aborted).toBe(false);
  await t.close();
  expect(plugin.hub.signal.aborted).toBe(true);
});

test('registering after unload is an error', async () => {
  const plugin = probe();
  const t = await startHub({ plugins: [plugin.info] });
  await t.hub.plugins.disable('probe');
  expect(() => plugin.hub.signals.on('hub-closing', () => {})).toThrow('has ended');
  expect(() => plugin.hub.timers.after(1, () => {})).toThrow('has ended');
});

test('an API is offered to dependants alone', async () => {
  const [user, stranger] = [probe('user', { dependencies: ['base'] }), probe('stranger')];
  const base = { ...manifest('base'), load: (hub) => void hub.plugins.provide({ answer: 42 }) };
  await startHub({ plugins: [user.info, stranger.info, base] });
  expect(user.hub.plugins.api('base')).toEqual({ answer: 42 });
  expect(() => stranger.hub.plugins.api('base')).toThrow(
    "Add 'base' to the manifest's dependencies",
  );
});

test('hooks for one world take the place of suspension, and may refuse', async () => {
  let mayLeave = false;
  const disableInWorld = () => {
    if (!mayLeave) throw new Error('not now');
  };
  const plugin = probe('a', { disableInWorld });
  const t = await startHub({ plugins: [plugin.info] });
  const world = await t.world();
  await t.enter('/plugin disable a --world world');
  expect(t.shown().at(-1)).toBe('a refuses: not now');
  mayLeave = true;
  await t.enter('/plugin disable a --world world');
  plugin.hub.triggers.add(/ping/, ({ conversation }) => conversation.send('pong'));
  world.receive('ping');
  expect([t.hub.plugins.isEnabled('a', world.account), world.sent]).toEqual([false, ['pong']]);
});

describe('after 100 toggles nothing is left of', () => {
  test.each(bundled.map(({ id }) => id))('%s', async (id) => {
    const t = await startHub({ realTime: true });
    await t.world();
    expect(await t.findLeaks(id, 100)).toEqual([]);
    expect(t.hub.plugins.find(id)?.error).toBeUndefined();
  });
});

test('the leak check finds a timer that a plugin made for itself', async () => {
  const timers = [];
  const t = await startHub({
    plugins: [{ ...manifest('a'), load: () => void timers.push(setInterval(() => {}, 1e6)) }],
  });
  const leaks = await t.findLeaks('a');
  timers.forEach(clearInterval);
  expect(leaks).toEqual([expect.stringMatching(/^Timeout: \d+ more$/)]);
});

test('the dependants of a plugin that refuses to unload stay on', async () => {
  const unload = (_hub, { shuttingDown }) => {
    if (!shuttingDown) throw new Error('Busy.');
  };
  const plugins = [
    { ...manifest('base'), unload },
    { ...manifest('top'), dependencies: ['base'] },
  ];
  const { hub } = await startHub({ plugins });
  await expect(hub.plugins.disable('base')).rejects.toThrow('Busy.');
  expect(hub.plugins.isEnabled('top')).toBe(true);
});
