import type { Conversation, Message } from 'mudlark/plugin-sdk';
import { type FormatName, FORMATS } from './formats.js';
import type { LoggerHub } from './prefs.js';
import { RECORDED } from './recording.js';
import type { LogFile, Spool } from './spool.js';

/** One conversation on its way to one file. */
export class Log implements LogFile {
  readonly header: string;
  private lastTime: number | undefined;

  constructor(
    private readonly hub: LoggerHub,
    private readonly spool: Spool,
    readonly conversation: Conversation,
    readonly format: FormatName,
    readonly path: string,
  ) {
    this.header = FORMATS[format].header(conversation.title);
  }

  write(message: Message): void {
    if (message.tags.includes('drawn')) return;
    if (this.format === 'recording' && !RECORDED.includes(message.kind)) return;
    const context = { hasTimestamp: this.hasTimestamps(), delay: this.delayOf(message) };
    const line = FORMATS[this.format].line(message, context);
    // The later lines of a message are indented, so that none can pass for somebody else's.
    this.spool.append(this, `${line.replaceAll('\n', '\n  ')}\n`);
  }

  private hasTimestamps(): boolean {
    const { account, kind } = this.conversation;
    const when = this.hub.prefs.get('timestamps', account);
    return when === 'chats' ? kind === 'room' || kind === 'direct' : when === 'always';
  }

  /** Messages from a server's archive carry old times, but arrive together. */
  private delayOf({ time, tags }: Message): number {
    if (tags.includes('replayed')) return 0;
    const delay = Math.max(0, time - (this.lastTime ?? time));
    this.lastTime = time;
    return delay;
  }
}
