import type { Conversation, Message, Registration } from '../../plugin-sdk/index.js';
import type { BackPressure } from '../kernel/back-pressure.js';
import type { Clock } from '../kernel/clock.js';
import type { Batch } from './archive-api.js';
import { BlockBuilder } from './block.js';

/** With the worker's start and its backlog, this keeps what a kill can lose under a second. */
const FLUSH_DELAY = 250;
/** A search reads a whole block for one hit, and a change rewrites one. */
const BLOCK_SIZE = 32 * 1024;
const BATCH_SIZE = 256 * 1024;
/** Sockets pause while more than this waits for the disk. */
const MOST_IN_FLIGHT = 4 * 1024 * 1024;

export type Recording = Pick<Batch, 'blocks' | 'changes'>;

/** Gathers messages into blocks, and hands them on in batches. */
export class Recorder {
  private readonly builders = new Map<Conversation, BlockBuilder>();
  private ready: Recording = { blocks: [], changes: [] };
  private readySize = 0;
  private inFlight = 0;
  private timer: Registration | undefined;
  private hold: Registration | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly pressure: BackPressure,
    /** Never rejects. */
    private readonly save: (recording: Recording) => Promise<void>,
  ) {}

  add(conversation: Conversation, message: Message): void {
    let builder = this.builders.get(conversation);
    if (!builder) {
      this.builders.set(conversation, (builder = new BlockBuilder()));
      this.flushSoon();
    }
    builder.add(message);
    if (builder.size < BLOCK_SIZE) return;
    this.seal(conversation, builder);
    if (this.readySize >= BATCH_SIZE) this.flush();
  }

  change(conversation: Conversation, message: Message): void {
    this.ready.changes.push({ key: conversation.id, message });
    this.readySize += message.text.length;
    this.flushSoon();
  }

  flush(): void {
    if (!this.timer) return;
    for (const [conversation, builder] of this.builders) this.seal(conversation, builder);
    const { ready, readySize } = this;
    this.discard();
    this.addInFlight(readySize);
    void this.save(ready).then(() => this.addInFlight(-readySize));
  }

  discard(): void {
    this.timer?.dispose();
    this.timer = undefined;
    this.builders.clear();
    this.ready = { blocks: [], changes: [] };
    this.readySize = 0;
  }

  private flushSoon(): void {
    this.timer ??= this.clock.after(FLUSH_DELAY, () => this.flush());
  }

  private seal(conversation: Conversation, builder: BlockBuilder): void {
    const { id: key, account, name } = conversation;
    const source = { key, account: account?.id ?? '', name };
    this.ready.blocks.push({ source, block: builder.build() });
    this.readySize += builder.size;
    this.builders.delete(conversation);
  }

  private addInFlight(size: number): void {
    this.inFlight += size;
    if (this.inFlight > MOST_IN_FLIGHT) {
      this.hold ??= this.pressure.hold();
    } else {
      this.hold?.dispose();
      this.hold = undefined;
    }
  }
}
