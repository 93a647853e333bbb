import { describe, expect, it } from 'vitest';
import { normalizeKey } from '../../../core/rules/key-names.js';
import { hubInWorld } from '../../support/hub-in-world.js';

describe('keys', () => {
  it.each([
    ['Ctrl+X', 'ctrl-x'],
    ['shift-meta-PgUp', 'alt-shift-pageup'],
    ['alt-B', 'alt-B'],
    ['ctrl--', 'ctrl--'],
    ['KP+', 'kp+'],
  ])('spell %s as %s', (written, name) => expect(normalizeKey(written)).toBe(name));

  it.each(['f25', 'ctrl-', 'hyper-x', ''])('refuse "%s"', (key) => {
    expect(() => normalizeKey(key)).toThrow('is not a key');
  });

  it("run one binding, the world's own first, by name or by sequence", async () => {
    const { hub, world } = await hubInWorld();
    const { conversation, account } = world;
    const run = [];
    hub.keys.bind('f1', () => run.push('global'));
    hub.keys.bind('F1', () => run.push('own'), { account });
    hub.keys.bind('\x1bOp', () => run.push('raw'));
    hub.keys.bind('8', () => run.push('digit'));
    const taken = [
      hub.keys.press({ name: 'f1', conversation }),
      hub.keys.press({ name: 'kp0', sequence: '\x1bOp', conversation }),
      hub.keys.press({ name: 'kp8', sequence: '8', conversation }),
      hub.keys.press({ name: 'f1', conversation: hub.conversations.console }),
    ];
    expect([run, taken]).toEqual([
      ['own', 'raw'],
      [true, true, false, false],
    ]);
  });
});

describe('walks', () => {
  it("read counts, braces and the user's letters", async () => {
    const { hub } = await hubInWorld();
    hub.prefTree.set('/core/walk/letters', ['r=northeast', 'n=north']);
    expect(hub.walks.parse('2n r 2{open door}')).toEqual([
      'north',
      'north',
      'northeast',
      'open door',
      'open door',
    ]);
  });

  it.each([
    ['2nx', '"x" is not a step'],
    ['n2', 'ends in a count'],
    ['n{sw', 'and then a }'],
    [' ', 'empty'],
    ['10001n', '10,000'],
    ['5000n5001s', '10,000'],
    [`${'9'.repeat(400)}n`, '10,000'],
  ])('refuse %s', async (path, reason) => {
    const { hub } = await hubInWorld();
    expect(() => hub.walks.parse(path)).toThrow(reason);
  });

  it('are paced, wait their turn and can be stopped', async () => {
    const { t, hub, world } = await hubInWorld();
    const first = hub.walks.start(world.conversation, ['n', 'e'], { pace: 100 });
    const second = hub.walks.start(world.conversation, ['u', 'u', 'u'], { pace: 100 });
    await t.clock.advance(199);
    expect(world.sent).toEqual(['n', 'e']);
    await t.clock.advance(1);
    expect(hub.walks.stop(world.conversation)).toBe(2);
    await t.clock.advance(1000);
    expect([world.sent, await first, await second]).toEqual([['n', 'e', 'u'], true, false]);
  });

  it('retrace to where the last walk began, and then by count', async () => {
    const { world, type, errors } = await hubInWorld();
    await type('up', '/walk 2n{look}{sw}', 'e', '/walk back', '/walk back 2', '/walk back 1');
    expect(world.sent.slice(6)).toEqual(['w', 'ne', 's', 's', 'down']);
    expect(errors()).toEqual([expect.stringContaining('cannot be retraced')]);
  });

  it('stop when the connection ends', async () => {
    const { hub, world } = await hubInWorld();
    const walk = hub.walks.start(world.conversation, ['n', 'e'], { pace: 100 });
    await world.account.disconnect();
    expect(await walk).toBe(false);
  });
});
