import { createHash, randomUUID } from 'node:crypto';
import { type Element, xml } from '@xmpp/client';
import type { Store } from 'mudlark/plugin-sdk';
import { bareOf } from './address.js';
import { type Context, inBackground } from './context.js';
import { type Arrival, bodyOf, unwrap } from './display.js';
import { NS } from './namespaces.js';
import { Refusal } from './stream/errors.js';

/** How much of the past is shown at the first visit, or by a room that has no archive. */
export const BACKLOG = 50;
const PAGE_SIZE = 100;
const MAX_PAGES = 50;
/** More than a server sends again: a room's backlog, or what was not yet acknowledged. */
const REMEMBERED = 2 * BACKLOG;

interface Position {
  /** The archive's id for the last message that was shown. Empty if the archive was empty. */
  readonly last?: string;
  readonly seen: readonly string[];
}

/**
 * The messages of the account, or of one room, each once and in order. It fetches what was missed
 * from the server's archive (XEP-0313), and holds new messages back until that is done.
 */
export class Archive {
  private readonly store: Store;
  private readonly seen: Set<string>;
  private last: string | undefined;
  private held: Arrival[] | undefined = [];
  private page: { queryId: string; results: Map<string, Arrival> } | undefined;
  /** Whether all before the next live message has been shown, so that it may become `last`. */
  private complete = false;
  private saveIsDue = false;

  constructor(
    private readonly context: Context,
    private readonly address: string,
    private readonly deliver: (arrival: Arrival) => void,
  ) {
    this.store = context.link.hub.storage.of(context.link.account);
    const position = this.store.get<Position>(`archive/${address}`);
    this.last = position?.last;
    this.seen = new Set(position?.seen);
  }

  /** Takes a message that was sent to this client. */
  receive(arrival: Arrival): void {
    if (!bodyOf(arrival.stanza)) {
      this.deliver(arrival);
    } else if (this.held) {
      this.held.push(arrival);
    } else {
      this.deliverLive(arrival);
      this.saveSoon();
    }
  }

  /** Takes a `<result>` that came from this archive's address. */
  receiveResult(result: Element): void {
    const arrival = unwrap(result);
    const { id, queryid } = result.attrs;
    if (!arrival || !id || !this.page || queryid !== this.page.queryId) return;
    this.page.results.set(id, { ...arrival, replayed: true });
  }

  /** Shows what was missed, if the server has an archive, and then what was held back. */
  async catchUp(available: boolean): Promise<void> {
    try {
      if (available) await this.fetchMissed();
      this.complete = available;
    } finally {
      if (!this.context.link.signal.aborted) this.release();
    }
  }

  private release(): void {
    const held = this.held ?? [];
    this.held = undefined;
    for (const arrival of held) this.deliverLive(arrival);
    this.save();
  }

  private async fetchMissed(): Promise<void> {
    if (this.last !== undefined) {
      for (let page = 0; page < MAX_PAGES; page++) {
        if (await this.fetchNextPage()) return;
      }
      const notice = `More than ${MAX_PAGES * PAGE_SIZE} messages were missed at ${this.address}. Skipping to the latest.`;
      this.context.link.main.message(notice, { kind: 'warning' });
    }
    await this.fetchPage(xml('max', {}, String(BACKLOG)), xml('before'));
    this.last ??= '';
  }

  private async fetchNextPage(): Promise<boolean> {
    const after = this.last ? [xml('after', {}, this.last)] : [];
    try {
      return await this.fetchPage(xml('max', {}, String(PAGE_SIZE)), ...after);
    } catch (error) {
      const expired = error instanceof Refusal && error.condition === 'item-not-found';
      if (!expired || !this.last) throw error;
      // The last message that was shown has expired, so all that is left is newer.
      this.last = '';
      return false;
    }
  }

  /** Says whether that was the last page. */
  private async fetchPage(...paging: Element[]): Promise<boolean> {
    const { queries, self } = this.context;
    const page = { queryId: randomUUID(), results: new Map<string, Arrival>() };
    this.page = page;
    const reply = await queries.set(
      xml(
        'query',
        { xmlns: NS.archive, queryid: page.queryId },
        xml('set', { xmlns: NS.paging }, paging),
      ),
      this.address === self ? undefined : this.address,
    );
    this.page = undefined;

    // A message that was also sent to this client is news, and should not pass for history.
    const live = new Map(this.held?.map((arrival) => [this.archiveIdOf(arrival.stanza), arrival]));
    for (const [id, arrival] of page.results) {
      this.last = id;
      if (this.isNew(id)) this.deliver(live.get(id) ?? arrival);
    }
    this.save();
    return page.results.size === 0 || reply.getChild('fin', NS.archive)?.attrs.complete === 'true';
  }

  private deliverLive(arrival: Arrival): void {
    const { stanza, time } = arrival;
    const id = this.archiveIdOf(stanza);
    if (id !== undefined) {
      if (!this.isNew(id)) return;
      if (this.complete && time === undefined) this.last = id;
    } else {
      // People do say the same thing twice, so only a delayed message can be a repeat.
      const likeness = JSON.stringify([stanza.attrs.from, stanza.attrs.id, bodyOf(stanza)]);
      if (!this.isNew(likeness) && time !== undefined) return;
    }
    this.deliver(arrival);
  }

  /** XEP-0359. */
  private archiveIdOf(stanza: Element): string | undefined {
    const ids = stanza.getChildren('stanza-id', NS.stanzaIds);
    return ids.find(({ attrs }) => bareOf(attrs.by ?? '') === this.address)?.attrs.id;
  }

  private isNew(identity: string): boolean {
    const key = createHash('sha256').update(identity).digest('base64').slice(0, 12);
    const known = this.seen.delete(key);
    this.seen.add(key);
    return !known;
  }

  /** One write for all the messages of one read. */
  private saveSoon(): void {
    if (this.saveIsDue) return;
    this.saveIsDue = true;
    const saving = Promise.resolve().then(() => this.save());
    inBackground(this.context, 'Could not save your place in the archive', saving);
  }

  private save(): void {
    this.saveIsDue = false;
    const seen = [...this.seen];
    const forgotten = seen.splice(0, seen.length - REMEMBERED);
    // While catching up, any of them may still be among the held messages.
    if (!this.held) for (const key of forgotten) this.seen.delete(key);
    this.store.set(`archive/${this.address}`, { last: this.last, seen } satisfies Position);
  }
}
