import { styled } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { openLineMode } from './harness.js';

describe('what line mode prints', () => {
  it('shows an unfinished line, and later only its end', async () => {
    const { world, shows, written } = await openLineMode({ tty: false });
    world.preview('The orc ');
    await shows('The orc');
    world.receive('The orc misses.');
    await shows('The orc misses.');
    expect(written()).toBe('The orc misses.\n');
  });

  it('prints the whole line again if something came between its halves', async () => {
    const { world, shows } = await openLineMode();
    world.preview('The orc ');
    await shows('The orc');
    world.conversation.write('Tick.');
    world.receive('The orc misses.');
    await shows('The orc', 'Tick.', 'The orc misses.');
  });

  it('shows a prompt once, and what is typed at it once', async () => {
    const { world, type, shows } = await openLineMode();
    world.preview('hp> ');
    await shows('hp>');
    world.receive('hp> ', { kind: 'prompt' });
    type('look\r');
    await expect.poll(() => world.sent).toEqual(['look']);
    world.receive('A moor.');
    await shows('hp> look', 'A moor.');
  });

  it('shows commands that the user did not type, after the prompt if there is one', async () => {
    const { world, shows } = await openLineMode();
    world.receive('hp> ', { kind: 'prompt' });
    world.conversation.send('flee');
    world.conversation.send('rest');
    await shows('hp> flee', '> rest');
  });

  it('labels other conversations, and puts kinds of message in words', async () => {
    const { t, world, ui, holds } = await openLineMode({ tty: false });
    const other = await t.world('fen');
    ui.frontend.setFocus(world.conversation);
    other.receive('Hello', { from: 'ann' });
    other.receive('waves', { from: 'ann', kind: 'action' });
    world.conversation.write('No.', { kind: 'error' });
    await holds('[fen] <ann> Hello\n[fen] * ann waves\nError: No.');
  });

  it.each([
    ['a terminal', { tty: true }, true],
    ['a pipe', { tty: false }, false],
    ['a pipe with FORCE_COLOR', { tty: false, env: { FORCE_COLOR: '1' } }, true],
    ['NO_COLOR', { env: { NO_COLOR: '1' } }, false],
    ['an empty NO_COLOR', { env: { NO_COLOR: '' } }, true],
    ['a dumb terminal', { env: { TERM: 'dumb' } }, false],
  ])('decides on colour for %s', async (_name, options, isColored) => {
    const { world, shows, written } = await openLineMode(options);
    world.receive(styled('Blood', { fg: 1, bold: true }));
    await shows('Blood');
    expect(written().includes('\x1b')).toBe(isColored);
  });

  it('keeps drawings and gauges until they are asked for', async () => {
    const { hub, type, shows } = await openLineMode();
    hub.conversations.panel({ name: 'map' }).draw(['#-#']);
    hub.indicators.add({ label: 'HP', value: 3, max: 9 });
    type('/review map\r');
    await shows('/review map', '[map] #-#');
    type('/gauges\r');
    await shows('/review map', '[map] #-#', '/gauges', 'HP: 3 of 9');
  });

  it('does not say a line again for a capture panel or an alert', async () => {
    const { hub, world, shows, written } = await openLineMode();
    world.receive('Ann tells you hello.');
    hub.conversations.panel({ name: 'tells' }).write('Ann tells you hello.');
    hub.notify.alert({ title: 'Tell', text: 'Ann tells you hello.', bell: true });
    hub.notify.alert({ title: 'Timer', text: 'Tea is ready.' });
    await shows('Ann tells you hello.', 'Alert: Timer: Tea is ready.');
    expect(written()).toContain('\x07');
  });
});
