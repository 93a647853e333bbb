import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startScriptedServer } from '../../../core/testing/scripted-server.js';
import { startHub } from '../../support/hub.js';
import { startOnTerminal } from '../../support/terminal.js';
import { play } from './play.js';

test('a newcomer is welcomed, adds a world and connects by the keys on show', async () => {
  const server = await startScriptedServer();
  const screen = startOnTerminal();
  onTestFinished(() => screen.close().then(server.close));
  expect(await screen.waitFor('Welcome to Mudlark')).toMatch(/\/tutorial[^]*F2[^]*\/connect/);

  screen.press('f2');
  await screen.waitFor('What kind of world?');
  screen.press('enter');
  await screen.waitFor('World name');
  screen.enter('moor');
  await screen.waitFor('Host is needed.');
  screen.enter(`127.0.0.1\t${server.port}`);
  (await server.accept()).send('Well met.\r\n');
  await screen.waitFor('Well met.');

  screen.enter('/disconnect');
  await screen.waitFor('F5 Connect');
  screen.click(screen.find('F5 Connect'));
  await server.accept();
  await screen.waitFor('● moor  connected');
});

test("the vault's passphrase is asked for at once, and Enter leads to its repetition", async () => {
  const screen = startOnTerminal();
  onTestFinished(() => screen.close());
  await screen.waitFor('Welcome to Mudlark');
  screen.enter('/account add irc host=127.0.0.1 password=sesame');
  await screen.waitFor('The same again');
  screen.enter('open barley');
  screen.enter('open barley');
  screen.enter('/quit');
  await screen.exited;
  expect(screen.output()).not.toContain('barley');
  const t = await startHub({ home: screen.home });
  await t.enter('/vault');
  expect(t.shown().join()).toContain('1 secret');
});

describe('dialogs', () => {
  let game, screen, peer;
  beforeAll(async () => {
    game = await play({ plugins: true });
    ({ screen, peer } = game);
  });
  afterAll(() => game.close());

  test('the plugin list filters, shows details and toggles at once', async () => {
    screen.enter('/plugin');
    await screen.waitFor('Type to filter');
    screen.type('greet');
    const details = await screen.waitFor('Greeter 2.3.4');
    expect(details).toMatch(/\[ \] Greeter[^]*The test suite[^]*Needs +stage[^]*Manners cost/);
    screen.press('space');
    await screen.waitFor('[x] Greeter');
  });

  test("it opens a plugin's preference frame, which validates in place", async () => {
    screen.press('enter');
    await screen.waitFor('Waves');
    screen.enter('12');
    await screen.waitFor('Waves must be at most 9.');
    screen.press('backspace');
    await screen.waitForAbsence('at most');
    screen.press('backspace', '7', 'enter');
    expect(await screen.waitForAbsence('Waves')).toContain('[x] Greeter');
  });

  test("it runs a plugin's actions", async () => {
    screen.press('ctrl-o', 'enter');
    expect(await screen.waitFor('Hello x7')).not.toContain('Plugins ─');
  });

  test('it says why a plugin failed', async () => {
    screen.press('f3');
    screen.type('wreck ');
    expect(await screen.waitFor('The hull is holed.')).toContain('[!] Wreck');
    screen.press('escape');
  });

  test('the switcher finds actions and commands by scattered letters', async () => {
    screen.enter('/clear');
    await screen.waitForAbsence('Hello x7');
    screen.press('ctrl-g');
    screen.enter('syhllo');
    expect(await screen.waitFor('Hello x7')).not.toContain('Go to ─');
    screen.press('ctrl-g');
    screen.enter('/wndwadd');
    await game.typed('/window add');
    screen.press('ctrl-u');
  });

  test('a long label wraps, and no text behind touches the box', async () => {
    screen.enter(`/echo ${'behind '.repeat(300)}`);
    screen.enter('/plugin prefs vitals');
    const text = await screen.waitFor('Prompt pattern');
    screen.press('escape');
    expect(text).toMatch(/^ {2}│ {3}Health turns red below, in +30 +│\n {2}│ {3}percent +│$/m);
    await screen.waitForAbsence('Prompt pattern');
  });

  test('a long option is cut short between its arrows', async () => {
    screen.enter('/account add irc');
    const text = await screen.waitFor('New IRC world');
    screen.press('escape');
    expect(text).toMatch(/Method +‹ SASL.*… ›/);
    await screen.waitForAbsence('New IRC world');
  });

  test('the prefs tree is edited in frames', async () => {
    screen.press('f4', 'enter');
    await screen.waitFor('Theme');
    screen.press('right', 'right', 'enter');
    await expect.poll(() => screen.cell({ x: 79, y: 21 }).getBgColor()).toBe(253);
  });

  test('one form takes every kind of field', async () => {
    screen.enter('/survey');
    await screen.waitFor('Please be honest.');
    screen.enter('41');
    await screen.waitFor('PIN is needed.');
    screen.type('9876\t \t \t');
    screen.press('down', 'space', 'tab');
    screen.type('mauve\t');
    await screen.waitFor('"mauve" is not a colour.');
    expect(screen.output()).not.toContain('9876');
    screen.press('shift-tab');
    screen.type('red\t \tonce\x1b\rtwice\r');
    expect(JSON.parse(await peer.nextLine())).toEqual({
      age: 41,
      pin: '9876',
      brave: true,
      race: 'orc',
      skills: ['dig'],
      tint: 'red',
      world: 'moor',
      story: 'once\ntwice',
    });
    await screen.waitForAbsence('Please be honest.');
  });

  test('a form is cancelled by mouse', async () => {
    screen.enter('/survey');
    await screen.waitFor('Please be honest.');
    screen.click(screen.find('  Cancel  '));
    expect(await peer.nextLine()).toBe('"cancelled"');
  });

  test("a plugin's dialog waits its turn, and swallows no typing", async () => {
    screen.type('kill ');
    peer.send('ASK NAME\r\n');
    await screen.waitFor('stage asks: Your name?');
    screen.enter('orc');
    expect(await peer.nextLine()).toBe('kill orc');
    screen.type('flee');
    screen.press('f6');
    screen.enter('Wren');
    expect(await peer.nextLine()).toBe('name Wren');
    await game.typed('flee');
    screen.press('ctrl-u');
  });

  test('a withdrawn dialog closes', async () => {
    peer.send('ASK BRIEFLY\r\n');
    await screen.waitFor('F6 to answer');
    screen.press('f6');
    await screen.waitFor('  Yes  ');
    peer.send('NEVER MIND\r\n');
    expect(await screen.waitFor('NEVER MIND')).not.toContain('Still there?');
  });

  test('help shows the pages of the docs', async () => {
    screen.press('f1');
    expect(await screen.waitFor('Help: screen')).toContain('The full screen');
    screen.press('tab');
    screen.enter('windows');
    await screen.waitFor('Help: windows');
    screen.press('escape');
    screen.enter('/help telnet');
    await screen.waitFor('Help: telnet');
    screen.press('escape');
  });

  test('the password of a world that is being connected is asked for at once', async () => {
    screen.enter('/connect stage://locked');
    await screen.waitFor('  Cancel  ');
    screen.enter('sesame');
    await screen.waitFor('The password has 6 letters.');
    expect(screen.output()).not.toContain('sesame');
  });

  test('an alert rings the bell and asks for a desktop notice', async () => {
    peer.send('ALERT\r\n');
    await expect.poll(screen.output).toContain('\x07\x1b]9;Tell: hi');
    expect(screen.output()).not.toContain('\x1b]2;x');
  });
});
