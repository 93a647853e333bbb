// https://ircv3.net/specs/extensions/chathistory
import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import { timeOf, type Client } from '../client.js';
import { SeenMessages } from '../seen-messages.js';

const FIRST_VISIT_MESSAGES = 50;
const MAX_MISSED_MESSAGES = 500;
const MAX_MISSED_CONVERSATIONS = 50;
const MAX_OPEN_BATCHES = 1000;
const REPLAY_BATCHES = ['chathistory', 'znc.in/playback'];

interface Batch {
  readonly isReplay: boolean;
  readonly target: string;
  size: number;
}

/** Fetches what was said while the user was away, and keeps what they have seen from repeating. */
export class History {
  private readonly seen: SeenMessages;
  private readonly batches = new Map<string, Batch>();
  /** By key, the time of the last message that was seen before the present catching up began. */
  private readonly cutoffs = new Map<string, number | undefined>();

  constructor(private readonly client: Client) {
    const { hub, account } = client.link;
    this.seen = new SeenMessages(hub, account);
    const lastVisit = this.seen.lastVisit;

    client.on('BATCH', (message) => this.trackBatch(message));
    client.events.on('joined', ({ name }) => {
      this.cutoffs.delete(client.key(name));
      this.catchUp(name);
    });

    client.events.on('greeted', () => {
      if (!client.has('draft/chathistory')) return;
      this.seen.visit();
      if (lastVisit === undefined) return;
      const range = [timestamp(lastVisit), timestamp(hub.timers.now())];
      const limit = this.limit(MAX_MISSED_CONVERSATIONS);
      client.sendChore(['CHATHISTORY', 'TARGETS', ...range, String(limit)]);
    });
    client.on('CHATHISTORY', ({ params: [verb, name] }) => {
      if (verb === 'TARGETS' && name && !client.network.isChannelName(name)) this.catchUp(name);
    });
  }

  isReplay({ tags }: IrcMessage): boolean {
    return tags.batch !== undefined && this.batches.get(tags.batch)?.isReplay === true;
  }

  /** Notes a message in the conversation with `peer`. Returns false if it was shown before. */
  admit(peer: string, message: IrcMessage, isReplay: boolean): boolean {
    const time = timeOf(message);
    if (time === undefined) return true;
    const key = this.client.key(peer);
    const cutoff = this.cutoffFor(key);
    const id = message.tags.msgid ?? `${time} ${message.nick} ${message.params[1]?.length}`;
    if (isReplay) {
      const batch = this.batches.get(message.tags.batch ?? '');
      if (batch) batch.size++;
      // Some servers replay times in whole seconds, so within the last second the ids decide.
      const isOld = cutoff !== undefined && time < cutoff - (cutoff % 1000);
      if (isOld || this.seen.includes(key, id)) return false;
    }
    this.seen.add(key, id, time);
    return true;
  }

  private cutoffFor(key: string): number | undefined {
    if (!this.cutoffs.has(key)) this.cutoffs.set(key, this.seen.latest(key));
    return this.cutoffs.get(key);
  }

  private catchUp(name: string): void {
    const cutoff = this.cutoffFor(this.client.key(name));
    if (!this.client.has('draft/chathistory')) return;
    const since = cutoff === undefined ? '*' : timestamp(cutoff);
    const limit = this.limit(cutoff === undefined ? FIRST_VISIT_MESSAGES : MAX_MISSED_MESSAGES);
    this.client.sendChore(['CHATHISTORY', 'LATEST', name, since, String(limit)]);
  }

  /** The server's limit is 0 if it has none. */
  private limit(wanted: number): number {
    return Math.min(wanted, Number(this.client.network.options.CHATHISTORY) || wanted);
  }

  private trackBatch(message: IrcMessage): void {
    const [reference = '', type = '', target = ''] = message.params;
    const id = reference.slice(1);
    if (reference.startsWith('-')) return this.endBatch(id, message);
    if (this.batches.size >= MAX_OPEN_BATCHES) return;
    const isReplay = REPLAY_BATCHES.includes(type) || this.isReplay(message);
    this.batches.set(id, { isReplay, target, size: 0 });
  }

  private endBatch(id: string, message: IrcMessage): void {
    const { client } = this;
    const batch = this.batches.get(id);
    this.batches.delete(id);
    if (!batch || batch.size < this.limit(MAX_MISSED_MESSAGES)) return;
    const where = client.openReporter(batch.target);
    if (!where || this.cutoffFor(client.key(batch.target)) === undefined) return;
    const text = `Those are the last ${batch.size} messages. You may have missed more before them.`;
    client.show(where, text, message);
  }
}

function timestamp(time: number): string {
  return `timestamp=${new Date(time).toISOString()}`;
}
