import { createHub } from '../core/index.js';
import type { Invocation } from './arguments.js';
import { crashed, signalled } from './endings.js';
import { ProcessTerminal } from './process-terminal.js';
import { complain } from './standard-streams.js';
import { visit } from './visit.js';

/** `mudlark` with no subcommand: a hub and one frontend on it, in this process. */
export async function run(invocation: Invocation): Promise<number> {
  const terminal = new ProcessTerminal();
  const interrupted = signalled();
  const hub = await createHub({ home: invocation.home, safe: invocation.safe });
  const ending = await visit(hub, terminal, invocation, Promise.race([interrupted, crashed(hub)]));
  terminal.restore();
  if (ending.message) complain(ending.message);
  return ending.status;
}
