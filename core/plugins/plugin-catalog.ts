import { basename } from 'node:path';
import { type Storage, UserError } from '../../plugin-sdk/index.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { didYouMean } from '../kernel/suggest.js';
import { SignalBus } from '../signals/signal-bus.js';
import { KeyValue } from '../storage/key-value.js';
import { brokenSource, PluginFinder } from './plugin-finder.js';
import { isProtocol, PluginRecord, type PluginSource } from './plugin-record.js';

/** The plugins that are known, and which of them the user wants. */
@service()
export class PluginCatalog {
  /** Leaves the user's plugins unread. */
  isSafeMode = false;
  private readonly records = new Set<PluginRecord>();
  private readonly storage: Storage;

  constructor(
    @inject(PluginFinder) private readonly finder: PluginFinder,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(KeyValue) keyValue: KeyValue,
    @inject(Owner) core: Owner,
  ) {
    this.storage = keyValue.view(core, 'core/plugins');
  }

  all(): PluginRecord[] {
    return [...this.records];
  }

  find(id: string): PluginRecord | undefined {
    return this.all().find((record) => record.id === id);
  }

  require(id: string): PluginRecord {
    const record = this.find(id);
    if (record) return record;
    const hint = didYouMean(
      id,
      this.all().map((each) => each.id),
    );
    throw new UserError(`There is no plugin ${id}.${hint || ' /plugin list shows them.'}`);
  }

  add(source: PluginSource): PluginRecord {
    const record = new PluginRecord(source);
    this.replaceSource(record, source);
    this.records.add(record);
    return record;
  }

  /** A source whose id is taken is listed as broken, under its file's name. */
  replaceSource(record: PluginRecord, source: PluginSource): void {
    const { id } = source.info;
    const holder = this.all().find((other) => other !== record && other.id === id);
    if (holder) {
      const clash = `The id ${id} is taken by ${holder.path ?? 'a bundled plugin'}. Choose another.`;
      if (source.path === undefined) throw new UserError(clash);
      record.source = brokenSource(
        source.path,
        source.defect ?? clash,
        `${basename(source.path)}!`,
      );
    } else {
      record.source = source;
    }
    record.failure = undefined;
    record.offIn.clear();
    for (const account of this.storage.get<string[]>(`off/${id}`) ?? []) record.offIn.add(account);
  }

  /** Brings the list up to date with the plugins folder, and gives what is new in it. */
  async rescan(): Promise<PluginRecord[]> {
    const paths = this.isSafeMode ? [] : this.finder.paths();
    const isListed = (path: string): boolean => this.all().some((record) => record.path === path);
    const sources = await Promise.all(
      paths.filter((path) => !isListed(path)).map((path) => this.finder.read(path)),
    );
    const gone = this.all().filter(
      ({ path, running, source }) => path && !running && !source.isGiven && !paths.includes(path),
    );
    for (const record of gone) this.records.delete(record);
    // Another scan may have run meanwhile.
    const found = sources
      .filter(({ path = '' }) => !isListed(path))
      .map((source) => this.add(source));
    if (found.length + gone.length > 0) this.signals.emit('plugin-list-changed', {});
    return found;
  }

  isWanted({ id, info }: PluginRecord): boolean {
    return this.storage.get<boolean>(`enabled/${id}`) ?? info.enabledByDefault ?? isProtocol(info);
  }

  setWanted({ id }: PluginRecord, isWanted: boolean): void {
    this.storage.set(`enabled/${id}`, isWanted);
  }

  setOffIn(record: PluginRecord, accountId: string, isOff: boolean): void {
    if (isOff) record.offIn.add(accountId);
    else record.offIn.delete(accountId);
    this.storage.set(`off/${record.id}`, [...record.offIn]);
    this.signals.emit('plugin-list-changed', {});
    this.signals.emit('indicators-changed', {});
  }

  /** The plugin after all that it depends on. Throws for a cycle or a missing plugin, naming it. */
  loadOrder(record: PluginRecord, dependants: readonly string[] = []): PluginRecord[] {
    const chain = [...dependants, record.id];
    if (dependants.includes(record.id)) {
      throw new UserError(`These plugins depend on each other: ${chain.join(' -> ')}.`);
    }
    const before = record.dependencies.flatMap((id) => {
      const dependency = this.find(id);
      if (!dependency) {
        throw new UserError(`${record.id} needs the plugin ${id}, which is not installed.`);
      }
      return this.loadOrder(dependency, chain);
    });
    return [...new Set([...before, record])];
  }

  /** The loaded plugins that depend on this one, furthest first, and then itself. */
  unloadOrder(record: PluginRecord): PluginRecord[] {
    const dependants = this.all().filter(
      (each) => each.running && each.dependencies.includes(record.id),
    );
    return [...new Set([...dependants.flatMap((each) => this.unloadOrder(each)), record])];
  }
}
