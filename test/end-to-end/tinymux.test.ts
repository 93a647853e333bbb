import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { startOnTerminal } from '../support/terminal.js';
import { isTinyMuxMissing, startTinyMux } from '../support/tinymux.js';

describe.skipIf(isTinyMuxMissing())('the program on TinyMUX', () => {
  let mux: Awaited<ReturnType<typeof startTinyMux>>;
  beforeAll(async () => void (mux = await startTinyMux()));
  afterAll(() => mux.stop());

  function start(...args: string[]) {
    const terminal = startOnTerminal({ args, columns: 120, rows: 50 });
    onTestFinished(() => terminal.close());
    return terminal;
  }

  it('creates a character, talks in colour and Unicode, and logs in again by itself', async () => {
    const first = start('127.0.0.1', String(mux.port));
    await first.waitFor('create <name> <password>');
    first.enter('create Wren s3cret-word');
    await first.waitFor('Limbo');
    first.enter('@set me=ansi');
    first.enter('say [ucstr(hello)] café [ansi(r,[ucstr(red)])]');
    await first.waitFor('HELLO café RED');
    expect(first.cell(first.find('RED')).getFgColor()).toBe(1);

    const second = start('--plain', `telnet://Wren:s3cret-word@127.0.0.1:${mux.port}`);
    await second.waitFor('Limbo');
    second.enter(':waves.');
    await first.waitFor('Wren waves.');
    expect(second.output()).not.toContain('s3cret-word');
  });
});
