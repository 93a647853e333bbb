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

  it('mentions drawings and gauges once, and prints them when asked', async () => {
    const { hub, type, shows } = await openLineMode();
    const map = hub.conversations.panel({ name: 'map' });
    map.draw(['#']);
    map.draw(['', '#-#', '  ', '']);
    hub.indicators.add({ label: 'HP', value: 9, max: 9 }).update({ value: 3 });
    hub.indicators.add({ label: 'Gold', text: '12', bar: 'purse' });
    const mentions = [
      '/review map prints what that panel shows.',
      '/gauges prints the gauges and status items.',
    ];
    await shows(...mentions);
    type('/review map\r');
    await shows(...mentions, '/review map', '[map] #-#');
    type('/gauges\r');
    await shows(...mentions, '/review map', '[map] #-#', '/gauges', 'HP: 3 of 9', 'Gold: 12');
  });

  it('adds nothing about drawings and gauges to a pipe', async () => {
    const { hub, world, screen } = await openLineMode({ tty: false });
    hub.conversations.panel({ name: 'map' }).draw(['#-#']);
    hub.indicators.add({ label: 'HP', value: 3, max: 9 });
    world.receive('Dusk.');
    await expect.poll(screen).toMatch(/^(\[moor\] )?Dusk\.$/);
  });

  it("labels a panel's lines, and gives it what is typed after /go", async () => {
    const { hub, type, holds } = await openLineMode();
    const typed = [];
    hub.conversations.panel({ name: 'oracle', onInput: (line) => typed.push(line) }).write('Ask.');
    await holds('[oracle] Ask.');
    type('/go oracle\r');
    await holds('Now in oracle.');
    type('why\r');
    await expect.poll(() => typed).toEqual(['why']);
  });

  it("keeps a server's colour out of the lines that follow", async () => {
    const { hub, world, xterm, shows } = await openLineMode();
    for (const line of ['a', 'b']) world.receive(styled(line, { fg: 1 }));
    hub.conversations.panel({ name: 'log' }).write('c', { kind: 'text' });
    await shows('a', 'b', '[log] c');
    const colorAt = (x, y) => xterm.buffer.active.getLine(y).getCell(x).getFgColor();
    expect([colorAt(0, 0), colorAt(0, 1), colorAt(0, 2), colorAt(6, 2)]).toEqual([1, 1, -1, -1]);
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
