import { type Element, xml } from '@xmpp/client';
import { escapeRegex, type RoomReporter } from 'mudlark/plugin-sdk';
import { resourceOf } from '../address.js';
import { Archive } from '../archive.js';
import { type Context, inBackground } from '../context.js';
import type { Discovery } from '../discovery.js';
import { type Arrival, bodyOf, delayOf, display, isComposing } from '../display.js';
import { NS } from '../namespaces.js';
import { idOf } from '../outbox.js';
import { stanzaFault } from '../stream/errors.js';
import { Joining } from './joining.js';
import { type Occupant, type OccupantNews, readOccupant } from './occupants.js';

/** What is known of a room. It outlives the connection, for a resumed stream and for rejoining. */
export interface RoomState {
  readonly address: string;
  nick: string;
  password: string | undefined;
  joined: boolean;
  hasArchive: boolean;
  subject: string | undefined;
  readonly occupants: Map<string, Occupant>;
}

/** One stay in a room (XEP-0045), within one connection. */
export class Room {
  readonly archive: Archive;
  /** The user chose to go. */
  wasLeft = false;
  private readonly reporter: RoomReporter;
  private readonly joining: Joining;
  private readonly wanted = new AbortController();
  private entering: Promise<void> | undefined;
  private created = false;

  constructor(
    private readonly context: Context,
    readonly state: RoomState,
    private readonly discovery: Discovery,
    private readonly onEnd: () => void,
  ) {
    this.reporter = context.link.room(state.address);
    this.archive = new Archive(context, state.address, (arrival) => this.deliver(arrival));
    this.joining = new Joining(
      context,
      state,
      AbortSignal.any([context.link.signal, this.wanted.signal]),
    );
  }

  /** Resolves once the user is in the room. Only the first call does the work. */
  enter(): Promise<void> {
    this.entering ??= this.join().catch((error: unknown) => {
      this.end();
      throw error;
    });
    return this.entering;
  }

  leave(reason?: string): void {
    this.wasLeft = true;
    const to = `${this.state.address}/${this.state.nick}`;
    this.context.stream.send(
      xml('presence', { to, type: 'unavailable' }, reason && xml('status', {}, reason)),
    );
    this.end();
  }

  receivePresence(stanza: Element): void {
    if (stanza.attrs.type === 'error') {
      if (this.state.joined) this.refused(stanza);
      else this.joining.answered(stanza);
      return;
    }
    const news = readOccupant(stanza);
    if (news.occupant.name === '') return;
    if (news.newNick !== undefined) this.renamed(news, news.newNick);
    else if (news.departure !== undefined) this.departed(news);
    else this.present(news);
  }

  receiveMessage(stanza: Element): void {
    if (stanza.attrs.type === 'error') {
      this.refused(stanza);
    } else if (stanza.getChild('subject') && !stanza.getChild('body')) {
      this.subjectChanged(stanza);
    } else {
      const time = delayOf(stanza);
      // What waited in a suspended stream is delayed too, but not by the room.
      const replayed = stanza.getChild('delay', NS.delay)?.attrs.from === this.state.address;
      this.archive.receive({ stanza, time, replayed });
    }
  }

  private async join(): Promise<void> {
    const { state, context } = this;
    if (!state.joined) {
      state.occupants.clear();
      state.subject = undefined;
      state.hasArchive = (await this.discovery.features(state.address)).includes(NS.archive);
      await this.joining.run();
      if (this.created) await this.unlock();
    } else {
      this.report();
    }
    inBackground(
      context,
      `Could not catch up with ${state.address}`,
      this.archive.catchUp(state.hasArchive),
    );
  }

  /** A new room is locked until its owner accepts some settings: section 10.1.2. */
  private async unlock(): Promise<void> {
    const { state } = this;
    const defaults = xml('x', { xmlns: NS.forms, type: 'submit' });
    await this.context.queries.set(xml('query', { xmlns: NS.mucOwner }, defaults), state.address);
    state.hasArchive = (await this.discovery.features(state.address)).includes(NS.archive);
  }

  private report(): void {
    this.reporter.members(this.state.occupants.values());
    this.reporter.topic(this.state.subject || undefined);
    this.reporter.joined();
  }

  private end(): void {
    if (this.wanted.signal.aborted || this.context.link.signal.aborted) return;
    this.wanted.abort();
    if (this.state.joined) this.reporter.left();
    this.state.joined = false;
    this.onEnd();
  }

  private present({ occupant, isSelf, created }: OccupantNews): void {
    const { state } = this;
    const isNew = !state.occupants.has(occupant.name);
    state.occupants.set(occupant.name, occupant);
    if (state.joined) {
      this.reporter.member(occupant);
      if (isNew) this.announce(`${occupant.name} joined.`, occupant.name);
    } else if (isSelf) {
      // The user's own presence comes last, and has the nick that the room has settled on.
      state.nick = occupant.name;
      state.joined = true;
      this.created = created;
      this.report();
      this.announce(`You ${created ? 'created' : 'joined'} ${state.address} as ${state.nick}.`);
      this.joining.answered();
    }
  }

  private renamed({ occupant, isSelf }: OccupantNews, name: string): void {
    const renamed = { ...occupant, name };
    this.state.occupants.delete(occupant.name);
    this.state.occupants.set(name, renamed);
    if (isSelf) this.state.nick = name;
    this.reporter.member(renamed, occupant.name);
    this.announce(`${occupant.name} is now known as ${name}.`, occupant.name);
  }

  private departed({ occupant: { name }, isSelf, departure }: OccupantNews): void {
    const wasPresent = this.state.occupants.delete(name);
    // While joining, the user's own departure is that of an earlier stay.
    if (!this.state.joined || !wasPresent) return;
    this.reporter.memberLeft(name);
    this.announce(`${name} ${departure}.`, isSelf ? undefined : name);
    if (isSelf) this.end();
  }

  private subjectChanged(stanza: Element): void {
    const subject = stanza.getChildText('subject') ?? '';
    const isFirst = this.state.subject === undefined;
    this.state.subject = subject;
    this.reporter.topic(subject || undefined);
    const who = resourceOf(stanza.attrs.from ?? '') || 'The room';
    if (!isFirst) {
      this.announce(subject ? `${who} set the topic: ${subject}` : `${who} removed the topic.`);
    } else if (subject) this.announce(`The topic is: ${subject}`);
  }

  private refused(stanza: Element): void {
    const { link, outbox } = this.context;
    const { condition, description } = stanzaFault(stanza);
    // A chat state that bounced is not worth a word.
    if (stanza.is('message') && !stanza.attrs.id) return;
    outbox.mark(stanza.attrs.id ?? '', this.state.address, 'failed');
    const cause = condition === 'conflict' ? 'that nick is taken; choose another' : description;
    this.reporter.message(`The room refused (${cause}).`, { kind: 'error' });

    // The room has forgotten the user, as after a restart of its server: XEP-0410.
    if (stanza.is('message') && ['not-acceptable', 'item-not-found'].includes(condition)) {
      this.end();
      link.account.join(this.state.address, this.state.password);
    }
  }

  private deliver(arrival: Arrival): void {
    if (this.wanted.signal.aborted) return;
    const { stanza } = arrival;
    const { outbox } = this.context;
    const { address, nick } = this.state;
    const from = resourceOf(stanza.attrs.from ?? '');
    if (outbox.wrote(stanza)) {
      outbox.mark(idOf(stanza), address, 'delivered');
    } else if (from === nick) {
      display(this.reporter, arrival, { from, tags: ['own'] });
    } else {
      if (from && !arrival.replayed) this.reporter.typing(from, isComposing(stanza));
      const tags = this.namesUser(bodyOf(stanza) ?? '') ? ['mention'] : [];
      display(this.reporter, arrival, { from: from || address, tags });
    }
  }

  /** The hub looks for the account's usual nick. This is for a room in which the user has another. */
  private namesUser(text: string): boolean {
    const { nick } = this.state;
    if (nick === this.context.nick) return false;
    return new RegExp(`(?<!\\w)${escapeRegex(nick)}(?!\\w)`, 'i').test(text);
  }

  private announce(text: string, from?: string): void {
    this.reporter.message(text, { kind: 'event', from });
  }
}
