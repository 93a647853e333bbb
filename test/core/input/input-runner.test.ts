import { command, Input } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { hubInWorld } from '../../support/hub-in-world.js';

describe('a typed line', () => {
  it('is split in a stream, and otherwise left alone', async () => {
    const { world, type } = await hubInWorld();
    await type('n;;say a;b;;/walk 2e', '//info', '#1 $5 {a} \\o/', '');
    expect(world.sent).toEqual(['n', 'say a;b', 'e', 'e', '/info', '#1 $5 {a} \\o/', '']);
  });

  it('is split at the separator that the user chooses', async () => {
    const { hub, world, type } = await hubInWorld();
    hub.prefTree.set('/core/input/separator', '|');
    await type('a|b;;c');
    expect(world.sent).toEqual(['a', 'b;;c']);
  });

  it('is sent as typed in a chat', async () => {
    const { t, world, type } = await hubInWorld();
    await type('/alias add k kill');
    await t.enter('k a;;b', world.account.direct('bob'));
    expect(world.sent).toEqual(['k a;;b']);
  });

  it('is sent exactly, and not shown, while input is hidden', async () => {
    const { t, world, type } = await hubInWorld();
    world.link.main.hideInput(true);
    await type('/quit;;s3cret');
    expect([world.sent, t.shown()]).toEqual([['/quit;;s3cret'], []]);
  });

  it("is not shown either when it is a rule's answer to a password prompt", async () => {
    const { t, world } = await hubInWorld();
    world.link.main.hideInput(true);
    world.conversation.run('s3cret');
    expect([world.sent, t.shown()]).toEqual([['s3cret'], []]);
  });

  it('stops at the part that fails', async () => {
    const { t, world } = await hubInWorld();
    expect(await t.enter('a;;/frobnicate;;b')).toMatchObject({ ok: false });
    expect(world.sent).toEqual(['a']);
  });
});

describe('data in a line', () => {
  it('is no command, separator, alias name or line break', async () => {
    const { hub, world } = await hubInWorld();
    hub.aliases.add('k', ({ conversation }) => conversation.send('by word'));
    hub.aliases.add(/drop/, ({ conversation }) => conversation.send('by regex'));
    for (const text of ['/quit', 'a;;b', 'k orc', 'a\r\nb']) {
      world.conversation.run(Input.data(text));
    }
    world.conversation.run(command`say ${'drop'}`);
    expect(world.sent).toEqual(['/quit', 'a;;b', 'k orc', 'a b', 'say drop']);
  });
});

describe('an alias', () => {
  it('that throws sends nothing', async () => {
    const { hub, world, type, errors } = await hubInWorld();
    hub.aliases.add('k', () => JSON.parse('{'));
    await type('k orc');
    expect([world.sent, errors().length]).toEqual([[], 1]);
  });

  it('that runs itself without its origin is stopped', async () => {
    const { hub, world, type, errors } = await hubInWorld();
    hub.aliases.add('x', ({ conversation }) => conversation.run('x'));
    await type('x');
    expect([world.sent, errors()]).toEqual([[], [expect.stringContaining('more than 100 deep')]]);
  });

  it('of the world overrides a global one', async () => {
    const { world, type } = await hubInWorld();
    await type('/alias add --global k kill', '/alias add k slay', 'k orc');
    expect(world.sent).toEqual(['slay orc']);
  });
});
