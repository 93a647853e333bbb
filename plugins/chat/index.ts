import { definePlugin } from 'mudlark/plugin-sdk';
import { addIgnoring } from './ignoring.js';
import { addMessageCommands } from './messages.js';
import { addPeopleCommands } from './people.js';
import { addRoomCommands } from './rooms.js';
import { addStatusCommands } from './status.js';

export default definePlugin({
  id: 'chat',
  name: 'Chat commands',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Chat',
  summary: '/join, /msg, /topic, /buddy and the rest, alike on every chat network.',
  enabledByDefault: true,
  load(hub) {
    addMessageCommands(hub);
    addRoomCommands(hub);
    addPeopleCommands(hub);
    addStatusCommands(hub);
    addIgnoring(hub);
  },
});
