import { defineProtocol } from 'mudlark/plugin-sdk';
import { addCommands } from './commands.js';
import { options } from './options.js';

export default defineProtocol({
  id: 'mudchat',
  name: 'MudMaster chat',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  summary: 'Peer-to-peer chat with MUD clients: MudMaster and zChat.',
  schemes: ['mudchat', 'zchat'],
  style: 'chat',
  options,

  load: addCommands,

  async connect(link) {
    const { ChatSession } = await import('./session.js');
    const session = new ChatSession(link);
    await session.start();
    return session;
  },

  // `mudchat://name@host:port` calls a peer, and `mudchat:name` calls nobody.
  fromUrl(url) {
    const dialect = url.protocol === 'zchat:' ? 'zchat' : 'mudmaster';
    if (url.host) return { options: { dialect } };
    const user = decodeURIComponent(url.pathname) || undefined;
    return { name: user && `${user}-chat`, options: { dialect, user } };
  },
});
