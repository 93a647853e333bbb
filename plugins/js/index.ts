import { definePlugin } from 'mudlark/plugin-sdk';
import { PREFS } from './prefs.js';

export default definePlugin({
  id: 'js',
  name: 'JavaScript',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  summary: 'Runs JavaScript in each world: /js, start-up scripts and functions in rules.',
  dependencies: ['rules'],
  enabledByDefault: true,
  prefs: PREFS,
  async load(hub) {
    (await import('./start.js')).start(hub);
  },
});
