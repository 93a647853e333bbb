import { type Account, type PluginInfo, UserError } from '../../plugin-sdk/index.js';
import { AccountList } from '../accounts/account-list.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { ErrorReporter } from '../notifications/error-reporter.js';
import { SignalBus } from '../signals/signal-bus.js';
import { PluginCatalog } from './plugin-catalog.js';
import { PluginFinder } from './plugin-finder.js';
import type { PluginRecord, PluginSource } from './plugin-record.js';
import { PluginRunner } from './plugin-runner.js';

/** Loads and unloads plugins in the order that their dependencies ask for. */
@service()
export class PluginManager {
  /** A loader has come or gone since the plugins folder was read. */
  loadersChanged = false;
  private readonly frontendKinds = new Set<string>();

  constructor(
    @inject(PluginCatalog) private readonly catalog: PluginCatalog,
    @inject(PluginFinder) private readonly finder: PluginFinder,
    @inject(PluginRunner) private readonly runner: PluginRunner,
    @inject(AccountList) private readonly accounts: AccountList,
    @inject(ErrorReporter) private readonly errors: ErrorReporter,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(Owner) private readonly core: Owner,
  ) {}

  /** `given` plugins come from the program that made the hub, and must load. */
  async start(
    bundled: readonly PluginInfo[],
    given: readonly (PluginInfo | string | URL)[],
  ): Promise<void> {
    for (const info of bundled) this.catalog.add({ info });
    const sources = await Promise.all(given.map((plugin) => this.finder.readGiven(plugin)));
    const required = sources.map((source) => this.catalog.add({ ...source, isGiven: true }));
    await this.catalog.rescan();
    await this.loadWanted(this.catalog.all());
    // A file in another language can be read only now that its loader runs.
    for (const record of required) if (record.source.defect) await this.reread(record);
    for (const record of required) await this.load(record);
  }

  async stop(): Promise<void> {
    const order = this.catalog
      .all()
      .reverse()
      .filter((record) => record.running);
    for (const record of new Set(order.flatMap((each) => this.catalog.unloadOrder(each)))) {
      await this.runner.stop(record, true);
    }
  }

  /** Plugins that need a kind of frontend wait for the first one. */
  frontendAttached(kind: string): void {
    if (this.frontendKinds.has(kind)) return;
    this.frontendKinds.add(kind);
    this.core.guard(() =>
      this.loadWanted(this.catalog.all().filter(({ info }) => info.ui === kind)),
    );
  }

  /** Lists what is new in the plugins folder, and loads those of them that are wanted. */
  async rescan(): Promise<void> {
    this.loadersChanged = false;
    await this.loadWanted(await this.catalog.rescan());
  }

  async enable(id: string): Promise<void> {
    const listed = this.catalog.find(id);
    if (listed && !listed.running) await this.reread(listed);
    if (!this.catalog.find(id)) await this.rescan();
    const record = this.catalog.require(id);
    await this.load(record);
    for (const each of this.catalog.loadOrder(record)) this.catalog.setWanted(each, true);
  }

  async disable(id: string): Promise<void> {
    const order = this.catalog.unloadOrder(this.catalog.require(id));
    try {
      for (const record of order) await this.runner.stop(record, false);
    } catch (refusal) {
      for (const record of order.toReversed()) await this.load(record);
      throw refusal;
    }
    for (const record of order) this.catalog.setWanted(record, false);
    if (this.loadersChanged) await this.rescan();
  }

  async switchInWorld(id: string, account: Account, isOn: boolean): Promise<void> {
    if (isOn) await this.enable(id);
    const record = this.catalog.require(id);
    if (record.offIn.has(account.id) !== isOn) return;
    const { info, running } = record;
    if (info.id === account.protocol) {
      throw new UserError(`${account.name} runs on ${id}. Use /account disable ${account.name}.`);
    }
    try {
      if (running) await (isOn ? info.enableInWorld : info.disableInWorld)?.(running.hub, account);
    } catch (error) {
      throw new UserError(`${info.name} refuses: ${this.errors.describe(error)}`);
    }
    this.catalog.setOffIn(record, account.id, !isOn);
  }

  /** A version that cannot be read, or fails to load, gives way to the one that was running. */
  async reload(id: string): Promise<void> {
    const record = this.catalog.require(id);
    const former = record.source;
    const fresh = await this.freshSource(record);
    const running = this.catalog.unloadOrder(record).filter((each) => each.running);
    const kept = record.running ? ' The old version keeps running.' : '';
    if (!record.running) this.catalog.replaceSource(record, fresh);
    this.signals.emit('plugin-list-changed', {});
    if (fresh.defect) throw new UserError(`Cannot reload ${id}: ${fresh.defect}${kept}`);
    if (!record.running) return this.catalog.isWanted(record) ? this.load(record) : undefined;

    const online = this.accounts.all().filter(({ state }) => state !== 'disconnected');
    try {
      for (const each of running) await this.runner.stop(each, false);
      this.catalog.replaceSource(record, fresh);
      await this.load(record);
    } catch (error) {
      this.catalog.replaceSource(record, former);
      throw new UserError(this.errors.describe(error) + kept);
    } finally {
      for (const each of running.reverse()) await this.load(each);
      const cutOff = online.filter(({ protocol }) => running.some((each) => each.id === protocol));
      for (const account of cutOff) this.core.guard(() => account.connect(), account.conversation);
    }
  }

  private async reread(record: PluginRecord): Promise<void> {
    const fresh = await this.freshSource(record);
    if (!record.running) this.catalog.replaceSource(record, fresh);
  }

  private async freshSource({ source }: PluginRecord): Promise<PluginSource> {
    if (source.path === undefined) return source;
    return { ...(await this.finder.read(source.path)), isGiven: source.isGiven };
  }

  private async loadWanted(records: readonly PluginRecord[]): Promise<void> {
    const wanted = records.filter(
      (record) => this.catalog.isWanted(record) && this.hasFrontend(record),
    );
    for (const record of wanted.sort((a, b) => (b.info.priority ?? 0) - (a.info.priority ?? 0))) {
      await this.load(record).catch((error) => this.core.report(error));
    }
  }

  private async load(record: PluginRecord): Promise<void> {
    if (record.running) return;
    try {
      if (record.source.defect) throw new UserError(record.source.defect);
      if (!this.hasFrontend(record)) {
        throw new UserError(`It needs the ${record.info.ui} frontend.`);
      }
      for (const dependency of this.catalog.loadOrder(record).slice(0, -1)) {
        await this.load(dependency);
      }
      await this.runner.start(record);
    } catch (error) {
      record.failure = this.errors.describe(error);
      this.signals.emit('plugin-failed', { plugin: record });
      throw new UserError(`Cannot load ${record.id}: ${record.failure}`, { cause: error });
    }
    if (this.loadersChanged) await this.rescan();
  }

  private hasFrontend({ info }: PluginRecord): boolean {
    return info.ui === undefined || this.frontendKinds.has(info.ui);
  }
}
