import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { GO_AHEAD, numbered, play } from './play.js';

describe('the scrollback', () => {
  let game, screen, peer;
  beforeAll(async () => {
    game = await play();
    ({ screen, peer } = game);
  });
  afterAll(() => game.close());

  const receive = (text, awaited) => {
    peer.send(text);
    return screen.waitFor(awaited);
  };

  test('wraps words with a hanging indent, and flows them again on resize', async () => {
    const words = `${'tide '.repeat(15)}estuary mouth`;
    await receive(`${words}\r\n`, 'tide\n  estuary mouth');
    screen.resize(100, 24);
    await screen.waitFor(words);
    screen.resize(80, 24);
    expect(await screen.waitFor('tide\n  estuary')).toContain('tide\n  estuary mouth');
  });

  test('keeps the indent of a line that has its own', async () => {
    peer.send(`     ${'silt '.repeat(15)}shingle\r\n`);
    expect(await screen.waitFor('shingle')).toContain('silt\n     shingle');
  });

  test('gives wide characters, marks and emoji their cells', async () => {
    await receive('中e\u0301👍🏽👩‍👩‍👧END\r\n', 'END');
    expect(screen.find('END').x).toBe(2 + 1 + 2 + 2);
  });

  test('keeps colours, and lets no other sequence through', async () => {
    await receive('\x1b[31mred\x1b[0m \x1b[3;1H\x1b[J\x1b]2;owned\x07plain\r\n', 'red plain');
    expect(screen.cell(screen.find('red')).getFgColor()).toBe(1);
    expect(screen.output()).not.toContain('owned');
  });

  test('marks addresses as OSC 8 links', async () => {
    await receive('See https://example.org/a.\r\n', 'example.org');
    expect(screen.output()).toContain('\x1b]8;;https://example.org/a\x1b\\');
  });

  test("shows what a server's link sends, and sends it only on a click", async () => {
    peer.send(Buffer.from([255, 251, 91, 255, 250, 91, 255, 240]));
    await peer.expect(Buffer.from([255, 253, 91]));
    await receive('\x1b[1z<send href="/quit;;north">a door</send>\r\n', 'a door');
    const { x, y } = screen.find('a door');
    screen.type(`\x1b[<35;${x + 1};${y + 1}M`);
    await screen.waitFor('Click to send: /quit;;north');
    expect(String(peer.received)).not.toContain('north');
    screen.click({ x, y });
    expect(await peer.nextLine()).toBe('/quit;;north');
    screen.press('ctrl-l');
  });

  test('holds the prompt, once, below later text', async () => {
    peer.send(Buffer.concat([Buffer.from('HP:10>'), GO_AHEAD]));
    expect((await screen.waitFor('HP:10>')).match(/HP:10>/g)).toHaveLength(1);
    await receive(numbered(200), 'line 200.');
    expect(screen.lines().slice(-5, -3)).toEqual(['line 200.', 'HP:10>']);
  });

  test('writes only what changed', async () => {
    const before = screen.output().length;
    screen.type('x');
    await game.typed('x');
    expect(screen.output().length - before).toBeLessThan(60);
    screen.press('backspace');
    await receive('The tide turns.\r\n', 'line 200.\nThe tide turns.\nHP:10>');
    expect(screen.output().slice(before)).not.toMatch(/19\d|\d\./);
  });

  test('shows a command on the line of its prompt', async () => {
    peer.send(Buffer.concat([Buffer.from('HP:9>'), GO_AHEAD]));
    await screen.waitFor('HP:9>');
    screen.enter('rest');
    expect(await screen.waitFor('rest\nHP:9>\n')).toContain('turns.\nHP:9> rest\n');
  });

  test('Page Up splits the window, and live text goes on below', async () => {
    screen.press('pageup');
    await screen.waitFor('↓ more');
    const top = screen.lines().slice(0, 14);
    await receive(numbered(3, 201), 'line 203.');
    expect(screen.lines().slice(0, 14)).toEqual(top);
    expect(screen.text()).toContain('↓ 3 new');
    screen.press('pagedown', 'pagedown');
    await screen.waitForAbsence('↓');
  });

  test('the wheel scrolls, and a pref turns the split off', async () => {
    screen.enter('/set /screen/split off');
    screen.click({ x: 10, y: 10 }, 64);
    screen.click({ x: 10, y: 10 }, 64);
    expect(await screen.waitFor('↓ more')).not.toContain('line 203.');
    screen.press('escape');
    await screen.waitFor('line 203.');
    screen.enter('/set /screen/split on');
  });

  test('searches as the user types', async () => {
    screen.press('ctrl-s');
    screen.type('line 5');
    await screen.waitFor('line 59.');
    screen.type('.');
    await screen.waitFor('line 5.');
    expect(screen.cell(screen.find('line 5.')).isBgDefault()).toBe(false);
    screen.type('x');
    await screen.waitFor('No match');
    screen.press('escape');
    await screen.waitForAbsence('line 5.');
  });

  test('shows timestamps when asked to', async () => {
    screen.enter('/set /screen/timestamps always');
    expect(await screen.waitFor(/^\d\d:\d\d line 203\.$/m)).toContain('line 203.');
    screen.enter('/set /screen/timestamps never');
  });

  test('shows the end of a line of a million characters, and scrolls in it', async () => {
    await receive(`${'word '.repeat(200_000)}omega\r\n`, 'omega');
    screen.press('pageup');
    expect(await screen.waitFor('↓ more')).toContain('word word');
    screen.press('escape');
  });

  test('goes on into the history of an earlier run', async () => {
    await receive(numbered(100, 1001), 'line 1100.');
    await game.restart();
    expect(game.screen.text()).not.toContain('line 1');
    game.screen.press('pageup');
    await game.screen.waitFor(/line 10[789]\d/);
  });
});

test('a colour that is never reset stays on every row of its text, and nowhere else', async () => {
  const { screen, peer, close } = await play();
  onTestFinished(close);
  const colorsOf = (row) =>
    Array.from({ length: 80 }, (_, x) => screen.cell({ x, y: row }).getFgColor());
  const ownRows = () => [0, 21, 22].map(colorsOf);
  const before = ownRows();

  peer.send(`\x1b[31mfirst\r\n${'wrapped '.repeat(400)}\r\n${numbered(5)}`);
  await screen.waitFor('line 5.');
  screen.press('pageup');
  await screen.waitFor('↓ more');
  // The top row is from the middle of a line, whose colour was set on the line before.
  expect(screen.lines()[1]).toMatch(/^ {2}wrapped/);
  expect(screen.cell({ x: 2, y: 1 }).getFgColor()).toBe(1);
  expect(screen.cell(screen.find('line 5.')).getFgColor()).toBe(1);
  expect(ownRows()).toEqual(before);
  screen.type('typed');
  await screen.waitFor('› typed');
  expect(screen.cell(screen.find('typed')).isFgDefault()).toBeTruthy();
});

test('the rows of a list in an answer share one bullet', async () => {
  const { screen, close } = await play();
  onTestFinished(close);
  screen.enter('/help');
  expect(await screen.waitFor('The manual')).toMatch(/^• The manual.*\n {4}\w.*\n {4}\w/m);
});
