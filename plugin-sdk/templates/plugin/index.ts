import { arg, definePlugin, pref } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'my-plugin',
  name: 'my-plugin',
  version: '0.1.0',
  apiVersion: '1.0',
  summary: 'Greets people who arrive.',

  // The preference frame follows from these.
  prefs: {
    verb: pref.choice({ label: 'Greeting', choices: ['wave', 'bow'] }),
  },

  // All that is made through `hub` ends when the plugin is switched off.
  load(hub) {
    hub.triggers.add(/^(\w+) arrives\./, ({ captures, conversation }) => {
      conversation.send(`${hub.prefs.get('verb')} ${captures[1]}`);
    });

    hub.commands.add({
      name: 'my-plugin',
      summary: 'Says hello.',
      args: { name: arg.word({ optional: true }) },
      run: ({ args, reply }) => reply(`Hello, ${args.name ?? 'world'}!`),
    });
  },
});
