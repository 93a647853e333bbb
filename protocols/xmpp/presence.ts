import { type Child, type Element, xml } from '@xmpp/client';
import type { Presence, Status } from 'mudlark/plugin-sdk';
import { capabilities } from './discovery.js';

const SHOWN_AS: Record<Presence, string | undefined> = {
  available: undefined,
  away: 'away',
  busy: 'dnd',
  offline: 'xa',
};

const MEANING_OF_SHOW = new Map<string | null, Presence>([
  ['away', 'away'],
  ['xa', 'away'],
  ['dnd', 'busy'],
]);

/** RFC 6121 section 4.7. Without `to`, it goes to every contact. */
export function presenceStanza(status: Status, to?: string, ...extras: Child[]): Element {
  const show = SHOWN_AS[status.presence];
  return xml(
    'presence',
    { to },
    show && xml('show', {}, show),
    status.message && xml('status', {}, status.message),
    capabilities(),
    extras,
  );
}

export function statusOf(stanza: Element): Status {
  const presence = MEANING_OF_SHOW.get(stanza.getChildText('show')) ?? 'available';
  const message = stanza.getChildText('status');
  return message ? { presence, message } : { presence };
}
