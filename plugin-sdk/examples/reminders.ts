import { arg, definePlugin } from 'mudlark/plugin-sdk';

declare module 'mudlark/plugin-sdk' {
  interface SignalMap {
    'reminders:rang': { readonly text: string };
  }
}

export default definePlugin({
  id: 'reminders',
  name: 'Reminders',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Shows actions, commands, signals, filters, time-outs and storage.',

  actions: [
    {
      label: 'Count reminders',
      run: (hub) => hub.notify.info(`${hub.storage.get<number>('count') ?? 0} so far.`),
    },
  ],

  load(hub) {
    const rang = hub.signals.declare<{ text: string }>('rang');

    hub.commands.add({
      name: 'remind',
      summary: 'Reminds you of something.',
      args: { seconds: arg.int(), text: arg.rest() },
      run({ args }) {
        hub.timers.after(args.seconds * 1000, () => rang({ text: args.text }));
      },
    });

    hub.signals.on('reminders:rang', ({ text }) => {
      hub.storage.set('count', (hub.storage.get<number>('count') ?? 0) + 1);
      hub.notify.info(`Reminder: ${text}`);
    });

    hub.signals.on('account-connected', ({ account }) => {
      account.conversation.write('Remember to take breaks.');
    });

    hub.filters.add('message-sending', ({ text }) => ({ text: text.replaceAll('teh ', 'the ') }));
  },
});
