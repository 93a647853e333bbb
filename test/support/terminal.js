// Runs the built program on a real pseudo-terminal, and reads its screen through xterm.js.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { spawn } from '@lydell/node-pty';
import headless from '@xterm/headless';

export const PROGRAM = fileURLToPath(new URL('../../dist/mudlark.cjs', import.meta.url));
const PATIENCE = 20_000;

const KEYS = {
  enter: '\r',
  tab: '\t',
  'shift-tab': '\x1b[Z',
  space: ' ',
  // The CSI u form, which needs no pause to tell it from Alt and the next key.
  escape: '\x1b[27u',
  backspace: '\x7f',
  delete: '\x1b[3~',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  'shift-right': '\x1b[1;2C',
  'shift-left': '\x1b[1;2D',
  home: '\x1b[H',
  end: '\x1b[F',
  pageup: '\x1b[5~',
  pagedown: '\x1b[6~',
  f1: '\x1bOP',
  f2: '\x1bOQ',
  f3: '\x1bOR',
  f4: '\x1bOS',
  f5: '\x1b[15~',
  f6: '\x1b[17~',
  f7: '\x1b[18~',
  f8: '\x1b[19~',
  kp8: '\x1bOx',
};

function bytesOf(key) {
  if (key in KEYS) return KEYS[key];
  if (key.startsWith('alt-')) return `\x1b${bytesOf(key.slice(4))}`;
  if (/^ctrl-.$/.test(key)) return String.fromCharCode(key.charCodeAt(5) & 0x1f);
  if (key.length === 1) return key;
  throw new Error(`No bytes are known for the key "${key}".`);
}

function matches(wanted, text) {
  if (typeof wanted === 'function') return wanted(text);
  return typeof wanted === 'string' ? text.includes(wanted) : wanted.test(text);
}

/**
 * Starts `mudlark ...args` in a scratch home, or in `home`. `command` runs something else, such as
 * a shell. Call `close()` when done.
 */
export function startOnTerminal({
  args = [],
  columns = 80,
  rows = 24,
  home = undefined,
  env = {},
  command = [process.execPath, PROGRAM],
} = {}) {
  const folder = home ?? mkdtempSync(join(tmpdir(), 'mudlark-terminal-'));
  const xterm = new headless.Terminal({ cols: columns, rows, allowProposedApi: true });
  const pty = spawn(command[0], [...command.slice(1), ...args], {
    cols: columns,
    rows,
    cwd: folder,
    env: {
      PATH: process.env.PATH,
      HOME: folder,
      MUDLARK_HOME: folder,
      MUDLARK_KEYRING: 'off',
      TERM: 'xterm-256color',
      LANG: 'C.UTF-8',
      ...env,
    },
  });
  const watchers = new Set();
  let output = '';
  let running = true;
  pty.onData((data) => {
    output += data;
    xterm.write(data, () => watchers.forEach((check) => check()));
  });
  const exited = new Promise((resolve) => {
    pty.onExit((status) => {
      running = false;
      xterm.write('', () => resolve(status));
    });
  });

  const lineAt = (row) => xterm.buffer.active.getLine(xterm.buffer.active.baseY + row);
  const terminal = {
    home: folder,
    pid: pty.pid,
    xterm,
    /** Resolves with `{ exitCode, signal }`, once all output is on the screen. */
    exited,
    /** Everything that the program has written, escape sequences included. */
    output: () => output,
    lines: () =>
      Array.from({ length: xterm.rows }, (_, row) => lineAt(row).translateToString().trimEnd()),
    text: () => terminal.lines().join('\n'),
    cursor: () => ({ x: xterm.buffer.active.cursorX, y: xterm.buffer.active.cursorY }),
    cell: ({ x, y }) => lineAt(y).getCell(x),

    /** The cell at which `text` first stands. */
    find(text) {
      const y = terminal.lines().findIndex((line) => line.includes(text));
      if (y === -1) throw new Error(`"${text}" is not on the screen:\n${terminal.text()}`);
      const startsAt = (x) => lineAt(y).translateToString(false, x).startsWith(text);
      const x = Array.from({ length: xterm.cols }, (_, column) => column).find(startsAt);
      return { x, y };
    },

    type: (text) => pty.write(text),
    enter: (line) => pty.write(`${line}\r`),
    /** Presses keys by name, such as `ctrl-a`, `alt-1` or `pageup`. */
    press: (...keys) => pty.write(keys.map(bytesOf).join('')),
    paste: (text) => pty.write(`\x1b[200~${text}\x1b[201~`),
    /** Button 0 is the left one; 64 and 65 turn the wheel up and down. */
    click({ x, y }, button = 0) {
      const report = `\x1b[<${button};${x + 1};${y + 1}`;
      pty.write(button < 64 ? `${report}M${report}m` : `${report}M`);
    },
    resize(newColumns, newRows) {
      xterm.resize(newColumns, newRows);
      pty.resize(newColumns, newRows);
    },
    kill: (signal) => pty.kill(signal),

    /** Waits until the screen holds a string, matches a regex or satisfies a function. */
    waitFor: (wanted) =>
      new Promise((resolve, reject) => {
        const timeout = setTimeout(() => {
          watchers.delete(check);
          reject(new Error(`Waited in vain for ${wanted}. The screen:\n${terminal.text()}`));
        }, PATIENCE);
        function check() {
          // A frame may arrive in pieces. It is whole once its synchronised update has ended.
          if (xterm.modes.synchronizedOutputMode) return;
          const text = terminal.text();
          if (!matches(wanted, text)) return;
          clearTimeout(timeout);
          watchers.delete(check);
          resolve(text);
        }
        watchers.add(check);
        check();
      }),
    waitForAbsence: (unwanted) => terminal.waitFor((text) => !matches(unwanted, text)),

    /** Ends the program if it still runs, and removes a scratch home. */
    async close() {
      if (running) pty.kill('SIGKILL');
      await exited;
      xterm.dispose();
      if (!home) rmSync(folder, { recursive: true, force: true });
    },
  };
  return terminal;
}
