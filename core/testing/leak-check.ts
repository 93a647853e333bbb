import type { Owner } from '../kernel/owner.js';
import type { RunningHub } from '../running-hub.js';

/** Things that close do so over a few turns of the event loop, and a child process takes longer. */
const SETTLING_TIME = 2000;

/** Requests that are merely in flight, as opposed to handles that stay open. */
const PASSING = /Req|Immediate/;

type Census = Map<string, number>;

/** Switches a plugin off and on, and gives a line for each kind of thing of which more is left. */
export async function findLeaks(
  hub: RunningHub,
  core: Owner,
  id: string,
  toggles: number,
): Promise<string[]> {
  const wasEnabled = hub.plugins.isEnabled(id);
  // The first load may bring in dependencies and libraries, which stay.
  await hub.plugins.enable(id);
  await hub.plugins.disable(id);
  await new Promise(setImmediate);
  const before = takeCensus(hub, core);
  for (let count = 0; count < toggles; count++) {
    await hub.plugins.enable(id);
    await hub.plugins.disable(id);
  }

  const deadline = performance.now() + SETTLING_TIME;
  let leaks: string[];
  do {
    await new Promise(setImmediate);
    leaks = growth(before, takeCensus(hub, core));
  } while (leaks.length > 0 && performance.now() < deadline);
  if (wasEnabled) await hub.plugins.enable(id);
  return leaks;
}

function takeCensus(hub: RunningHub, core: Owner): Census {
  const things = [
    ...core.holdings(),
    ...hub.commands.list().map(({ name }) => `command /${name}`),
    ...hub.prefTree.list().map(({ path }) => `pref ${path}`),
    ...hub.conversations.list().map(({ name }) => `conversation ${name}`),
    ...hub.accounts.list().map(() => 'account'),
    ...process.getActiveResourcesInfo().filter((resource) => !PASSING.test(resource)),
    ...process.eventNames().flatMap((name) => {
      return Array<string>(process.listenerCount(name)).fill(`process listener ${String(name)}`);
    }),
  ];
  const census: Census = new Map();
  for (const thing of things) census.set(thing, (census.get(thing) ?? 0) + 1);
  return census;
}

function growth(before: Census, after: Census): string[] {
  return [...after]
    .map(([thing, count]) => ({ thing, more: count - (before.get(thing) ?? 0) }))
    .filter(({ more }) => more > 0)
    .map(({ thing, more }) => `${thing}: ${more} more`);
}
