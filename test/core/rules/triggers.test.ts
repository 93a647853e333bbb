import { definePlugin, fromAnsi } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { hubInWorld } from '../../support/hub-in-world.js';

describe('triggers', () => {
  it('fire by priority and then by age, until one stops the rest', async () => {
    const { hub, world } = await hubInWorld();
    const fired = [];
    hub.triggers.add(/troll/, () => fired.push('old'), { name: 'a' });
    hub.triggers.add(/big/, (match) => (fired.push('stopper'), match.stop()));
    hub.triggers.add(/./, () => fired.push('stopped'));
    hub.triggers.add(/A/, () => fired.push('high'), { priority: 5, account: world.account });
    hub.triggers.add(/troll/, () => fired.push('replaced'), { name: 'a' });
    world.receive('A big troll');
    expect(fired).toEqual(['high', 'replaced', 'stopper']);
  });

  it('fire only the first of a chain, passing over one whose last test fails', async () => {
    const { hub, world } = await hubInWorld();
    const rules = [{ chain: 'c', when: () => false }, { chain: 'c' }, { chain: 'c' }, {}].map(
      (options) => hub.triggers.add(/x/, () => undefined, options),
    );
    world.receive('x');
    expect(rules.map(({ hits }) => hits)).toEqual([0, 1, 0, 1]);
  });

  it('keep to their world, and end with it', async () => {
    const { t, hub, world } = await hubInWorld();
    const other = await t.world('fen');
    const rule = hub.triggers.add(/x/, () => undefined, { account: world.account });
    other.receive('x');
    world.receive('x');
    await hub.accounts.remove(world.account);
    expect(rule).toMatchObject({ hits: 1, ended: true });
  });

  it('reach chats only if they are for everywhere or for that world', async () => {
    const { hub, world } = await hubInWorld();
    const rules = [{}, { everywhere: true }, { account: world.account }].map((options) =>
      hub.triggers.add(/x/, () => undefined, options),
    );
    world.account.direct('bob').receive('x', { from: 'bob' });
    expect(rules.map(({ hits }) => hits)).toEqual([0, 1, 1]);
  });

  it('ignore own, replayed and local messages', async () => {
    const { hub, world } = await hubInWorld();
    const rule = hub.triggers.add(/x/, () => undefined);
    world.conversation.receive('x', { tags: ['own'] });
    world.conversation.receive('x', { tags: ['replayed'] });
    world.conversation.send('x');
    world.conversation.write('x');
    expect(rule.hits).toBe(0);
  });

  it('rest, with aliases and timers, where their plugin is switched off', async () => {
    const busy = definePlugin({
      ...{ id: 'busy', name: 'Busy', version: '1.0.0', apiVersion: '1.0', summary: 'Busy.' },
      load(hub) {
        hub.triggers.add(/x/, ({ conversation }) => conversation.send('trigger'));
        hub.aliases.add('k', ({ conversation }) => conversation.send('alias'));
        hub.signals.on('account-connected', ({ account }) => {
          hub.timers.every(10, () => account.conversation.send('timer'), { account });
        });
      },
    });
    const { t, hub, world } = await hubInWorld({ plugins: [busy] });
    const exercise = async () => {
      world.receive('x');
      await t.enter('k');
      await t.clock.advance(10);
    };
    await hub.plugins.disable('busy', world.account);
    await exercise();
    await hub.plugins.enable('busy', world.account);
    await exercise();
    expect(world.sent).toEqual(['k', 'trigger', 'alias', 'timer']);
  });

  it('match several lines, once for each place', async () => {
    const { hub, world } = await hubInWorld();
    const pairs = [];
    hub.triggers.add(
      /^go (\w)\ngo (\w)$/m,
      ({ captures }) => pairs.push(captures[1] + captures[2]),
      { lines: 4 },
    );
    for (const line of ['go a', 'go b', 'go c', 'stop', 'go d']) world.receive(line);
    expect(pairs).toEqual(['ab', 'bc']);
  });

  it('match by colour', async () => {
    const { hub, world } = await hubInWorld();
    const rule = hub.triggers.add(/troll/, () => undefined, { style: { fg: 1 } });
    for (const line of ['troll', '\x1b[31mA\x1b[0m troll', 'A \x1b[1;31mtroll']) {
      world.receive(fromAnsi(line));
    }
    expect(rule.hits).toBe(1);
  });

  it('replace and highlight by the offsets of the line as it arrived', async () => {
    const { hub, world, received } = await hubInWorld();
    hub.triggers.add(/big/, (match) => match.replace('enormous'));
    hub.triggers.add(/big troll/, (match) => match.replace('overlaps'));
    hub.triggers.add(/troll/, (match) => match.highlight({ fg: 3 }));
    hub.triggers.add(/troll/, (match) => match.highlight({ fg: 4, bold: true }));
    world.receive(fromAnsi('A \x1b[32mbig\x1b[0m troll.'));
    expect(received()).toMatchObject([
      {
        text: 'A enormous troll.',
        spans: [
          { start: 2, end: 10, style: { fg: 2 } },
          { start: 11, end: 16, style: { fg: 3, bold: true } },
        ],
      },
    ]);
  });

  it('go on after one that throws', async () => {
    const { hub, world, errors } = await hubInWorld();
    hub.triggers.add(/x/, () => Promise.resolve().then(() => undefined));
    hub.triggers.add(/x/, () => JSON.parse('{'));
    const last = hub.triggers.add(/x/, () => undefined);
    world.receive('x');
    expect([last.hits, errors().length]).toEqual([1, 1]);
  });
});

describe('prompts', () => {
  it('fire a prompt trigger once a prompt, and keep what it did', async () => {
    const { hub, world } = await hubInWorld();
    const rule = hub.triggers.add(/^HP:\d+/, (match) => match.replace('hp'), { on: 'prompts' });
    world.preview('HP:42');
    world.preview('HP:42> ');
    world.receive('HP:42> ', { kind: 'prompt' });
    expect([rule.hits, world.conversation.prompt?.text]).toEqual([1, 'hp> ']);
    world.preview('HP:42> ');
    world.receive('HP:42> is a line after all');
    expect(rule.hits).toBe(2);
  });

  it('do not fire a line trigger on half a line', async () => {
    const { hub, world } = await hubInWorld();
    const rule = hub.triggers.add(/The orc/, () => undefined);
    world.preview('The orc ');
    world.receive('The orc misses.');
    expect(rule.hits).toBe(1);
  });
});

describe('a trigger that makes triggers', () => {
  it('finishes when it adds itself', async () => {
    const { hub, world } = await hubInWorld();
    let hits = 0;
    const add = () => hub.triggers.add(/x/, () => (hits++, add()), { once: true });
    add();
    world.receive('x');
    world.receive('x');
    expect(hits).toBe(2);
  });

  it('keeps all of 200', async () => {
    const { hub, world } = await hubInWorld();
    let hits = 0;
    const addMany = () =>
      Array.from({ length: 200 }, () => hub.triggers.add(/x/, () => hits++, { bounded: true }));
    hub.triggers.add(/x/, addMany, { once: true });
    world.receive('x');
    world.receive('x');
    expect(hits).toBe(200);
  });
});

describe('global patterns', () => {
  it('take each of 200,000 words in a line of a megabyte', async () => {
    const { hub, world, received } = await hubInWorld();
    hub.triggers.add(/(\w*)/g, (match) => match.replace('w'), { bounded: true });
    world.receive('word '.repeat(200_000));
    expect(received()[0].text === 'w '.repeat(200_000)).toBe(true);
  });

  it('find a capture past empty matches and wide characters', async () => {
    const { hub, world } = await hubInWorld();
    const found = [];
    hub.triggers.add(/(\d*)/g, ({ captures }) => found.push(captures[1]));
    world.receive('é👋 7');
    expect(found).toEqual(['7']);
  });
});

describe('runaways', () => {
  it.each([
    ['regex', /^(a+)+$/, () => undefined],
    [
      'handler',
      /!/,
      () => {
        for (;;);
      },
    ],
  ])(
    'a %s is disabled by name, with no line lost and nothing fired twice',
    async (_, regex, run) => {
      const { hub, world, errors, received } = await hubInWorld();
      const before = hub.triggers.add(/a/, () => undefined);
      const slow = hub.triggers.add(regex, run, { name: 'slow' });
      const after = hub.triggers.add(/a/, () => undefined);
      world.receive(`${'a'.repeat(60)}!`);
      world.receive(`${'a'.repeat(60)}!`);
      expect(errors()).toEqual([expect.stringContaining('trigger slow was stopped and disabled')]);
      expect([before.hits, slow.enabled, after.hits, received().length]).toEqual([2, false, 2, 2]);
    },
  );

  it('a script that is stopped while it feeds in a line leaves the world working', async () => {
    const { hub, world, received } = await hubInWorld();
    hub.triggers.add(
      /loop/,
      () => {
        for (;;);
      },
      { name: 'inner' },
    );
    expect(() => hub.rules.limit(() => world.conversation.receive('loop'))).toThrow(
      'trigger inner',
    );
    world.receive('next');
    expect(received().at(-1)?.text).toBe('next');
  });
});
