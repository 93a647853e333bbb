import { definePlugin, pref } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'greeter',
  name: 'Greeter',
  version: '2.3.4',
  apiVersion: '1.0',
  summary: 'Greets people who arrive.',
  description: 'Manners cost nothing.',
  authors: ['The test suite'],
  dependencies: ['stage'],
  prefs: { times: pref.int({ label: 'Waves', default: 1, min: 1, max: 9 }) },
  actions: [
    { label: 'Say hello', run: (hub) => hub.notify.info(`Hello x${hub.prefs.get('times')}`) },
  ],
});
