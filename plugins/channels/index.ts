import { arg, definePlugin, UserError } from 'mudlark/plugin-sdk';
import { type Channel, ChannelList } from './channel-list.js';
import { followGmcpChannels } from './gmcp.js';
import { Panels } from './panels.js';
import { prefs } from './prefs.js';

export default definePlugin({
  id: 'channels',
  name: 'Channels',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Chat',
  summary: "Moves or copies a MUD's chat lines to panels of their own.",
  enabledByDefault: true,
  prefs,

  load(hub) {
    const panels = new Panels(hub);
    const channels = new ChannelList(hub, panels);
    followGmcpChannels(hub, panels);

    hub.commands.add({
      name: 'channel add',
      summary: 'Moves the lines that match a pattern to a panel.',
      help: 'For example: /channel add ooc /^\\[OOC\\]/',
      options: {
        copy: arg.flag({ help: 'Leaves the lines in the world too.' }),
        global: arg.flag({ help: 'In every MUD, as from the console.' }),
      },
      args: { name: arg.word(), pattern: arg.pattern() },
      run({ args: { name, pattern }, options, conversation, reply }) {
        const channel = { name, pattern: pattern.source, copies: options.copy ?? false };
        channels.add(options.global ? undefined : conversation.account, channel);
        reply(`Channel ${describe(channel)}`);
      },
    });

    hub.commands.add({
      name: 'channel list',
      summary: 'Lists the channels that apply here.',
      run({ conversation: { account }, reply }) {
        const own = account ? channels.of(account).map(describe) : [];
        const global = channels.of(undefined).map((channel) => `${describe(channel)} (global)`);
        const lines = [...own, ...global];
        reply(lines.join('\n') || 'There are no channels. /channel add NAME PATTERN makes one.');
      },
    });

    hub.commands.add({
      name: 'channel remove',
      summary: 'Removes a channel, and closes its panel.',
      args: {
        name: arg.word({
          complete: ({ account }) =>
            [...channels.of(account), ...channels.of(undefined)].map(({ name }) => name),
        }),
      },
      run({ args: { name }, conversation, reply }) {
        if (!channels.remove(conversation.account, name) && !channels.remove(undefined, name)) {
          throw new UserError(`There is no channel ${name} here. /channel lists them.`);
        }
        reply(`Removed the channel ${name}.`);
      },
    });
  },
});

function describe({ name, pattern, copies }: Channel): string {
  return `${name} ${copies ? 'copies' : 'moves'} ${pattern}`;
}
