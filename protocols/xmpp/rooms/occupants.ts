// Reads the presence that a room sends about its occupants: XEP-0045.
import type { Element } from '@xmpp/client';
import type { Member } from 'mudlark/plugin-sdk';
import { resourceOf } from '../address.js';
import { NS } from '../namespaces.js';
import { statusOf } from '../presence.js';

export interface Occupant extends Member {
  /** Their own address, where the room shows it. */
  readonly address: string | undefined;
  readonly role: string;
  readonly affiliation: string;
}

export interface OccupantNews {
  readonly occupant: Occupant;
  readonly isSelf: boolean;
  /** The user's joining has made the room. */
  readonly created: boolean;
  readonly newNick: string | undefined;
  /** How they went, to follow their name, if they did. */
  readonly departure: string | undefined;
}

/** By affiliation or role, lowest first. */
const BADGES = [
  ['member', '+'],
  ['moderator', '@'],
  ['admin', '&'],
  ['owner', '~'],
] as const;

/** Status codes, from section 15.6. */
const SELF = '110';
const CREATED = '201';
const NEW_NICK = '303';
const REMOVALS = new Map([
  ['333', 'lost the connection to the room'],
  ['301', 'was banned'],
  ['307', 'was kicked'],
  ['321', 'is no longer a member'],
  ['322', 'was removed, since the room is now for members only'],
  ['332', 'was removed, since the service is shutting down'],
]);

export function readOccupant(stanza: Element): OccupantNews {
  const details = stanza.getChild('x', NS.mucUser);
  const item = details?.getChild('item');
  const codes = new Set(details?.getChildren('status').map(({ attrs }) => attrs.code));
  const { role = 'participant', affiliation = 'none', jid, nick } = item?.attrs ?? {};
  const level = BADGES.findLastIndex(([name]) => name === role || name === affiliation);
  const gone = stanza.attrs.type === 'unavailable';
  return {
    occupant: {
      name: resourceOf(stanza.attrs.from ?? ''),
      badge: BADGES[level]?.[1],
      rank: level + 1,
      away: statusOf(stanza).presence !== 'available',
      address: jid,
      role,
      affiliation,
    },
    isSelf: codes.has(SELF),
    created: codes.has(CREATED),
    newNick: gone && codes.has(NEW_NICK) ? nick : undefined,
    departure: gone ? departureOf(stanza, details, codes) : undefined,
  };
}

function departureOf(
  stanza: Element,
  details: Element | undefined,
  codes: Set<string | undefined>,
): string {
  if (details?.getChild('destroy')) return 'left, since the room was closed for good';
  const item = details?.getChild('item');
  const how = [...REMOVALS].find(([code]) => codes.has(code))?.[1] ?? 'left';
  const actor = item?.getChild('actor')?.attrs.nick;
  const reason = item?.getChildText('reason') || stanza.getChildText('status');
  return [how, actor && `by ${actor}`, reason && `(${reason})`].filter(Boolean).join(' ');
}
