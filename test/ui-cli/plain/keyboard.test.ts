import { describe, expect, it } from 'vitest';
import { openLineMode } from './harness.js';

const [UP, DOWN, LEFT] = ['\x1b[A', '\x1b[B', '\x1b[D'];

describe('typing in line mode', () => {
  it.each(['xterm', 'dumb'])('edits the line on %s', async (TERM) => {
    const { world, type, shows } = await openLineMode({ env: { TERM } });
    type('kil orc rat');
    await shows('kil orc rat');
    type(`\x17\x7f${LEFT.repeat(4)}l`);
    await shows('kill orc');
    type('\x01say \r');
    await shows('say kill orc');
    expect(world.sent).toEqual(['say kill orc']);
  });

  it('takes pasted lines one by one, however they end', async () => {
    const { world, type } = await openLineMode();
    type('a\r\nb\nc\r\r');
    await expect.poll(() => world.sent).toEqual(['a', 'b', 'c', '']);
  });

  it.each(['xterm', 'dumb'])('keeps a half-typed line below new text on %s', async (TERM) => {
    const { world, type, shows, written } = await openLineMode({ env: { TERM, NO_COLOR: '1' } });
    world.receive('hp> ', { kind: 'prompt' });
    type('kill o');
    await shows('hp> kill o');
    world.receive('An orc arrives.');
    await shows('hp>', 'An orc arrives.', 'kill o');
    expect(written().match(/hp>/g)).toHaveLength(1);
    expect(written().includes('\x1b')).toBe(TERM !== 'dumb');
  });

  it('recalls the lines that start with what is typed', async () => {
    const { world, type, shows } = await openLineMode();
    type('say hi\rlook\r');
    await shows('say hi', 'look');
    expect(world.sent).toHaveLength(2);
    type(`s${UP}`);
    await shows('say hi', 'look', 'say hi');
    type(DOWN);
    await shows('say hi', 'look', 's');
  });

  it('completes commands and words, and lists several', async () => {
    const { world, type, shows } = await openLineMode();
    world.receive('A goblin and a goat.');
    type('/gaug\t');
    await shows('A goblin and a goat.', '/gauges');
    type('\x15kill go\t');
    await shows('A goblin and a goat.', 'goblin  goat', 'kill go');
    type('b\t\r');
    await expect.poll(() => world.sent).toEqual(['kill goblin ']);
  });

  it('keeps a password off the screen, out of the history, and apart from the line before', async () => {
    const { world, type, shows, written } = await openLineMode();
    type('look');
    await shows('look');
    world.link.main.hideInput(true);
    type(`s3cret${DOWN}\x15\x19\r`);
    await expect.poll(() => world.sent).toEqual(['s3cret']);
    world.link.main.hideInput(false);
    await shows('', 'look');
    type(`\x01\x19\x05\x15${UP}x\r`);
    await shows('', 'x');
    expect(world.sent).toEqual(['s3cret', 'x']);
    expect(written()).not.toContain('s3cret');
  });

  it('runs key bindings, and lets a plugin fill in the line', async () => {
    const { t, world, type, shows } = await openLineMode();
    t.hub.keys.bind('f5', ({ conversation }) => conversation.send('flee'));
    world.conversation.editInput({ action: 'set', text: 'tell ann' });
    type('\x1b[15~ hi');
    await shows('> flee', 'tell ann hi');
  });

  it('clears the line on Ctrl-C, and asks twice before it disconnects', async () => {
    const { type, shows, leave } = await openLineMode();
    type('oops\x03\x03');
    await shows('Press Ctrl-C again to disconnect and quit.');
    expect(leave).not.toHaveBeenCalled();
    type('\x03');
    await expect.poll(() => leave).toHaveBeenCalled();
  });
});
