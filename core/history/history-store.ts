import type { Conversation, History, Message } from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { HistoryCommands } from './history-commands.js';
import { HistoryKeeper, reported } from './history-keeper.js';

/** History, as the rest of the hub sees it. */
@service()
export class HistoryStore {
  constructor(
    @inject(HistoryKeeper) private readonly keeper: HistoryKeeper,
    @inject(HistoryCommands) private readonly commands: HistoryCommands,
  ) {}

  /** Begins to record. No thread is started and no file opened until there is a use for them. */
  start(): void {
    this.keeper.start();
    this.commands.register();
  }

  view(_owner: Owner): History {
    return { earlier: (conversation, count, before) => this.earlier(conversation, count, before) };
  }

  /** Resolves when all that was shown is on disk. */
  close(): Promise<void> {
    return this.keeper.close();
  }

  private async earlier(
    { id, messages }: Conversation,
    count: number,
    before = messages.at(messages.start)?.id ?? Infinity,
  ): Promise<Message[]> {
    if (!(count >= 1)) return [];
    const found = this.keeper.upToDate()?.call('before', id, before, Math.floor(count));
    return (await found?.catch(reported)) ?? [];
  }
}
