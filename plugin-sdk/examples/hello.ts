import { definePlugin } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'hello',
  name: 'Hello world',
  version: '1.0.0',
  apiVersion: '1.0',
  category: 'Examples',
  summary: 'Says hello and goodbye.',
  description: 'The smallest plugin that does something.',
  authors: ['The Mudlark authors'],

  load(hub) {
    hub.notify.info('Hello, world!');
    hub.notify.debug('Loaded.');
  },

  unload(hub, { shuttingDown }) {
    if (!shuttingDown) hub.notify.info('Goodbye, world!');
  },
});
