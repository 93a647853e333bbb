import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type {
  Account,
  Conversation,
  Message,
  Prefs,
  Registration,
  Store,
} from '../../plugin-sdk/index.js';
import { AccountList } from '../accounts/account-list.js';
import { isTemporary } from '../accounts/account-record.js';
import { ConversationList } from '../conversations/conversation-list.js';
import { BackPressure } from '../kernel/back-pressure.js';
import { Clock } from '../kernel/clock.js';
import { Environment } from '../kernel/environment.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { Notifier } from '../notifications/notifier.js';
import { PrefStore } from '../prefs/pref-store.js';
import { SignalBus } from '../signals/signal-bus.js';
import { KeyValue } from '../storage/key-value.js';
import type { News } from './archive-api.js';
import { ArchiveClient } from './archive-client.js';
import { DAY, HOUR } from './dates.js';
import { HISTORY_PREFS } from './history-prefs.js';
import { Recorder, type Recording } from './recorder.js';

/** Marks what `/search` shows. If that were stored, each search would find the ones before it. */
export const SEARCH_TAG = 'search';

const MIB = 1024 * 1024;
const MOST_MIB_IN_MEMORY = 16;

/** Decides what is stored and for how long, and keeps the archive up to date. */
@service()
export class HistoryKeeper {
  /** Absent in an ephemeral hub. */
  readonly path: string | undefined;
  private readonly prefs: Prefs<typeof HISTORY_PREFS>;
  private readonly client: ArchiveClient;
  private readonly recorder: Recorder;
  private readonly listening: Owner;
  /** The ids of accounts whose history is to go. Saved, so that a kill only puts that off. */
  private readonly doomed: Store;
  /** When each was last shown. */
  private readonly warnings = new Map<string, number>();
  private holdForIndex: Registration | undefined;
  /** Something has been sent to the archive, though its file may not be there yet. */
  private isInUse = false;
  private expiredAt = -Infinity;

  constructor(
    @inject(Owner) core: Owner,
    @inject(Environment) environment: Environment,
    @inject(PrefStore) prefs: PrefStore,
    @inject(KeyValue) keyValue: KeyValue,
    @inject(BackPressure) private readonly pressure: BackPressure,
    @inject(Clock) private readonly clock: Clock,
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(Notifier) private readonly notifier: Notifier,
    @inject(AccountList) private readonly accounts: AccountList,
    @inject(ConversationList) private readonly conversations: ConversationList,
  ) {
    this.path = environment.ephemeral ? undefined : join(environment.home, 'history.db');
    this.prefs = prefs.declare(core, '/core/history', HISTORY_PREFS);
    this.client = new ArchiveClient({ path: this.path }, (news) => this.hear(news));
    this.doomed = keyValue.view(core, 'core/history/doomed');
    this.recorder = new Recorder(clock, pressure, (recording) => this.save(recording));
    this.listening = core.child();
  }

  start(): void {
    const signals = this.signals.signalsView(this.listening);
    // Ahead of plugins: what one of them writes in answer to a message must be stored after it.
    const first = { priority: Number.MAX_SAFE_INTEGER };
    signals.on('message-added', (event) => this.record('add', event), first);
    signals.on('message-changed', (event) => this.record('change', event), first);
    signals.on('account-added', ({ account }) => {
      if (isTemporary(account.id)) this.doomed.set(account.id, true);
    });
    signals.on('account-removed', ({ account }) => {
      this.doomed.set(account.id, true);
      void this.forgetDoomed(account.id);
    });
    void this.forgetAllDoomed();
    this.prefs.watch(() => (this.expiredAt = -Infinity));
  }

  /** The archive, with every message so far on its way there. Nothing if none was ever stored. */
  upToDate(): ArchiveClient | undefined {
    this.recorder.flush();
    if (!this.isInUse && !(this.path && existsSync(this.path))) return undefined;
    this.expireIfDue();
    return this.client;
  }

  async forget(account: Account): Promise<void> {
    await this.upToDate()?.call('forget', account.id);
  }

  async close(): Promise<void> {
    this.listening.dispose();
    if (this.path) this.recorder.flush();
    else this.recorder.discard();
    await this.forgetAllDoomed();
    await this.client.close();
  }

  private forgetAllDoomed(): Promise<unknown> {
    return Promise.all(this.doomed.entries().map(([id]) => this.forgetDoomed(id)));
  }

  private async forgetDoomed(id: string): Promise<void> {
    try {
      await this.upToDate()?.call('forget', id);
      this.doomed.delete(id);
    } catch {
      // The archive has told the user, and the next run tries again.
    }
  }

  private record(
    how: 'add' | 'change',
    { conversation, message }: { conversation: Conversation; message: Message },
  ): void {
    const { tags } = message;
    if (conversation === this.conversations.console || !conversation.isOpen) return;
    if (tags.length > 0 && (tags.includes('drawn') || tags.includes(SEARCH_TAG))) return;
    if (this.prefs.get('enabled', conversation.account)) this.recorder[how](conversation, message);
  }

  private async save(recording: Recording): Promise<void> {
    const mostMiB = Math.min(
      this.prefs.get('megabytes'),
      this.path ? Infinity : MOST_MIB_IN_MEMORY,
    );
    this.isInUse = true;
    this.expireIfDue();
    await this.client.call('write', { ...recording, mostBytes: mostMiB * MIB }).catch(reported);
  }

  /** Checked whenever history is used, which spares an idle hub a timer. */
  private expireIfDue(): void {
    if (this.clock.monotonic() - this.expiredAt < HOUR) return;
    this.expiredAt = this.clock.monotonic();
    const cutoffs: [string, number][] = [];
    for (const account of [undefined, ...this.accounts.all()]) {
      const days = this.prefs.get('days', account);
      if (days > 0) cutoffs.push([account?.id ?? '', this.clock.now() - days * DAY]);
    }
    if (cutoffs.length > 0) this.client.call('expire', cutoffs).catch(reported);
  }

  private hear(news: News): void {
    if ('trouble' in news) return this.warn(news.trouble);
    this.holdForIndex?.dispose();
    this.holdForIndex = news.isBehind ? this.pressure.hold() : undefined;
  }

  private warn(problem: string): void {
    const now = this.clock.monotonic();
    if (now - (this.warnings.get(problem) ?? -Infinity) < HOUR) return;
    this.warnings.set(problem, now);
    this.notifier.show('warning', problem);
  }
}

/** For a call whose failure the archive tells the user about by itself. */
export function reported(): undefined {
  return undefined;
}
