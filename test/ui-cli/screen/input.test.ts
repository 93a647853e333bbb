import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { HIDE_INPUT, play, SHOW_INPUT } from './play.js';

describe('the input line', () => {
  let game, screen, peer;
  beforeAll(async () => {
    game = await play({ env: { EDITOR: 'sed -i s/draft/edited/' } });
    ({ screen, peer } = game);
  });
  afterAll(() => game.close());

  const send = async (line) => {
    screen.enter(line);
    return peer.nextLine();
  };

  test('edits with Emacs keys', async () => {
    screen.type('orc kill teh');
    screen.press('ctrl-t', 'ctrl-a', 'alt-f', 'alt-t', 'alt-b', 'alt-u', 'ctrl-k');
    await game.typed('kill ORC');
    screen.press('ctrl-a', 'alt-f', 'ctrl-y');
    expect(await send('')).toBe('kill the ORC');
  });

  test('shows a selection, and types over it', async () => {
    screen.type('go east');
    screen.press('shift-left', 'shift-left', 'shift-left', 'shift-left');
    await expect.poll(() => screen.cell({ x: 5, y: 22 }).isInverse()).toBeTruthy();
    expect(await send('west')).toBe('go west');
  });

  test('moves the cursor by the cells of wide and combined characters', async () => {
    screen.type('中e\u0301x');
    await expect.poll(() => screen.cursor().x).toBe(2 + 4);
    screen.press('left', 'backspace');
    await expect.poll(() => screen.cursor().x).toBe(2 + 2);
    expect(await send('')).toBe('中x');
  });

  test('grows for a long line', async () => {
    screen.type(`${'a'.repeat(100)}z`);
    await screen.waitFor(`› ${'a'.repeat(78)}\n  ${'a'.repeat(22)}z`);
    expect(await send('')).toHaveLength(101);
  });

  test('recalls lines by prefix, and gives the draft back', async () => {
    await send('say one');
    await send('look');
    screen.type('sa');
    screen.press('up');
    await game.typed('say one');
    screen.press('down');
    await game.typed('sa');
    screen.press('ctrl-u');
  });

  test('finds a line with Ctrl-R', async () => {
    screen.press('ctrl-r');
    screen.type('orc');
    await screen.waitFor('History: orc  › kill the ORC');
    expect(await send('')).toBe('kill the ORC');
  });

  test('completes commands, arguments and words lately seen', async () => {
    screen.type('/disc\tmo\t');
    await game.typed('/disconnect moor');
    screen.press('ctrl-u');
    peer.send('A gargoyle eats garlic.\r\n');
    await screen.waitFor('garlic');
    screen.type('get gar\t');
    await game.typed('get gargoyle');
    expect(screen.lines().at(-1)).toBe(' gargoyle  garlic');
    screen.press('tab');
    expect(await send('')).toBe('get garlic ');
  });

  test('asks before sending a paste, and runs none of it as commands', async () => {
    screen.paste('never\rsent\r');
    await screen.waitFor('Send 2 lines to moor?');
    screen.press('n');
    screen.paste('/quit\r\na;;b\r\n');
    await screen.waitFor('a;;b');
    screen.press('enter');
    expect([await peer.nextLine(), await peer.nextLine()]).toEqual(['/quit', 'a;;b']);
  });

  test('puts a pasted line in the draft, without its controls', async () => {
    screen.paste('one\x1b\x03 line\n');
    await game.typed('one line');
    expect(await send('')).toBe('one line');
  });

  test('/converse prefixes each line, but no command', async () => {
    screen.enter('/converse tell bob');
    expect(await send('hello')).toBe('tell bob hello');
    await screen.waitFor('tell bob ›');
    screen.enter('/converse');
    expect(await send('hello')).toBe('hello');
  });

  test('/keycheck names keys, and an unbound keypad key types', async () => {
    expect(screen.xterm.modes.applicationKeypadMode).toBe(true);
    screen.enter('/keycheck');
    await screen.waitFor('Press a key');
    screen.press('kp8');
    await screen.waitFor('That key is kp8, and sends ^[Ox.');
    screen.press('kp8');
    expect(await send('')).toBe('8');
  });

  test('a key can be bound to a line or to an editing function', async () => {
    screen.enter('/bind add kp8 north');
    screen.enter('/bind add --edit ctrl-o delete-word-left');
    screen.enter('/bind add f8 /key insert typed');
    await screen.waitFor('f8');
    await game.typed('');
    screen.press('kp8');
    expect(await peer.nextLine()).toBe('north');
    screen.type('one two');
    screen.press('ctrl-o', 'f8');
    await game.typed('one typed');
    screen.press('ctrl-c');
    screen.enter('/key frobnicate');
    await screen.waitFor('There is no key function frobnicate.');
  });

  test('a command may enter a line, but not without end', async () => {
    screen.enter('/alias add again /key set again;;/key enter');
    screen.enter('again');
    await screen.waitFor('A line that a command has entered cannot enter another.');
    screen.press('ctrl-u');
    expect(await send('free')).toBe('free');
  });

  test('a plugin can set the line and teach words', async () => {
    screen.enter("/js hub.conversations.current.editInput({ action: 'learn', words: ['xyzzy'] })");
    screen.enter("/js hub.conversations.current.editInput({ action: 'set', text: 'say xy' })");
    await game.typed('say xy');
    screen.press('tab');
    expect(await send('')).toBe('say xyzzy ');
  });

  test("hands the line to the user's editor", async () => {
    screen.type('a draft');
    screen.press('ctrl-x');
    await game.typed('a edited');
    expect(await send('')).toBe('a edited');
  });

  test('keeps the last command selected when asked to', async () => {
    screen.enter('/set /screen/keepInput on');
    expect([await send('dig'), await send(''), await send('rinse')]).toEqual([
      'dig',
      'dig',
      'rinse',
    ]);
    screen.enter('/set /screen/keepInput off');
    screen.press('ctrl-u');
    await game.typed('');
  });

  test('puts unsent text aside for a password, which is never shown or recalled', async () => {
    screen.type('unsent');
    await game.typed('unsent');
    peer.send(HIDE_INPUT);
    await peer.expect(Buffer.from([255, 253, 1]));
    screen.type('s3cret');
    screen.press('down', 'ctrl-u', 'ctrl-y');
    await screen.waitFor('hidden › ••••••');
    expect(await send('')).toBe('s3cret');
    peer.send(SHOW_INPUT);
    await game.typed('unsent');
    screen.press('ctrl-y', 'ctrl-u', 'up');
    await game.typed('/set /screen/keepInput off');
    expect(screen.output()).not.toContain('s3c');
    screen.press('ctrl-u');
    await game.typed('');
  });

  test('shows hidden typing on request', async () => {
    peer.send(HIDE_INPUT);
    await screen.waitFor('Alt-R Show typing');
    screen.press('alt-r');
    screen.type('in the open');
    await screen.waitFor('hidden › in the open');
    peer.send(SHOW_INPUT);
    await game.typed('');
  });

  test('keeps the history across a restart, and no password on disk', async () => {
    await game.restart();
    game.screen.type('say o');
    game.screen.press('up');
    await game.typed('say one');
    const files = readdirSync(screen.home, { recursive: true })
      .map((name) => join(screen.home, name))
      .filter((path) => statSync(path).isFile());
    const stored = files.map((path) => readFileSync(path, 'latin1')).join();
    expect(stored).toContain('say one');
    expect(stored).not.toContain('s3cret');
  });
});
