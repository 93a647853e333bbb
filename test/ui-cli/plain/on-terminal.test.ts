import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { hubPid, scriptedMud } from '../../support/program.js';
import { PROGRAM, startOnTerminal } from '../../support/terminal.js';

const [WILL_ECHO, WONT_ECHO] = [Buffer.of(255, 251, 1), Buffer.of(255, 252, 1)];

function start(options) {
  const terminal = startOnTerminal({ columns: 200, ...options });
  onTestFinished(() => terminal.close());
  return terminal;
}

describe('line mode on a real terminal', () => {
  it('logs in to a MUD without showing the password, or a prompt twice', async () => {
    const mud = await scriptedMud();
    const terminal = start({ args: ['--plain', mud.url] });
    const peer = await mud.accept();
    peer.send('Name: ');
    await terminal.waitFor('Name:');
    terminal.enter('ann');
    await peer.expect('ann\r\n');
    peer.send(Buffer.concat([WILL_ECHO, Buffer.from('Password: ')]));
    await terminal.waitFor('Password:');
    terminal.enter('s3cret');
    await peer.expect('s3cret\r\n');
    peer.send(Buffer.concat([WONT_ECHO, Buffer.from('\r\nWelcome.\r\n')]));
    expect(await terminal.waitFor('Welcome.')).toMatch(/^Name: ann\nPassword:\n+Welcome\.$/m);
    terminal.enter('/quit');
    expect((await terminal.exited).exitCode).toBe(0);
    expect(terminal.output()).not.toContain('s3cret');
  });

  it('keeps unsent text out of a password, and the password out of the history', async () => {
    const mud = await scriptedMud();
    const terminal = start({ args: ['--plain', mud.url] });
    const peer = await mud.accept();
    await terminal.waitFor('Connected');
    terminal.type('look');
    await terminal.waitFor(/^look$/m);
    peer.send(Buffer.concat([WILL_ECHO, Buffer.from('Password: ')]));
    await terminal.waitFor('Password:');
    await peer.expect(Buffer.of(255, 253, 1));
    terminal.type('s3cret');
    terminal.press('down', 'enter');
    expect(await peer.nextLine()).toBe('s3cret');
    peer.send(Buffer.concat([WONT_ECHO, Buffer.from('\r\nWelcome.\r\n')]));
    await peer.expect(Buffer.of(255, 254, 1));
    await terminal.waitFor(/^Welcome\.\nlook$/m);
    terminal.press('enter');
    expect(await peer.nextLine()).toBe('look');
    terminal.press('up', 'up', 'enter');
    expect(await peer.nextLine()).toBe('look');
    terminal.enter('/quit');
    await terminal.exited;
    const stored = readdirSync(terminal.home, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'));
    expect(stored.join()).toContain('look');
    expect(stored.join() + terminal.output()).not.toContain('s3cret');
  });

  it('leaves raw mode on SIGTSTP, and returns with the draft', async () => {
    const terminal = start({ command: ['/bin/sh', '-i'] });
    terminal.enter(`'${process.execPath}' '${PROGRAM}' --plain`);
    await terminal.waitFor('/tutorial');
    terminal.type('/echo dra');
    await terminal.waitFor('/echo dra');
    process.kill(hubPid(terminal.home), 'SIGTSTP');
    await terminal.waitFor('Stopped');
    terminal.enter('stty -a; fg');
    expect(await terminal.waitFor(/Stopped[^]*\/echo dra/)).toMatch(/ icanon/);
    terminal.enter('ft');
    await terminal.waitFor(/^draft$/m);
    terminal.enter('/quit');
  });

  it('tells a newcomer what to do, and ends on Ctrl-D', async () => {
    const terminal = start({ args: ['--plain'] });
    expect(await terminal.waitFor('/tutorial')).toContain('/connect');
    terminal.press('ctrl-d');
    expect((await terminal.exited).exitCode).toBe(0);
  });

  it('gives the terminal back as it was after a signal', async () => {
    const script = 'before=$(stty -g); "$@"; s=$?; [ "$(stty -g)" = "$before" ] && echo "same $s"';
    const terminal = start({
      command: ['sh', '-c', script, 'sh', process.execPath, PROGRAM, '--plain'],
    });
    await terminal.waitFor('/tutorial');
    process.kill(hubPid(terminal.home), 'SIGTERM');
    expect(await terminal.waitFor('same')).toContain('same 143');
  });
});
