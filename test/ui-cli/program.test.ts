import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import {
  installPlugin,
  runProgram,
  scratchHome,
  scriptedMud,
  startProgram,
} from '../support/program.js';
import { freePort } from '../support/real-server.js';

describe('the program', () => {
  it('prints its version and its help', async () => {
    expect(await runProgram(['--version'])).toEqual({
      status: 0,
      stdout: `mudlark ${manifest.version}\n`,
      stderr: '',
    });
    expect((await runProgram(['-h'])).stdout).toMatch(/serve.*\n[^]*--script FILE/);
  });

  it('exits with 2 on wrong usage, and says so on standard error', async () => {
    const { status, stdout, stderr } = await runProgram(['--nope']);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain('mudlark --help');
  });

  it('exits with 1 after a failed command, and still runs the next', async () => {
    const { status, stdout } = await runProgram(['-e', '/nope', '-e', '/world']);
    expect(status).toBe(1);
    expect(stdout).toMatch(/Error: There is no command \/nope.*\n.*no worlds/);
  });

  it('does not count lines after /quit as failed', async () => {
    expect((await runProgram(['-e', '/quit', '-e', '/world'])).status).toBe(0);
  });

  it('runs a script whose path has quotes, spaces and backslashes', async () => {
    const home = scratchHome();
    const name = 'a "b" \\c;;d';
    mkdirSync(home);
    writeFileSync(join(home, name), '/world\n');
    const { status, stdout } = await runProgram(['--script', name], { home, cwd: home });
    expect([status, stdout]).toEqual([0, expect.stringContaining('no worlds')]);
  });

  it('exits with 1 when a piped run cannot connect, without waiting to try again', async () => {
    const { status, stdout } = await runProgram(['127.0.0.1', String(await freePort())]);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/refused/i)]);
  });

  it('stays after the end of input until the server hangs up, and then exits with 0', async () => {
    const mud = await scriptedMud();
    const run = runProgram([mud.url], { input: 'look\n' });
    const peer = await mud.accept();
    expect(await peer.nextLine()).toBe('look');
    peer.send('A moor.\r\nGoodbye');
    peer.close();
    expect(await run).toMatchObject({ status: 0, stdout: expect.stringContaining('Goodbye') });
  });

  it('exits with 1 when the connection is reset', async () => {
    const mud = await scriptedMud();
    const run = runProgram([mud.url], { input: 'look\n' });
    const peer = await mud.accept();
    await peer.nextLine();
    peer.reset();
    expect((await run).status).toBe(1);
  });

  it('ends quietly when its reader goes away', async () => {
    const mud = await scriptedMud();
    const program = startProgram([mud.url]);
    const peer = await mud.accept();
    program.child.stdout.destroy();
    peer.send('Anybody there?\r\n');
    expect(await program.exited).toMatchObject({ status: 0, stderr: '' });
  });

  it('unloads the plugins and disconnects on SIGTERM', async () => {
    const home = scratchHome();
    installPlugin(home, 'tidy', `hub.onEnd(() => console.error('tidied up'));`);
    const mud = await scriptedMud();
    const program = startProgram([mud.url], { home });
    const peer = await mud.accept();
    program.child.kill('SIGTERM');
    await peer.closed;
    expect(await program.exited).toMatchObject({ status: 143, stderr: 'tidied up\n' });
  });

  it("outlives a plugin's uncaught errors, and names the plugin", async () => {
    const home = scratchHome();
    installPlugin(
      home,
      'clumsy',
      `Promise.reject(new Error('early')); setTimeout(() => { throw new Error('late'); }, 1);`,
    );
    const program = startProgram([], { home });
    await program.waitFor('clumsy: early');
    await program.waitFor('clumsy: late');
    program.endInput();
    expect((await program.exited).status).toBe(0);
  });

  it("suspects the user's plugins of an error with no stack, and --safe leaves them out", async () => {
    const home = scratchHome();
    installPlugin(home, 'stealthy', `Promise.reject('no stack');`);
    expect(await runProgram([], { home })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Error: stealthy: no stack'),
    });
    expect((await runProgram(['--safe'], { home })).stdout).not.toContain('no stack');
  });

  it('outlives a promise that /js leaves rejected', async () => {
    const program = startProgram(['-e', `/js Promise.reject(new Error('oops')); 1`]);
    await program.waitFor('A script failed: oops');
    program.endInput();
    expect((await program.exited).status).toBe(0);
  });

  it("closes the hub and exits with 1 on an error that is no plugin's", async () => {
    const fault = "data:text/javascript,process.on('SIGUSR2',()=>{throw(Error('bug'))})";
    const program = startProgram([], { env: { NODE_OPTIONS: `--import=${fault}` } });
    await program.waitFor('/tutorial');
    program.child.kill('SIGUSR2');
    const { status, stderr } = await program.exited;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/unexpected error[^]*bug/)]);
    expect(readdirSync(program.home)).not.toContain('mudlark.db-wal');
  });
});
