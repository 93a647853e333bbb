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
