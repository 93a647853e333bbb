import { createHub, type RunningHub } from '../../core/index.js';
import { messageOf, UserError, type Message } from '../../plugin-sdk/index.js';
import type { Invocation } from '../arguments.js';
import { signalled } from '../endings.js';
import { EXIT } from '../exit-status.js';
import { tuneForFloods } from '../flood-tuning.js';
import { Pace } from '../lines/pace.js';
import { complain } from '../standard-streams.js';
import { crashed } from '../uncaught.js';
import { enterInOrder } from '../visit.js';
import { claimHome, processOf, unwritable } from './claim.js';
import { Host } from './host.js';
import { reportReadiness, type Readiness } from './readiness.js';

/** Runs a hub with no terminal of its own, until it is stopped. Gives the exit status. */
export async function serve(home: string, { lines, safe }: Invocation): Promise<number> {
  let host: Host | undefined;
  try {
    host = await hostOn(home);
    const starting = createHub({ home, safe });
    const crashing = crashed(starting);
    const hub = await starting;
    tuneForFloods(hub);
    // Being told to end is how a service ends, so it is no failure.
    const stopped = Promise.race([hub.closed, signalled()]).then(() => undefined);
    const ended = Promise.race([stopped, crashing]);
    try {
      await host.listen(hub);
      await Promise.race([start(hub, lines).then(reportReadiness), ended]);
      const crash = await ended;
      if (crash?.message) complain(crash.message);
      return crash?.status ?? EXIT.ok;
    } finally {
      await hub.close();
    }
  } catch (error) {
    await reportReadiness({ status: EXIT.failed, problems: [messageOf(error)] });
    return EXIT.failed;
  } finally {
    await host?.close();
  }
}

async function hostOn(home: string): Promise<Host> {
  const claim = await claimHome(home);
  if (claim.kind === 'won') return new Host(home, claim.lock);
  if (claim.kind === 'unwritable') throw unwritable(home, claim.reason);
  claim.socket.destroy();
  throw new UserError(
    `A hub is already running on ${home}${processOf(home)}. ` +
      'Open it with mudlark attach, or end it with mudlark stop.',
  );
}

/** Runs the command line. A line that asks a question goes on once somebody has attached. */
async function start(hub: RunningHub, lines: readonly string[]): Promise<Readiness> {
  const frontend = hub.attach({ kind: 'serve' });
  const messages = hub.conversations.console.messages.recent();
  const listening = frontend.hub.signals.on('message-added', ({ message }) => {
    if (isProblem(message)) messages.push(message);
  });
  let status: number = EXIT.ok;
  hub.autoConnect();
  const entering = enterInOrder(frontend, lines, () => (status = EXIT.failed));
  await new Pace(frontend, entering).settled();
  listening.dispose();
  void entering.then(() => frontend.dispose());

  const announcement =
    `The hub is running on ${hub.home} (process ${process.pid}). ` +
    'mudlark attach opens it, and mudlark stop ends it.';
  return { status, problems: messages.filter(isProblem).map(({ text }) => text), announcement };
}

function isProblem({ kind }: Message): boolean {
  return kind === 'error' || kind === 'warning';
}
