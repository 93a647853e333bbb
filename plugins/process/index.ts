import { definePlugin } from 'mudlark/plugin-sdk';
import { EXTENSIONS } from './interpreters.js';

export default definePlugin({
  id: 'process',
  name: 'Process loader',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  type: 'loader',
  summary: 'Runs plugins in Python, Perl or any other language as child processes.',
  enabledByDefault: true,
  load(hub) {
    hub.plugins.addLoader({
      extensions: EXTENSIONS,
      describe: async (path) => (await import('./describe.js')).describe(path),
    });
  },
});
