import type { Element } from '@xmpp/client';
import { bareOf, isAddress } from '../address.js';
import { NS } from '../namespaces.js';

interface Invitation {
  readonly room: string;
  readonly from: string;
  readonly reason: string | undefined;
  readonly password: string | undefined;
}

/** Reads one that came through the room (XEP-0045 section 7.8.2) or directly (XEP-0249). */
export function readInvitation(stanza: Element): Invitation | undefined {
  const sender = bareOf(stanza.attrs.from ?? '');
  const details = stanza.getChild('x', NS.mucUser);
  const mediated = details?.getChild('invite');
  if (mediated) {
    return {
      room: sender,
      from: mediated.attrs.from ?? sender,
      reason: mediated.getChildText('reason') || undefined,
      password: details?.getChildText('password') || undefined,
    };
  }
  const { jid = '', reason, password } = stanza.getChild('x', NS.directInvitation)?.attrs ?? {};
  return isAddress(jid) ? { room: bareOf(jid), from: sender, reason, password } : undefined;
}
