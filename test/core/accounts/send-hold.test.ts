import { expect, test } from 'vitest';
import { hubInWorld, settled } from '../../support/hub-in-world.js';

test.each(['one;;/js throw 1', 'one;;inner;;/var', 'one;;/js world.send("two"); nothing()'])(
  'an alias for %s sends nothing, and says so',
  async (body) => {
    const { world, type, errors } = await hubInWorld();
    await type('/alias add inner two;;/walk', `/alias add outer ${body}`, 'outer', 'next');
    expect(world.sent).toEqual(['next']);
    expect(errors()).toHaveLength(1);
    const copy = world.conversation.messages.recent().find(({ text }) => text === 'one');
    expect(copy?.tags).toContain('failed');
  },
);

test('a failure that is caught costs only the lines of the alias that failed', async () => {
  const { hub, world, type } = await hubInWorld();
  hub.aliases.add('outer', ({ conversation }) => {
    conversation.send('before');
    expect(() => conversation.run('inner')).toThrow();
    conversation.send('after');
  });
  await type('/alias add inner lost;;/js throw 1', 'outer');
  expect(world.sent).toEqual(['before', 'after']);
});

test('lines leave before a pause, a walk or a disconnection', async () => {
  const { t, hub, world, type } = await hubInWorld();
  await type('/alias add slow one;;/wait 1s;;two', '/alias add bye quit;;/disconnect');
  await type('/alias add back /walk back', '/walk 2n', 'back');
  expect(hub.walks.trail(world.conversation)).toEqual([]);

  void t.enter('slow');
  await settled();
  expect(world.sent.at(-1)).toBe('one');
  await t.clock.advance(1000);
  await settled();
  await type('bye');
  expect(world.sent).toEqual(['n', 'n', 's', 's', 'one', 'two', 'quit']);
});
