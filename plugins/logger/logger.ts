import { join } from 'node:path';
import {
  type Conversation,
  expandPath,
  type Message,
  type Registration,
  UserError,
} from 'mudlark/plugin-sdk';
import { dayOf, timeOfDay } from './dates.js';
import { type FormatName, formatOfFile, FORMATS } from './formats.js';
import { Log } from './log.js';
import { folderOf } from './paths.js';
import type { LoggerHub } from './prefs.js';
import { Replay } from './replay.js';
import { Spool } from './spool.js';

export interface LogOptions {
  /** Defaults to a dated name in the conversation's folder. */
  readonly file?: string;
  readonly format?: FormatName;
  readonly scrollback?: boolean;
}

/** The logs that the user has started, the automatic ones, and the replay. */
export class Logger {
  readonly replay: Replay;
  logs: Log[] = [];
  private readonly spool: Spool;
  private dated = new WeakMap<Conversation, { day: string; log: Log }>();
  private listener: Registration | undefined;

  constructor(private readonly hub: LoggerHub) {
    this.spool = new Spool(hub);
    this.replay = new Replay(hub);
    hub.signals.on('conversation-closed', () => this.stop(this.logsOfClosedConversations()));
    hub.prefs.watch(() => {
      this.dated = new WeakMap();
      this.listenIfNeeded();
    });
    this.listenIfNeeded();
  }

  start(conversation: Conversation, options: LogOptions): Log {
    const { hub, spool } = this;
    const { file } = options;
    const usual = file ? formatOfFile(file) : hub.prefs.get('format', conversation.account);
    const format = options.format ?? usual;
    const now = hub.timers.now();
    const path = file
      ? expandPath(file)
      : this.pathOf(conversation, `${dayOf(now)}_${timeOfDay(now, '-')}`, format);
    if (this.logs.some((log) => log.path === path)) {
      throw new UserError(`${path} is being written already. Choose another file, or /log stop.`);
    }

    const log = new Log(hub, spool, conversation, format, path);
    spool.create(log);
    if (options.scrollback) {
      for (const message of conversation.messages.recent()) log.write(message);
    }
    this.logs.push(log);
    this.listenIfNeeded();
    return log;
  }

  stop(logs: readonly Log[]): void {
    this.logs = this.logs.filter((log) => !logs.includes(log));
    this.spool.flush();
    this.listenIfNeeded();
  }

  /** Today's automatic log, if the conversation has such. */
  datedLogOf(conversation: Conversation): Log | undefined {
    const { hub, spool } = this;
    const { account, kind } = conversation;
    if (kind === 'panel' || !hub.prefs.get('auto', account)) return undefined;
    const day = dayOf(hub.timers.now());
    const current = this.dated.get(conversation);
    if (current?.day === day) return current.log;

    const format = hub.prefs.get('format', account);
    const log = new Log(hub, spool, conversation, format, this.pathOf(conversation, day, format));
    this.dated.set(conversation, { day, log });
    return log;
  }

  write(conversation: Conversation, message: Message): void {
    // A line that was moved to a panel still belongs in its world's logs.
    const home = message.tags.includes('moved') ? conversation.account?.conversation : undefined;
    for (const log of this.logs) {
      if (log.conversation === conversation || log.conversation === home) log.write(message);
    }
    this.datedLogOf(home ?? conversation)?.write(message);
  }

  private pathOf(conversation: Conversation, name: string, format: FormatName): string {
    return join(folderOf(this.hub, conversation), name + FORMATS[format].extensions[0]);
  }

  private logsOfClosedConversations(): Log[] {
    return this.logs.filter(({ conversation }) => !conversation.isOpen);
  }

  private listenIfNeeded(): void {
    const { hub } = this;
    const scopes = [undefined, ...hub.accounts.list()];
    if (this.logs.length > 0 || scopes.some((account) => hub.prefs.get('auto', account))) {
      this.listener ??= hub.signals.on('message-added', ({ conversation, message }) =>
        this.write(conversation, message),
      );
    } else {
      this.listener?.dispose();
      this.listener = undefined;
    }
  }
}
