// Runs the built program on pipes. For a terminal, see terminal.ts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { startScriptedServer } from '../../core/testing/scripted-server.js';
import { temporaryFolder } from './real-server.js';
import { PROGRAM } from './terminal.js';

const PATIENCE = 20_000;

/** A home that is removed when the test ends, with any hub that still serves on it. */
export function scratchHome(name = 'home') {
  const folder = temporaryFolder();
  const home = join(folder.path, name);
  onTestFinished(() => {
    killHub(home);
    folder.remove();
  });
  return home;
}

export function hubPid(home) {
  const file = join(home, 'run', 'hub.pid');
  return existsSync(file) ? Number(readFileSync(file, 'utf8')) : undefined;
}

/** Ends a hub that `serve` started. A hub that the test spawned itself is ended through its handle. */
function killHub(home) {
  const pid = hubPid(home);
  if (!pid || !existsSync(join(home, 'run', 'serve.log'))) return;
  try {
    process.kill(pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}

/** Puts a plugin whose `load` has this body in a home. */
export function installPlugin(home, id, loadBody) {
  mkdirSync(join(home, 'plugins'), { recursive: true });
  writeFileSync(
    join(home, 'plugins', `${id}.js`),
    `import { definePlugin, field } from 'mudlark/plugin-sdk';
    export default definePlugin({
      id: '${id}', name: '${id}', version: '1.0.0', apiVersion: '1.0', summary: 'For a test.',
      enabledByDefault: true,
      load(hub) { ${loadBody} },
    });`,
  );
}

/** A scripted server that ends with the test, and the URL that reaches it. */
export async function scriptedMud() {
  const server = await startScriptedServer();
  onTestFinished(() => server.close());
  return { ...server, url: `telnet://127.0.0.1:${server.port}` };
}

/** Starts `mudlark ...args`, and ends it with the test. */
export function startProgram(args = [], { home = scratchHome(), env = {}, cwd = undefined } = {}) {
  const child = spawn(process.execPath, [PROGRAM, ...args], {
    cwd,
    env: { PATH: process.env.PATH, HOME: home, MUDLARK_HOME: home, MUDLARK_KEYRING: 'off', ...env },
  });
  const watchers = new Set();
  const captured = { stdout: '', stderr: '' };
  for (const name of Object.keys(captured)) {
    child[name].setEncoding('utf8').on('data', (text) => {
      captured[name] += text;
      watchers.forEach((check) => check());
    });
  }
  child.stdin.on('error', () => {});
  const exited = once(child, 'close').then(([status]) => ({ status, ...captured }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    child.stdout.resume();
    await exited;
  });

  const until = (find, wanted) =>
    new Promise((resolve, reject) => {
      const timeout = setTimeout(() => {
        const seen = captured.stdout.slice(-4000) + captured.stderr;
        reject(new Error(`Waited in vain for ${wanted}. The output:\n${seen}`));
      }, PATIENCE);
      function check() {
        const found = find();
        if (!found) return;
        clearTimeout(timeout);
        watchers.delete(check);
        resolve(found);
      }
      watchers.add(check);
      check();
    });

  const events = () =>
    captured.stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));

  return {
    child,
    home,
    /** Resolves with `{ status, stdout, stderr }`. */
    exited,
    output: () => captured.stdout,
    enter: (line) => child.stdin.write(`${line}\n`),
    endInput: (last) => child.stdin.end(last),
    waitFor: (text) => until(() => captured.stdout.includes(text), text),

    /** For `--json`. */
    send: (object) => child.stdin.write(`${JSON.stringify(object)}\n`),
    events,
    /** The first event that has all these values. */
    waitForEvent(wanted) {
      const fits = (event) => Object.entries(wanted).every(([key, value]) => event[key] === value);
      return until(() => events().find(fits), JSON.stringify(wanted));
    },
  };
}

/** Runs `mudlark ...args` to its end, on the input given. */
export function runProgram(args, { input = '', ...options } = {}) {
  const program = startProgram(args, options);
  program.endInput(input);
  return program.exited;
}
