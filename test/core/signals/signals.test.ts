import { styled } from 'mudlark/plugin-sdk';
import { describe, expect, test } from 'vitest';
import { probe, startHub } from '../../support/hub.js';

async function setUp() {
  const plugin = probe();
  const t = await startHub({ plugins: [plugin.info] });
  return { t, hub: plugin.hub, world: await t.world() };
}

describe('signals', () => {
  test('run by priority, and ties in order of registration', async () => {
    const { hub, world } = await setUp();
    const order = [];
    for (const [name, priority] of [
      ['a', 0],
      ['b', 5],
      ['c', 0],
      ['d', -1],
      ['e', 5],
    ] as const) {
      hub.signals.on('message-received', () => order.push(name), { priority });
    }
    world.receive('x');
    expect(order).toEqual(['b', 'e', 'a', 'c', 'd']);
  });

  test('a throw or rejection is blamed on its plugin, and the other handlers run', async () => {
    const { t, hub, world } = await setUp();
    let hasRun = false;
    hub.signals.on('message-received', () => JSON.parse('{'));
    hub.signals.on('message-received', () => Promise.reject(new Error('later')));
    hub.signals.on('message-received', () => (hasRun = true));
    world.receive('x');
    await t.waitFor('probe: later');
    expect(hasRun).toBe(true);
    expect(t.shown().filter((line) => line.startsWith('probe: '))).toHaveLength(2);
  });

  test('a handler that throws at its own error message does not loop or flood', async () => {
    const { t, hub, world } = await setUp();
    hub.signals.on('message-added', () => JSON.parse('{'));
    for (let n = 0; n < 50; n++) world.receive('x');
    expect(t.shown().filter((line) => line !== 'x')).toHaveLength(6);
    expect(t.shown()).toContainEqual(expect.stringContaining('keeps failing'));
  });

  test('a handler removed during an emit is not called', async () => {
    const { hub, world } = await setUp();
    const calls = [];
    hub.signals.on('message-received', () => second.dispose());
    const second = hub.signals.on('message-received', () => calls.push('second'));
    world.receive('x');
    expect(calls).toEqual([]);
  });

  test("a plugin's own signal carries its id", async () => {
    const { t, hub } = await setUp();
    const heard = [];
    t.hub.signals.on('probe:rang', (event) => heard.push(event));
    hub.signals.declare('rang')({ times: 2 });
    expect(heard).toEqual([{ times: 2 }]);
  });

  test('handlers rest in a world where their plugin is off', async () => {
    const { t, hub, world } = await setUp();
    const other = await t.world('other');
    const heard = [];
    hub.signals.on('message-received', ({ message }) => heard.push(message.text));
    await t.enter('/plugin disable probe --world world');
    world.receive('one');
    other.receive('two');
    await t.enter('/plugin enable probe --world world');
    world.receive('three');
    expect(heard).toEqual(['two', 'three']);
  });

  test('two hubs share nothing', async () => {
    const [first, second] = [await setUp(), await setUp()];
    const heard = [];
    first.hub.signals.on('message-received', ({ message }) => heard.push(message.text));
    second.world.receive('theirs');
    first.world.receive('ours');
    expect(heard).toEqual(['ours']);
  });
});

describe('filters', () => {
  test('keep, replace or drop', async () => {
    const { t, hub, world } = await setUp();
    hub.filters.add('message-receiving', ({ message }) => {
      if (message.text === 'spam') return 'drop';
      if (message.text === 'old') return { message: { ...message, ...styled('new\x1b') } };
    });
    for (const line of ['kept', 'spam', 'old']) world.receive(line);
    expect(t.shown()).toEqual(['kept', 'new\ufffd']);
  });

  test('nothing is sent past a sending filter that throws', async () => {
    const { t, hub, world } = await setUp();
    hub.filters.add('message-sending', () => JSON.parse('{'));
    await t.enter('north');
    expect(world.sent).toEqual([]);
  });

  test('an async filter is refused with the reason', async () => {
    const { t, hub, world } = await setUp();
    hub.filters.add('message-receiving', (async () => 'drop') as never);
    world.receive('x');
    expect(t.shown()).toEqual(['x', expect.stringContaining('cannot be async')]);
  });
});

test('out-of-band data reaches handlers by name or package, in any case', async () => {
  const { hub, world } = await setUp();
  const heard = [];
  const claim = hub.data.on('test', 'Char', ({ name }) => heard.push(name));
  world.data('test', 'char.vitals', { hp: 1 });
  world.data('test', 'Charm');
  world.data('other', 'Char');
  expect(heard).toEqual(['char.vitals']);
  expect(hub.data.latest(world.account, 'test')[0]?.value).toEqual({ hp: 1 });
  expect(hub.data.wanted(world.account, 'test')).toEqual(['Char']);
  claim.dispose();
  expect(hub.data.wanted(world.account, 'test')).toEqual([]);
});

test('the latest data is bounded, and the oldest gives way', async () => {
  const { hub, world } = await setUp();
  for (const name of ['a', 'b', 'c']) world.data('test', name, { text: 'x'.repeat(7 * 2 ** 20) });
  expect(hub.data.latest(world.account, 'test').map(({ name }) => name)).toEqual(['b', 'c']);
});
