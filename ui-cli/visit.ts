import type { Frontend, RunningHub } from '../core/index.js';
import { UserError } from '../plugin-sdk/index.js';
import type { Invocation } from './arguments.js';
import { takesEscapes } from './capabilities.js';
import { ConnectionWatch } from './connection-watch.js';
import { deferred } from './deferred.js';
import type { Ending } from './endings.js';
import { EXIT } from './exit-status.js';
import type { Opening, Terminal, UserInterface } from './terminal.js';

/** What the command line asks of a visit. */
export type Plan = Pick<Invocation, 'lines'> & Partial<Pick<Invocation, 'mode'>>;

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
  // The reader has gone, as `head` does. That is no failure.
  terminal.output.on('error', () => left.resolve());
  const ui = await openInterface(hub, terminal, plan, {
    started: started.promise,
    hasWork: plan.lines.length > 0,
    leave: left.resolve,
  });
  const connections = new ConnectionWatch(ui.frontend.hub);
  let lineFailed = false;
  addDetachCommand(ui.frontend, terminal, left.resolve);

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

export function modeOf({ mode }: Plan, terminal: Terminal): 'screen' | 'plain' | 'json' {
  return mode ?? (terminal.inputIsTty && takesEscapes(terminal) ? 'screen' : 'plain');
}

export async function enterInOrder(
  frontend: Frontend,
  lines: readonly string[],
  onFailure: () => void,
): Promise<void> {
  // Lines that come after /quit have not failed.
  let isClosing = false;
  frontend.hub.signals.on('hub-closing', () => (isClosing = true));
  for (const line of lines) {
    const { ok } = await frontend.enter(line);
    if (isClosing || frontend.hub.signal.aborted) return;
    if (!ok) onFailure();
  }
}

function addDetachCommand({ hub }: Frontend, terminal: Terminal, leave: () => void): void {
  hub.commands.add({
    name: 'detach',
    summary: 'Leaves the hub running without this terminal.',
    run() {
      if (terminal.isAttached) return leave();
      throw new UserError(
        'This hub ends with its terminal. For one that stays, /quit, then run ' +
          'mudlark serve and mudlark attach.',
      );
    },
  });
}

async function openInterface(
  hub: RunningHub,
  terminal: Terminal,
  plan: Plan,
  opening: Opening,
): Promise<UserInterface> {
  switch (modeOf(plan, terminal)) {
    case 'screen':
      return (await import('./screen/index.js')).openScreen(hub, terminal, opening);
    case 'plain':
      return (await import('./plain/index.js')).openPlain(hub, terminal, opening);
    case 'json':
      return (await import('./json/index.js')).openJson(hub, terminal, opening);
  }
}
