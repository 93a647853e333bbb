import { type Element, xml } from '@xmpp/client';
import { bareOf, canonical, domainOf, localOf, requireAddress } from './address.js';
import { Archive } from './archive.js';
import type { Contacts } from './contacts.js';
import type { Context } from './context.js';
import { type Arrival, bodyOf, delayOf, display, isComposing, unwrap } from './display.js';
import { NS } from './namespaces.js';
import type { Draft } from './outbox.js';
import { readInvitation } from './rooms/invitations.js';
import { ignoreRefusal, stanzaFault } from './stream/errors.js';

/** One-to-one messages, with their receipts, chat states and carbons. */
export class DirectChats {
  readonly archive: Archive;

  constructor(
    private readonly context: Context,
    private readonly contacts: Contacts,
  ) {
    this.archive = new Archive(context, context.self, (arrival) => this.deliver(arrival));
  }

  async enableCarbons(): Promise<void> {
    await this.context.queries.set(xml('enable', { xmlns: NS.carbons })).catch(ignoreRefusal);
  }

  send(draft: Draft): void {
    const { stream, outbox, self } = this.context;
    const to = requireAddress(draft.conversation.name, `name@${domainOf(self)}`);
    const extras = [
      xml('request', { xmlns: NS.receipts }),
      this.isOccupant(to) && xml('x', { xmlns: NS.mucUser }),
    ];
    stream.send(outbox.compose(draft, { to, type: 'chat' }, extras));
  }

  receive(stanza: Element): void {
    const carbon = stanza.getChild('received', NS.carbons) ?? stanza.getChild('sent', NS.carbons);
    if (!carbon) {
      this.archive.receive({ stanza, time: delayOf(stanza) });
      this.acknowledge(stanza);
      return;
    }
    // Anybody else could put words into anybody's mouth: XEP-0280 section 11.
    const copied = stanza.attrs.from === this.context.self && unwrap(carbon);
    if (copied) this.archive.receive(copied);
  }

  receiveError(stanza: Element): void {
    const { id = '', from = '' } = stanza.attrs;
    if (!this.context.outbox.wrote(stanza)) return;
    this.context.outbox.mark(id, from, 'failed');
    const notice = `A message to ${from} was not delivered (${stanzaFault(stanza).description}).`;
    this.context.link
      .direct(this.chatNameOf(from, stanza))
      .conversation.write(notice, { kind: 'error' });
  }

  private deliver(arrival: Arrival): void {
    const { link, outbox, self, nick } = this.context;
    const { stanza } = arrival;
    const { from = self, to = self, type } = stanza.attrs;
    // An archive holds these too, though they were dealt with when they came.
    if (type === 'groupchat' || type === 'error' || readInvitation(stanza)) return;
    const own = bareOf(from) === self;
    if (own && outbox.wrote(stanza)) return;

    const receipt = stanza.getChild('received', NS.receipts)?.attrs.id;
    if (receipt) outbox.mark(receipt, from, 'delivered');

    const name = this.chatNameOf(own ? to : from, stanza);
    if (!own && !arrival.replayed) {
      link.direct(name).typing(name, isComposing(stanza) && arrival.time === undefined);
    }
    if (!bodyOf(stanza)) return;
    // A server's own announcements are no chat.
    const reporter = localOf(name) ? link.direct(name) : link.main;
    display(reporter, arrival, own ? { from: nick, tags: ['own'] } : { from: name, tags: [] });
  }

  /** A receipt shows that the user is online, so strangers get none: XEP-0184 section 8. */
  private acknowledge(stanza: Element): void {
    const { from, id } = stanza.attrs;
    if (!from || !id || !stanza.getChild('request', NS.receipts)) return;
    if (!this.contacts.trusts(from) && !this.context.outbox.hasWrittenTo(from)) return;
    const receipt = xml('received', { xmlns: NS.receipts, id });
    this.context.stream.send(xml('message', { to: from, type: 'chat' }, receipt));
  }

  /** A person is one chat on all their devices. In a room, the resource is the person. */
  private chatNameOf(address: string, stanza: Element): string {
    const throughRoom = this.isOccupant(address) || stanza.getChild('x', NS.mucUser);
    return throughRoom ? canonical(address) : bareOf(address);
  }

  private isOccupant(address: string): boolean {
    return this.context.memory.rooms.has(bareOf(address));
  }
}
