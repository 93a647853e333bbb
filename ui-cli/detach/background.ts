import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { openSync } from 'node:fs';
import { messageOf, UserError } from '../../plugin-sdk/index.js';
import { unwritable } from './claim.js';
import { printReadiness, type Readiness } from './readiness.js';
import { makeRunFolder, runFiles } from './run-folder.js';

/** Runs this same command with `--foreground`, away from the terminal, until the hub is ready. */
export async function serveInBackground(home: string): Promise<number> {
  const [node = process.execPath, program = '', ...args] = process.argv;
  const child = spawn(node, [...process.execArgv, program, '--foreground', ...args], {
    detached: true,
    stdio: ['ignore', 'ignore', openLog(home), 'ipc'],
  });
  const [readiness] = await Promise.race([
    once(child, 'message') as Promise<[Readiness]>,
    once(child, 'disconnect').then(() => []),
  ]);
  if (!readiness) throw new UserError(`The hub ended as it started. See ${runFiles(home).log}.`);
  printReadiness(readiness);
  return readiness.status;
}

function openLog(home: string): number {
  try {
    makeRunFolder(home);
    return openSync(runFiles(home).log, 'a', 0o600);
  } catch (error) {
    throw unwritable(home, messageOf(error));
  }
}
