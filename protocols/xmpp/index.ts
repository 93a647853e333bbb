import { defineProtocol } from 'mudlark/plugin-sdk';
import { bareOf, canonical, isAddress } from './address.js';
import { addCommands } from './commands.js';
import { options } from './options.js';
import type { XmppSession } from './session.js';

export default defineProtocol({
  id: 'xmpp',
  name: 'XMPP',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  summary: 'Chats, contacts and rooms on XMPP (Jabber).',
  schemes: ['xmpp'],
  style: 'chat',
  options,

  load: addCommands,

  async connect(link) {
    const { connect } = await import('./connect.js');
    return connect(link);
  },

  // `xmpp:user@domain`, or RFC 5122's `xmpp://user@domain/room@service`.
  fromUrl(url) {
    const path = decodeURIComponent(url.pathname.replace(/^\//, ''));
    const user = url.host ? decodeURIComponent(`${url.username}@${url.hostname}`) : path;
    return {
      name: bareOf(user),
      room: url.host && path ? path : undefined,
      options: { user, host: url.searchParams.get('host') ?? '' },
    };
  },

  roomName: (written, { session }) =>
    (session as XmppSession | undefined)?.rooms.addressOf(written) ?? written,

  // What is no address is a nick in a room, where case counts.
  normalize: (name) => (isAddress(name) ? canonical(name) : name),
});
