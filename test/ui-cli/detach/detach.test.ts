import { once } from 'node:events';
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { encodeFrame } from '../../../ui-cli/detach/frames.js';
import { dialHub } from '../../../ui-cli/detach/socket.js';
import {
  hubPid,
  installPlugin,
  runProgram,
  scratchHome,
  scriptedMud,
  startProgram,
} from '../../support/program.js';
import { startOnTerminal } from '../../support/terminal.js';

const PONG = ['-e', '/trigger add --global pong /^PING$/ pong'];

async function serveOnMud(home = scratchHome()) {
  const mud = await scriptedMud();
  expect(await runProgram(['serve', ...PONG, mud.url], { home })).toMatchObject({ status: 0 });
  return { home, peer: await mud.accept() };
}

function attachTerminal(options) {
  const terminal = startOnTerminal(options);
  onTestFinished(() => terminal.close());
  return terminal;
}

describe('a detached hub', () => {
  it('plays on between terminals, serves several at once, and stops cleanly', async () => {
    const { home, peer } = await serveOnMud();
    peer.send('While you were out.\r\nPING\r\n');
    expect(await peer.nextLine()).toBe('pong');

    const plain = startProgram(['attach'], { home });
    await plain.waitFor('While you were out.');
    const json = startProgram(['attach', '--json', '-e', '/go console'], { home });
    await json.waitForEvent({ event: 'focus', conversation: 'console' });
    plain.enter('look\n/detach');
    expect(await peer.nextLine()).toBe('look');
    expect((await plain.exited).status).toBe(0);
    peer.send('A moor.\r\n');
    await json.waitForEvent({ text: 'A moor.' });

    expect((await runProgram(['stop'], { home })).status).toBe(0);
    expect(existsSync(join(home, 'run', 'hub.sock'))).toBe(false);
    await peer.closed;
    expect((await json.exited).status).toBe(0);
    expect(await runProgram(['attach'], { home })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('mudlark serve'),
    });
  });

  it('outlives a terminal that is lost, and takes the size of the next', async () => {
    const { home, peer } = await serveOnMud();
    peer.send(Buffer.from('\xff\xfd\x1fHello.\r\n', 'latin1'));
    const lost = attachTerminal({ args: ['attach'], home });
    await lost.waitFor('Hello.');
    lost.kill('SIGHUP');
    await lost.exited;
    expect(lost.xterm.buffer.active.type).toBe('normal');

    const next = attachTerminal({ args: ['--plain'], home });
    await next.waitFor('Hello.');
    next.resize(91, 31);
    await peer.expect(Buffer.of(255, 250, 31, 0, 91, 0, 31));
    next.enter('look');
    await peer.expect('look\r\n');
  });

  it('gives the terminal back when the hub is killed, and starts again after it', async () => {
    const { home, peer } = await serveOnMud();
    peer.send('Hello.\r\n');
    const terminal = attachTerminal({ args: ['attach'], home });
    await terminal.waitFor('Hello.');
    process.kill(hubPid(home), 'SIGKILL');
    expect((await terminal.exited).exitCode).toBe(1);
    expect(terminal.xterm.buffer.active.type).toBe('normal');
    expect(terminal.text()).toContain('The hub has gone');
    expect((await runProgram(['serve'], { home })).status).toBe(0);
  });

  it("lends the attached terminal to the user's editor, and says when it has detached", async () => {
    const { home, peer } = await serveOnMud();
    peer.send('Hello.\r\n');
    const env = { EDITOR: 'printf "say edited" >' };
    const terminal = attachTerminal({ args: ['attach'], home, env });
    await terminal.waitFor('Hello.');
    terminal.press('ctrl-x');
    await terminal.waitFor('say edited');
    terminal.press('enter');
    expect(await peer.nextLine()).toBe('say edited');
    terminal.enter('/detach');
    expect((await terminal.exited).exitCode).toBe(0);
    expect(terminal.text()).toContain('Detached. The hub runs on.');
  });

  it('keeps a question for whoever attaches', async () => {
    const home = scratchHome();
    installPlugin(
      home,
      'asker',
      `hub.requests.input({ title: 'Name' }).then((name) => hub.notify.info('Hello, ' + name));`,
    );
    await runProgram(['serve'], { home });
    expect((await runProgram(['attach'], { home })).stdout).toContain('Name:');
    expect((await runProgram(['attach'], { home, input: 'ann\n' })).stdout).toContain('Hello, ann');
  });

  it('is not stalled by a terminal that has stopped reading', async () => {
    const { home, peer } = await serveOnMud();
    const stalled = startProgram(['attach', '--json'], { home });
    await stalled.waitForEvent({ event: 'focus' });
    stalled.child.stdout.pause();
    // Each quote is two bytes of JSON.
    peer.send(`${'"'.repeat(100_000)}\r\n`.repeat(200) + 'PING\r\n');
    expect(await peer.nextLine()).toBe('pong');
    stalled.child.stdout.resume();
    const { status, stderr } = await stalled.exited;
    expect([status, stderr]).toEqual([1, expect.stringContaining('32 MiB behind')]);
  });

  it('lets exactly one of several starts win, on a private socket in a deep home', async () => {
    const home = scratchHome('deep'.repeat(40));
    mkdirSync(home, { mode: 0o755 });
    const starts = await Promise.all([1, 2, 3].map(() => runProgram(['serve'], { home })));
    expect(starts.map(({ status }) => status).sort()).toEqual([0, 1, 1]);
    expect(starts.find(({ status }) => status === 1).stderr).toContain('already running');
    expect(statSync(join(home, 'run')).mode & 0o777).toBe(0o700);
    expect(statSync(join(home, 'run', 'hub.sock')).mode & 0o777).toBe(0o600);
    expect((await runProgram(['stop'], { home })).status).toBe(0);
  });

  it('runs in the foreground until SIGTERM, and reports a failed command', async () => {
    const service = startProgram(['serve', '--foreground', '-e', '/nope']);
    await service.waitFor('The hub is running');
    service.child.kill('SIGTERM');
    expect(await service.exited).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('no command /nope'),
    });
  });

  it('tells a terminal of another version what to do', async () => {
    const home = scratchHome();
    await runProgram(['serve'], { home });
    const socket = await dialHub(home);
    socket.write(encodeFrame({ type: 'hello', protocol: 0 }));
    expect(String(await once(socket, 'data'))).toContain('another version');
  });

  it('does not serve from a home that it cannot lock, where a plain run still plays', async () => {
    const home = scratchHome();
    mkdirSync(home);
    // Unlike a read-only folder, this also stops root.
    writeFileSync(join(home, 'run'), '');
    expect(await runProgram(['serve'], { home })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot be written to'),
    });
    expect((await runProgram(['-e', '/world'], { home })).status).toBe(0);
  });
});

describe('a hub with its own terminal', () => {
  it('takes in a second mudlark, and says how to get one that detaches', async () => {
    const first = startProgram([]);
    first.enter('/detach');
    await first.waitFor('mudlark serve');
    expect((await runProgram(['-e', '/nope'], { home: first.home })).status).toBe(1);
    await first.waitFor('no command /nope');
    expect((await runProgram(['--safe'], { home: first.home })).stderr).toContain('mudlark stop');
  });
});
