import { type Hub, type Outcome, UserError } from '../../plugin-sdk/index.js';
import { AccountList } from '../accounts/account-list.js';
import { ProtocolRegistry } from '../accounts/protocol-registry.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { ErrorReporter } from '../notifications/error-reporter.js';
import { PrefStore } from '../prefs/pref-store.js';
import { SignalBus } from '../signals/signal-bus.js';
import { isProtocol, type PluginRecord } from './plugin-record.js';
import { settledInTime, stoppedIfStuck, TooSlow } from './time-limit.js';

/** Starts and stops one plugin. The order among plugins is the manager's concern. */
@service()
export class PluginRunner {
  /** Set when the hub is assembled, since a view holds the plugin manager too. */
  viewFor!: (owner: Owner) => Hub;

  constructor(
    @inject(Owner) private readonly core: Owner,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(PrefStore) private readonly prefs: PrefStore,
    @inject(ErrorReporter) private readonly errors: ErrorReporter,
    @inject(ProtocolRegistry) private readonly protocols: ProtocolRegistry,
    @inject(AccountList) private readonly accounts: AccountList,
  ) {}

  start(record: PluginRecord): Promise<void> {
    return record.inTurn(async () => {
      if (record.running) return;
      const { info } = record;
      const owner = this.ownerFor(record);
      const hub = this.viewFor(owner);
      try {
        this.prefs.declare(owner, `/plugins/${info.id}`, info.prefs ?? {});
        // Reading a masked pref starts to unlock it.
        for (const key of Object.keys(info.prefs ?? {})) hub.prefs.get(key);
        await runHook(record, 'Its load()', () => info.load?.(hub));
        if (isProtocol(info)) this.protocols.add({ info, owner, hubFor: this.viewFor });
      } catch (error) {
        owner.dispose();
        throw error;
      }
      record.running = { owner, hub };
      record.failure = undefined;
      for (const account of this.accounts.all().filter(({ id }) => record.offIn.has(id))) {
        owner.guard(() => info.disableInWorld?.(hub, account));
      }
      this.signals.emit('plugin-loaded', { plugin: record });
    });
  }

  /** Rejects if the plugin refuses, which it cannot when the hub is shutting down. */
  stop(record: PluginRecord, shuttingDown: boolean): Promise<void> {
    return record.inTurn(async () => {
      if (!record.running) return;
      const { owner, hub } = record.running;
      try {
        await runHook(record, 'Its unload()', () => record.info.unload?.(hub, { shuttingDown }));
      } catch (error) {
        const refusal = `${record.info.name} refuses to unload: ${this.errors.describe(error)}`;
        if (!shuttingDown && !(error instanceof TooSlow)) throw new UserError(refusal);
        owner.report(error);
      }
      const served = this.accounts.all().filter(({ protocol }) => protocol === record.id);
      await Promise.all(served.map((account) => account.disconnect()));
      // A handler of the disconnection may have connected again.
      for (const account of served) void account.disconnect();
      owner.dispose();
      record.running = undefined;
      this.signals.emit('plugin-unloaded', { plugin: record });
    });
  }

  private ownerFor({ info, offIn, isThirdParty }: PluginRecord): Owner {
    return this.core.child({
      id: info.id,
      name: info.name,
      priority: info.priority ?? 0,
      isThirdParty,
      suspendedIn: info.disableInWorld ? new Set() : offIn,
      report: (error, conversation) => this.errors.report(info.id, info.name, error, conversation),
    });
  }
}

function runHook(record: PluginRecord, what: string, hook: () => Outcome): Promise<void> {
  return settledInTime(what, record.isThirdParty ? stoppedIfStuck(what, hook) : hook());
}
