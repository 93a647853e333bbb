import { arg, definePlugin, UserError } from 'mudlark/plugin-sdk';
import { Alerter } from './alerter.js';
import { watchBuddies, watchChats } from './chats.js';
import { Patterns } from './patterns.js';
import { type AlertsHub, prefs } from './prefs.js';

export default definePlugin({
  id: 'alerts',
  name: 'Alerts',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Chat',
  summary: 'Rings or shows a desktop notice for mentions, direct messages, patterns and buddies.',
  enabledByDefault: true,
  prefs,
  actions: [
    {
      label: 'Try an alert',
      run(hub) {
        const [bell, desktop] = [hub.prefs.get('bell'), hub.prefs.get('desktop')];
        hub.notify.alert({ title: 'Mudlark', text: 'This is an alert.', bell, desktop });
      },
    },
  ],

  load(hub) {
    const alerter = new Alerter(hub);
    watchChats(hub, alerter);
    watchBuddies(hub, alerter);
    addCommands(hub, alerter, new Patterns(hub, alerter));
  },
});

function addCommands(hub: AlertsHub, alerter: Alerter, patterns: Patterns): void {
  hub.commands.add({
    name: 'alert add',
    summary: 'Alerts you to the lines that match a pattern.',
    help: 'For example: /alert add tells "* tells you"',
    options: { global: arg.flag({ help: 'In every world, as from the console.' }) },
    args: { name: arg.word(), pattern: arg.pattern() },
    run({ args: { name, pattern }, options, conversation, reply }) {
      patterns.add(options.global ? undefined : conversation.account, name, pattern.source);
      reply(`Alert ${name} watches for ${pattern.source}`);
    },
  });

  hub.commands.add({
    name: 'alert list',
    summary: 'Lists the patterns that alert here, and the open conversations that are muted.',
    run({ conversation: { account }, reply }) {
      const own = account ? patterns.of(account) : [];
      const muted = hub.conversations.list().filter((each) => alerter.isMuted(each));
      const lines = [
        ...own.map(({ name, pattern }) => `${name} ${pattern}`),
        ...patterns.of(undefined).map(({ name, pattern }) => `${name} ${pattern} (global)`),
        ...muted.map(({ title }) => `${title} is muted.`),
      ];
      reply(lines.join('\n') || 'No pattern alerts here. /alert add NAME PATTERN makes one.');
    },
  });

  hub.commands.add({
    name: 'alert remove',
    summary: 'Removes a pattern.',
    args: {
      name: arg.word({
        complete: ({ account }) =>
          [...patterns.of(account), ...patterns.of(undefined)].map(({ name }) => name),
      }),
    },
    run({ args: { name }, conversation, reply }) {
      if (!patterns.remove(conversation.account, name) && !patterns.remove(undefined, name)) {
        throw new UserError(`There is no alert ${name} here. /alert lists them.`);
      }
      reply(`Removed the alert ${name}.`);
    },
  });

  hub.commands.add({
    name: 'alert mute',
    summary: 'Stops all alerts from this conversation.',
    run({ conversation, reply }) {
      alerter.setMuted(conversation, true);
      reply(`${conversation.title} is muted. /alert unmute undoes that.`);
    },
  });

  hub.commands.add({
    name: 'alert unmute',
    summary: 'Lets this conversation alert you again.',
    run({ conversation, reply }) {
      alerter.setMuted(conversation, false);
      reply(`${conversation.title} can alert you.`);
    },
  });
}
