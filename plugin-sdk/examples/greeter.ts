import { definePlugin, pref } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'greeter',
  name: 'Greeter',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Greets people who arrive.',
  prefs: {
    verb: pref.choice({ label: 'Greeting', choices: ['wave', 'bow'], default: 'wave' }),
    delay: pref.int({ label: 'Delay in ms', default: 500, min: 0 }),
  },
  actions: [{ label: 'Say hello', run: (hub) => hub.notify.info('Hello') }],
  load(hub) {
    hub.triggers.add(/^(\w+) arrives\./, ({ captures, conversation }) => {
      hub.timers.after(hub.prefs.get('delay'), () =>
        conversation.send(`${hub.prefs.get('verb')} ${captures[1]}`),
      );
    });
  },
});
