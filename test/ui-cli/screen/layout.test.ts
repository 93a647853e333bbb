import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { numbered, play } from './play.js';

describe('the layout', () => {
  let game, screen, peer;
  beforeAll(async () => {
    game = await play({ plugins: true, columns: 120, rows: 30 });
    ({ screen, peer } = game);
  });
  afterAll(() => game.close());

  const sideBar = () => screen.lines().map((line) => line.slice(0, 22).trim().replace(/ +/g, ' '));
  const isIn = (title) => expect.poll(() => screen.lines().at(-3)).toContain(title);

  test('a room shows its topic, and its 50,002 members by rank and name', async () => {
    screen.enter('/connect stage://theatre');
    screen.enter('/join #side');
    screen.enter('/join #main');
    const text = await screen.waitFor('#main  Low tide at noon');
    expect(text).toMatch(/50002 members\n.*@zelda\n.* alice\n.* guest50000\n/);
    expect(text).toMatch(/\d\d:\d\d +alice │ welcome aboard/);
  });

  test('completes nicks', async () => {
    screen.type('ze\t');
    await game.typed('zelda:');
    expect(screen.cursor().x).toBe('› zelda: '.length);
    screen.press('ctrl-u');
  });

  test('the world list shows state, presence, unread messages and mentions', async () => {
    peer.send(numbered(60));
    screen.enter('call me');
    await expect
      .poll(sideBar)
      .toEqual(
        expect.arrayContaining(['2 ● moor 60', '◐ carol', expect.stringMatching(/#side.* @1$/)]),
      );
  });

  test('next unread goes to mentions first', async () => {
    screen.press('alt-a');
    await isIn('#side');
    screen.press('alt-a');
    await isIn('moor');
    expect(sideBar()).toContain('2 ● moor');
  });

  test('each conversation keeps its draft, history and scroll position', async () => {
    screen.type('half a thought');
    screen.press('pageup', 'alt-1');
    await game.typed('');
    expect(screen.text()).not.toContain('↓ more');
    screen.press('alt-p', 'up');
    await game.typed('call me');
    screen.press('ctrl-u', 'alt-n', 'alt-n');
    await game.typed('half a thought');
    expect(screen.text()).toContain('↓ more');
    screen.press('ctrl-u', 'escape');
  });

  test('switches by mouse and by the switcher', async () => {
    screen.click(screen.find('#side'));
    await isIn('#side');
    screen.press('ctrl-g');
    screen.enter('mor');
    await isIn('moor');
  });

  test('groups fold', async () => {
    screen.click(screen.find('▾'));
    expect(await screen.waitFor('▸')).not.toContain('#side');
    screen.click(screen.find('▸'));
    await screen.waitFor('#side');
  });

  test('a narrow screen has tabs in place of the world list', async () => {
    screen.resize(80, 24);
    expect(await screen.waitFor(/^ 1 \w+ {2}2 moor {2}3 /)).not.toContain('▾');
    screen.press('f7');
    await screen.waitFor('▾');
  });
});
