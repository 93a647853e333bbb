import type { Socket } from 'node:net';
import { createHub } from '../core/index.js';
import { findHome } from '../core/storage/home.js';
import { messageOf, UserError } from '../plugin-sdk/index.js';
import type { Invocation } from './arguments.js';
import { claimHome } from './detach/claim.js';
import { Host } from './detach/host.js';
import { signalled } from './endings.js';
import { tuneForFloods } from './flood-tuning.js';
import { sendConsoleToDebugLog, sendConsoleToStandardError } from './plugin-console.js';
import { ProcessTerminal } from './process-terminal.js';
import { complain } from './standard-streams.js';
import { crashed } from './uncaught.js';
import { modeOf, visit } from './visit.js';

/** `mudlark` with no subcommand: starts a hub with one frontend, or joins the hub that is running. */
export async function run(invocation: Invocation): Promise<number> {
  const home = findHome(invocation.home);
  const claim = await claimHome(home);
  if (claim.kind === 'in-use') return joinRunningHub(claim.socket, invocation);

  // A home that cannot be written to needs no lock. The hub says that nothing will be saved.
  const host = claim.kind === 'won' ? new Host(home, claim.lock) : undefined;
  try {
    return await play(home, invocation, host);
  } finally {
    await host?.close();
  }
}

async function play(home: string, invocation: Invocation, host?: Host): Promise<number> {
  const terminal = new ProcessTerminal();
  const mode = modeOf(invocation, terminal);
  if (mode === 'json') sendConsoleToStandardError();
  const starting = createHub({ home, safe: invocation.safe });
  const crash = crashed(starting);
  const hub = await starting;
  tuneForFloods(hub);
  if (mode === 'screen') sendConsoleToDebugLog(hub);
  // Until now a signal ends the process at once, which frees it from a plugin that hangs as it loads.
  const interrupted = Promise.race([signalled(), crash]);
  await host?.listen(hub).catch((error: unknown) => {
    hub.notify.debug(`No other terminal can attach: ${messageOf(error)}`);
  });
  const ending = await visit(hub, terminal, invocation, interrupted);
  terminal.restore();
  if (ending.message) complain(ending.message);
  return ending.status;
}

async function joinRunningHub(socket: Socket, invocation: Invocation): Promise<number> {
  if (invocation.safe) {
    throw new UserError('A hub is running already. End it with mudlark stop, then use --safe.');
  }
  if (process.stderr.isTTY) complain('Attaching to the running hub. /detach leaves it running.');
  const { attachTo } = await import('./detach/guest.js');
  return attachTo(socket, invocation);
}
