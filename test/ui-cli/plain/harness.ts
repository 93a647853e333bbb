// Line mode on a test hub, with xterm.js as its terminal.
import { PassThrough, Writable } from 'node:stream';
import headless from '@xterm/headless';
import { createTestHub } from 'mudlark/testing';
import { expect, onTestFinished, vi } from 'vitest';
import { openPlain } from '../../../ui-cli/plain/index.js';

const SIZE = { columns: 100, rows: 60 };

export async function openLineMode({ tty = true, env = {} } = {}) {
  const t = await createTestHub();
  const world = await t.world('moor');
  const xterm = new headless.Terminal({
    cols: SIZE.columns,
    rows: SIZE.rows,
    convertEol: true,
    allowProposedApi: true,
  });
  let written = '';
  const terminal = {
    input: new PassThrough(),
    output: new Writable({
      write(chunk, _encoding, done) {
        written += chunk;
        xterm.write(chunk, done);
      },
    }),
    inputIsTty: tty,
    outputIsTty: tty,
    size: SIZE,
    env: { TERM: 'xterm-256color', ...env },
    on: () => ({ dispose() {} }),
    setRawMode() {},
  };
  const leave = vi.fn();
  t.hub.conversations.console.clear();
  world.conversation.clear();
  const ui = await openPlain(t.hub, terminal, { started: Promise.resolve(), leave });
  onTestFinished(async () => {
    ui.dispose();
    await t.close();
  });

  const screen = () =>
    Array.from({ length: xterm.rows }, (_, row) => xterm.buffer.active.getLine(row))
      .map((line) => line.translateToString().trimEnd())
      .join('\n')
      .trimEnd();
  return {
    t,
    hub: t.hub,
    world,
    ui,
    leave,
    xterm,
    written: () => written,
    screen,
    type: (keys) => terminal.input.write(keys),
    endInput: (last) => terminal.input.end(last),
    /** Waits until the screen is exactly these lines. */
    shows: (...lines) => expect.poll(screen).toBe(lines.join('\n')),
    holds: (text) => expect.poll(screen).toContain(text),
  };
}
