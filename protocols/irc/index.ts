import { defineProtocol } from 'mudlark/plugin-sdk';
import { addCommands } from './commands.js';
import { concealMessage } from './conceal.js';
import { channelName, foldCase } from './names.js';
import { OPTIONS, PREFS } from './settings.js';
import { readUrl } from './url.js';

export default defineProtocol({
  id: 'irc',
  name: 'IRC',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Chat',
  summary: 'Internet Relay Chat, with TLS, SASL and IRCv3.',
  schemes: ['irc', 'ircs'],
  style: 'chat',
  options: OPTIONS,
  prefs: PREFS,
  load: addCommands,
  fromUrl: readUrl,
  normalize: foldCase,
  roomName: channelName,
  conceal: concealMessage,
  async connect(link) {
    const { connect } = await import('./connect.js');
    return connect(link);
  },
});
