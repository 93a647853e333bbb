import { definePlugin } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'wreck',
  name: 'Wreck',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Never loads.',
  load() {
    throw new Error('The hull is holed.');
  },
});
