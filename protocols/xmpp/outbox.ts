import { randomUUID } from 'node:crypto';
import { type Child, type Element, xml } from '@xmpp/client';
import { type Conversation, type Outgoing, UserError } from 'mudlark/plugin-sdk';
import { bareOf } from './address.js';
import { NS } from './namespaces.js';

const REMEMBERED = 1000;

/** Prosody and ejabberd hang up on a stanza of more than 256 KiB. */
const MAX_MESSAGE_BYTES = 250_000;

export interface Sent extends Pick<Outgoing, 'conversation' | 'messageId' | 'kind'> {
  readonly id: string;
  /** For a correction, the id of the message as it was first sent. */
  readonly replaces?: string;
}

export type Draft = Omit<Sent, 'id'> & { readonly text: string };

/** Writes the user's messages, and marks their local copies with what becomes of them. */
export class Outbox {
  constructor(
    private readonly device: string,
    private readonly sent: Map<string, Sent>,
  ) {}

  compose(draft: Draft, envelope: { to: string; type: string }, ...extras: Child[]): Element {
    const { text, ...copy } = draft;
    const id = `${this.device}-${randomUUID()}`;
    const stanza = xml(
      'message',
      { ...envelope, id },
      xml('body', {}, draft.kind === 'action' ? `/me ${text}` : text),
      xml('origin-id', { xmlns: NS.stanzaIds, id }),
      xml('active', { xmlns: NS.chatStates }),
      draft.replaces && xml('replace', { xmlns: NS.correction, id: draft.replaces }),
      extras,
    );
    if (Buffer.byteLength(stanza.toString()) > MAX_MESSAGE_BYTES) {
      throw new UserError('An XMPP message holds at most 250 kB. Send it in parts.');
    }
    this.sent.set(id, { ...copy, id });
    const [oldest] = this.sent.keys();
    if (oldest && this.sent.size > REMEMBERED) this.sent.delete(oldest);
    return stanza;
  }

  /** Whether this copy of the program wrote the message, in this run or an earlier one. */
  wrote(message: Element): boolean {
    return idOf(message).startsWith(`${this.device}-`);
  }

  lastIn(conversation: Conversation): Sent | undefined {
    return [...this.sent.values()].findLast((sent) => sent.conversation === conversation);
  }

  hasWrittenTo(address: string): boolean {
    return [...this.sent.values()].some((sent) => isFor(sent, address));
  }

  /** Only the recipient's word counts. */
  mark(id: string, from: string, tag: 'delivered' | 'failed'): void {
    const sent = this.sent.get(id);
    if (sent?.messageId === undefined || !isFor(sent, from)) return;
    sent.conversation.amend(sent.messageId, { addTags: [tag] });
  }

  lost({ attrs }: Element): void {
    this.mark(attrs.id ?? '', attrs.to ?? '', 'failed');
  }
}

/** The id that its sender gave a message. Some rooms replace the attribute. */
export function idOf(message: Element): string {
  return message.getChild('origin-id', NS.stanzaIds)?.attrs.id ?? message.attrs.id ?? '';
}

function isFor({ conversation }: Sent, address: string): boolean {
  return bareOf(conversation.name) === bareOf(address);
}
