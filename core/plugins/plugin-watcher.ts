import { existsSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, type Storage, UserError } from '../../plugin-sdk/index.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { Notifier } from '../notifications/notifier.js';
import { SignalBus } from '../signals/signal-bus.js';
import { KeyValue } from '../storage/key-value.js';
import { PluginCatalog } from './plugin-catalog.js';
import { PluginManager } from './plugin-manager.js';

/** An editor saves in several steps. This is real time, as the file system's events are. */
const SETTLING_TIME = 100;
const SOURCE_FILE = /\.([cm]?[jt]s|json)$/;

/** Reloads plugins when one of their files is saved. */
@service()
export class PluginWatcher {
  private readonly watches = new Map<string, Owner>();
  private readonly storage: Storage;

  constructor(
    @inject(PluginCatalog) private readonly catalog: PluginCatalog,
    @inject(PluginManager) private readonly manager: PluginManager,
    @inject(Notifier) private readonly notifier: Notifier,
    @inject(Owner) private readonly core: Owner,
    @inject(KeyValue) keyValue: KeyValue,
    @inject(SignalBus) bus: SignalBus,
  ) {
    this.storage = keyValue.view(core, 'core/watched-plugins');
    bus.signalsView(core).on('plugin-list-changed', () => {
      for (const [id] of this.storage.entries()) if (!this.watches.has(id)) this.start(id, false);
    });
  }

  /** The choice is remembered. */
  setWatched(id: string, isWatched: boolean): void {
    if (isWatched && !this.catalog.require(id).path) {
      throw new UserError(`${id} is bundled, so it has no file to watch.`);
    }
    this.storage.set(id, isWatched || undefined);
    this.start(id, false);
  }

  /** After a failure the mend may be in a file that no working version imported. */
  private start(id: string, hasFailed: boolean): void {
    this.watches.get(id)?.dispose();
    this.watches.delete(id);
    const source = this.catalog.find(id)?.source;
    if (!source?.path || !this.storage.get(id) || this.core.ended) return;

    const scope = this.core.child();
    this.watches.set(id, scope);
    let pending: NodeJS.Timeout | undefined;
    scope.own('reload', () => clearTimeout(pending));
    const files = source.files ?? [source.path, join(source.path, 'index.ts')];
    const isAnySource = hasFailed || source.defect !== undefined;

    // Editors replace a file, which would end a watch on the file itself.
    for (const folder of [...new Set(files.map(dirname))].filter((path) => existsSync(path))) {
      const watcher = watch(folder, { persistent: false }, (_event, name) => {
        const isOwn = files.includes(join(folder, name ?? ''));
        if (!isOwn && !(isAnySource && SOURCE_FILE.test(name ?? ''))) return;
        clearTimeout(pending);
        pending = setTimeout(() => void this.reload(id), SETTLING_TIME);
      });
      watcher.on('error', (error) => scope.report(error));
      scope.own('file watch', () => watcher.close());
    }
  }

  private async reload(id: string): Promise<void> {
    try {
      await this.manager.reload(id);
      this.start(id, false);
      this.notifier.show('info', `Reloaded ${id}.`);
    } catch (error) {
      this.core.guard(() => this.start(id, true));
      this.notifier.show('error', messageOf(error));
    }
  }
}
