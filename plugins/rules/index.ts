import { definePlugin } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'rules',
  name: 'Rules',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  summary: 'Commands for aliases, triggers, timers, keys, variables, walks and script files.',
  enabledByDefault: true,
  async load(hub) {
    (await import('./start.js')).start(hub);
  },
});
