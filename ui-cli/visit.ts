import type { Frontend, RunningHub } from '../core/index.js';
import type { Invocation } from './arguments.js';
import { ConnectionWatch } from './connection-watch.js';
import { deferred } from './deferred.js';
import type { Ending } from './endings.js';
import { EXIT } from './exit-status.js';
import type { Opening, Terminal, UserInterface } from './terminal.js';

export type Plan = Pick<Invocation, 'mode' | 'lines'>;

/**
 * One terminal's stay on a hub: opens a frontend, runs the command line, and waits for a reason to
 * go. An attached terminal then leaves the hub running, and any other closes it.
 */
export async function visit(
  hub: RunningHub,
  terminal: Terminal,
  plan: Plan,
  interrupted: Promise<Ending>,
): Promise<Ending> {
  const started = deferred();
  const left = deferred();
  terminal.output.on('error', left.resolve);
  const ui = await openInterface(hub, terminal, plan, {
    started: started.promise,
    leave: left.resolve,
  });
  const connections = new ConnectionWatch(ui.frontend.hub);
  let lineFailed = false;

  const runCommandLine = async (): Promise<void> => {
    if (!terminal.isAttached) hub.autoConnect();
    await enterInOrder(ui.frontend, plan.lines, () => (lineFailed = true));
    // A guest answers only for the connections that its command line opened.
    if (terminal.isAttached) connections.watchNoMore();
    started.resolve();
    await ui.inputEnded;
    await connections.allClosed();
  };
  const finished = Promise.race([runCommandLine(), left.promise, hub.closed]).then((): Ending => {
    const failed = lineFailed || (!terminal.inputIsTty && connections.anyFailed);
    return { status: failed ? EXIT.failed : EXIT.ok };
  });

  try {
    return await Promise.race([finished, interrupted]);
  } finally {
    // The hub closes first, so that its last words are shown.
    if (!terminal.isAttached) await hub.close();
    ui.dispose();
  }
}

export async function enterInOrder(
  frontend: Frontend,
  lines: readonly string[],
  onFailure: () => void,
): Promise<void> {
  for (const line of lines) {
    const { ok } = await frontend.enter(line);
    if (!ok) onFailure();
  }
}

async function openInterface(
  hub: RunningHub,
  terminal: Terminal,
  _plan: Plan,
  opening: Opening,
): Promise<UserInterface> {
  const { openPlain } = await import('./plain/index.js');
  return openPlain(hub, terminal, opening);
}
