import './kernel/service.js';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { container, type DependencyContainer } from 'tsyringe';
import { messageOf, UserError } from '../plugin-sdk/index.js';
import { HubRuntime } from './hub-runtime.js';
import { Clock } from './kernel/clock.js';
import { Environment } from './kernel/environment.js';
import { Owner } from './kernel/owner.js';
import { ErrorReporter } from './notifications/error-reporter.js';
import type { HubOptions, RunningHub } from './running-hub.js';
import { findHome } from './storage/home.js';

/** Wires a hub in a container of its own. The test kit brings another clock, and looks inside. */
export async function assembleHub(
  options: HubOptions,
  clock: Clock,
): Promise<{ hub: RunningHub; services: DependencyContainer }> {
  const isScratch = options.ephemeral === true && options.home === undefined;
  const home = isScratch ? mkdtempSync(join(tmpdir(), 'mudlark-')) : makeHome(options.home);
  const services = container.createChildContainer();
  const core = new Owner({
    id: 'core',
    name: 'Mudlark',
    priority: 0,
    suspendedIn: new Set(),
    report: (error, conversation) =>
      services.resolve(ErrorReporter).report('core', 'Mudlark', error, conversation),
  });
  services.registerInstance(Environment, new Environment(home, options.ephemeral ?? false));
  services.registerInstance(Clock, clock);
  services.registerInstance(Owner, core);

  const hub = await services.resolve(HubRuntime).start(options, () => {
    if (isScratch) rmSync(home, { recursive: true, force: true });
  });
  return { hub, services };
}

function makeHome(chosen: string | undefined): string {
  const home = findHome(chosen);
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new UserError(
      `Cannot make the home ${home}: ${messageOf(error)}. Choose another with --home.`,
    );
  }
  return home;
}
