import {
  type PluginLoader,
  type Plugins,
  type Registration,
  UserError,
} from '../../plugin-sdk/index.js';
import { ProtocolRegistry } from '../accounts/protocol-registry.js';
import type { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { ErrorReporter } from '../notifications/error-reporter.js';
import { PluginCatalog } from './plugin-catalog.js';
import { PluginFinder } from './plugin-finder.js';
import { PluginManager } from './plugin-manager.js';
import { stoppedIfStuck } from './time-limit.js';

/** `hub.plugins`. */
@service()
export class PluginViews {
  constructor(
    @inject(PluginCatalog) private readonly catalog: PluginCatalog,
    @inject(PluginManager) private readonly manager: PluginManager,
    @inject(PluginFinder) private readonly finder: PluginFinder,
    @inject(ProtocolRegistry) private readonly protocols: ProtocolRegistry,
    @inject(ErrorReporter) private readonly errors: ErrorReporter,
  ) {}

  view(owner: Owner): Plugins {
    const { catalog, manager } = this;
    return {
      list: () => catalog.all().sort((a, b) => compareNames(a.info.name, b.info.name)),
      find: (id) => catalog.find(id),
      protocols: () => this.protocols.list(),
      enable: (id, account) =>
        account ? manager.switchInWorld(id, account, true) : manager.enable(id),
      disable: (id, account) =>
        account ? manager.switchInWorld(id, account, false) : manager.disable(id),
      isEnabled: (id, account) => {
        const record = catalog.find(id);
        const isOn = record?.running !== undefined || (id === owner.id && !owner.ended);
        return isOn && !(account && record?.offIn.has(account.id));
      },
      reload: (id) => manager.reload(id),
      runAction: (id, label) => this.runAction(id, label),
      provide: (api) => this.provide(owner, api),
      api: <Api extends object>(id: string) => this.apiOf(id, owner) as Api,
      addLoader: (loader) => this.addLoader(owner, loader),
    };
  }

  private async runAction(id: string, label: string): Promise<void> {
    const { info, running } = this.catalog.require(id);
    if (!running) throw new UserError(`${info.name} is off. Try /plugin enable ${id}.`);
    const action = info.actions?.find((each) => each.label.toLowerCase() === label.toLowerCase());
    if (!action) {
      const known = info.actions?.map((each) => each.label).join(', ') || 'none';
      throw new UserError(`${info.name} has no action "${label}". It has: ${known}.`);
    }
    try {
      await stoppedIfStuck(`The action "${action.label}"`, () => action.run(running.hub));
    } catch (error) {
      throw this.errors.blame(running.owner.identity, error);
    }
  }

  private provide(owner: Owner, api: object): Registration {
    const record = this.catalog.require(owner.id);
    const registration = owner.own('API', () => (record.api = undefined));
    record.api = api;
    return registration;
  }

  private apiOf(id: string, user: Owner): object {
    const dependant = this.catalog.find(user.id);
    if (dependant && !dependant.dependencies.includes(id)) {
      throw new Error(`Add '${id}' to the manifest's dependencies to use its API.`);
    }
    const { api } = this.catalog.require(id);
    if (!api) throw new UserError(`The plugin ${id} offers no API now.`);
    return api;
  }

  private addLoader(owner: Owner, loader: PluginLoader): Registration {
    const scope = owner.child();
    this.finder.addLoader(scope, loader);
    scope.own('file type', () => (this.manager.loadersChanged = true));
    this.manager.loadersChanged = true;
    // While its plugin loads, the manager scans once that is done.
    const record = this.catalog.find(owner.id);
    if (!record || record.running) owner.guard(() => this.manager.rescan());
    return scope;
  }
}

/** `localeCompare` would load collation tables. */
function compareNames(a: string, b: string): number {
  return a.toLowerCase() < b.toLowerCase() ? -1 : 1;
}
