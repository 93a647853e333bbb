import type { Element } from '@xmpp/client';
import type { Reporter } from 'mudlark/plugin-sdk';
import { NS } from './namespaces.js';

/** How far back a correction looks for its message. */
const CORRECTABLE = 200;

/** A message, and what its wrapping said about it. */
export interface Arrival {
  readonly stanza: Element;
  /** When it was sent, if that was not just now. */
  readonly time?: number;
  /** It comes from an archive or a room's history. */
  readonly replayed?: boolean;
}

/** XEP-0203. */
export function delayOf(element: Element): number | undefined {
  const time = Date.parse(element.getChild('delay', NS.delay)?.attrs.stamp ?? '');
  return Number.isNaN(time) ? undefined : time;
}

/** XEP-0297: the message inside a carbon or an archive's result. */
export function unwrap(wrapper: Element | undefined): Arrival | undefined {
  const forwarded = wrapper?.getChild('forwarded', NS.forward);
  const stanza = forwarded?.getChild('message');
  return forwarded && stanza && { stanza, time: delayOf(forwarded) ?? delayOf(stanza) };
}

/** XEP-0085. Any other state, or a message, ends the typing. */
export function isComposing(stanza: Element): boolean {
  return stanza.getChild('composing', NS.chatStates) !== undefined;
}

/** Shows a message's body, or applies it as a correction (XEP-0308). */
export function display(
  reporter: Reporter,
  { stanza, time, replayed }: Arrival,
  sender: { from: string; tags: readonly string[] },
): void {
  const body = bodyOf(stanza);
  if (!body) return;
  const isAction = body.startsWith('/me '); // XEP-0245
  const text = isAction ? body.slice('/me '.length) : body;

  const replaces = stanza.getChild('replace', NS.correction)?.attrs.id;
  if (replaces && correct(reporter, replaces, sender.from, text)) return;

  const tags = [...sender.tags];
  if (replayed) tags.push('replayed');
  if (replaces) tags.push('edited');
  const plainKind = stanza.attrs.type === 'headline' ? 'notice' : 'text';
  reporter.message(text, {
    kind: isAction ? 'action' : plainKind,
    from: sender.from,
    ref: replaces ?? stanza.attrs.id,
    time,
    tags,
  });
}

export function bodyOf(stanza: Element): string | undefined {
  const body = stanza.getChildText('body');
  if (body) return body;
  const encrypted = stanza.getChild('encryption', NS.encryption);
  return encrypted && '(An end-to-end encrypted message, which Mudlark cannot read.)';
}

function correct({ conversation }: Reporter, ref: string, from: string, text: string): boolean {
  const original = conversation.messages
    .recent(CORRECTABLE)
    .findLast((message) => message.ref === ref && message.from === from);
  if (original) conversation.amend(original.id, { text, addTags: ['edited'] });
  return original !== undefined;
}
