import { describe, expect, onTestFinished, test } from 'vitest';
import { hubPid } from '../../support/program.js';
import { PROGRAM, startOnTerminal } from '../../support/terminal.js';
import { isTinyMuxMissing, startTinyMux } from '../../support/tinymux.js';
import { play } from './play.js';

const CRASH_ON_SIGNAL = 'data:text/javascript,process.on("SIGUSR2", () => undefined.boom)';

function start(options) {
  const screen = startOnTerminal(options);
  onTestFinished(() => screen.close());
  return screen;
}

function expectRestored({ xterm }) {
  expect(xterm.buffer.active.type).toBe('normal');
  expect(xterm.modes).toMatchObject({
    applicationKeypadMode: false,
    bracketedPasteMode: false,
    mouseTrackingMode: 'none',
    wraparoundMode: true,
  });
}

describe('the terminal is restored', () => {
  test.each([
    ['on /quit', (screen) => screen.enter('/quit')],
    ['on Ctrl-C, once confirmed', (screen) => screen.press('ctrl-c', 'y')],
    ['on a signal', (screen) => screen.kill('SIGTERM')],
    ['on a crash', (screen) => screen.kill('SIGUSR2')],
  ])('%s', async (_, end) => {
    const screen = start({ command: [process.execPath, '--import', CRASH_ON_SIGNAL, PROGRAM] });
    await screen.waitFor('Welcome');
    expect(screen.xterm.buffer.active.type).toBe('alternate');
    end(screen);
    await screen.exited;
    expectRestored(screen);
  });

  test.each([
    ['on Ctrl-Z', (screen) => screen.press('ctrl-z')],
    ['on SIGTSTP', (screen) => process.kill(hubPid(screen.home), 'SIGTSTP')],
  ])('%s, and taken again on return', async (_, suspend) => {
    const screen = start({ command: ['/bin/sh', '-i'] });
    screen.enter(`'${process.execPath}' '${PROGRAM}'`);
    await screen.waitFor('Welcome');
    for (const draft of ['draft', 'again']) {
      screen.type(draft);
      await screen.waitFor(`› ${draft}`);
      suspend(screen);
      await screen.waitFor('Stopped');
      expectRestored(screen);
      screen.enter('fg');
      await screen.waitFor(`› ${draft}`);
      screen.press('ctrl-u');
    }
    screen.enter('/quit');
    await screen.waitFor('Stopped');
  });

  test('on SIGTSTP to an attached terminal, while the hub runs on', async () => {
    const host = start();
    await host.waitFor('Welcome');
    const guest = start({ command: ['/bin/sh', '-i'], home: host.home });
    guest.enter(`sh -c 'echo "pid $$"; exec "$@"' sh '${process.execPath}' '${PROGRAM}' attach`);
    await guest.waitFor('Ctrl-C Detach');
    process.kill(Number(/pid (\d+)/.exec(guest.output())[1]), 'SIGTSTP');
    await guest.waitFor('Stopped');
    expectRestored(guest);
    host.enter('/echo still here');
    await host.waitFor(/^still here|• still here/m);
    guest.enter('fg');
    await guest.waitFor('still here');
  });
});

test('the screen is drawn anew after SIGSTOP, when a shell has had the terminal', async () => {
  const screen = start({ command: ['/bin/sh', '-i'] });
  screen.enter(`'${process.execPath}' '${PROGRAM}'`);
  await screen.waitFor('Welcome');
  process.kill(hubPid(screen.home), 'SIGSTOP');
  await screen.waitFor('Stopped');
  screen.type('stty sane; fg\n');
  await screen.waitForAbsence('Stopped');
  screen.type('raw');
  expect(await screen.waitFor('› raw')).toContain('Welcome');
  screen.press('ctrl-u');
  screen.enter('/quit');
  await screen.waitForAbsence('Welcome');
});

test('the screen is drawn anew after a resize that ends at the same size', async () => {
  const screen = start();
  await screen.waitFor('Welcome');
  await new Promise((resolve) => screen.xterm.write('\x1b[2J', resolve));
  screen.kill('SIGWINCH');
  expect(await screen.waitFor('Welcome')).toContain('F1 Help');
});

test('every size down to 1x1 survives, dialogs and all', async () => {
  const game = await play();
  onTestFinished(game.close);
  const { screen, peer } = game;
  screen.press('f3');
  await screen.waitFor('Type to filter');
  screen.resize(1, 1);
  peer.send('中文 wide\r\n');
  screen.press('escape');
  screen.enter('tiny');
  expect(await peer.nextLine()).toBe('tiny');
  screen.resize(80, 24);
  expect(await screen.waitFor('中文 wide')).not.toContain('×');
});

test.each([
  [{ COLORTERM: 'truecolor' }, /\[38;2;255;0;0m/, /;5;196/],
  [{}, /\[38;5;196m/, /;2;255/],
  [{ TERM: 'linux' }, /\[91m/, /[34]8;[25];/],
  [{ NO_COLOR: '1' }, /\[7m/, /[[;]([349]\d|10\d)(;\d+)*m/],
])('colours fit a terminal with %o', async (env, wanted, unwanted) => {
  const game = await play({ env });
  onTestFinished(game.close);
  game.peer.send('\x1b[38;2;255;0;0mscarlet\r\n');
  await game.screen.waitFor('scarlet');
  expect(game.screen.output()).toMatch(wanted);
  expect(game.screen.output()).not.toMatch(unwanted);
});

test.skipIf(isTinyMuxMissing())('plays on TinyMUX', async () => {
  const server = await startTinyMux();
  onTestFinished(server.stop);
  const screen = start({ args: [`telnet://127.0.0.1:${server.port}`] });
  await screen.waitFor('Welcome to TinyMUX');
  screen.enter('create Wren wading-bird');
  screen.enter('say The tide is out.');
  expect(await screen.waitFor('You say')).toMatch(/You say, .The tide is out/);
});
