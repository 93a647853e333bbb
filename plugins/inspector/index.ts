import {
  type Account,
  arg,
  type DataEvent,
  definePlugin,
  type Hub,
  messageOf,
  type Panel,
  pref,
  UserError,
} from 'mudlark/plugin-sdk';
import { type Direction, entryOf, SECRET_NAME } from './entry.js';

const CHANNELS = ['gmcp', 'msdp', 'mssp', 'telnet', 'telnet-option'];

const prefs = {
  channels: pref.list({ label: 'Show', choices: CHANNELS, default: CHANNELS }),
  hidden: pref.list({
    label: 'Leave out names that start with',
    help: 'For data that comes too often, such as Char.Vitals.',
  }),
};

type InspectorHub = Hub<typeof prefs>;

export default definePlugin({
  id: 'inspector',
  name: 'Inspector',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Looking in',
  summary: 'Shows GMCP, MSDP, MSSP and telnet negotiation, both ways, in a panel.',
  prefs,
  actions: [
    {
      label: 'Show the inspector',
      run: (hub) => explained(panelOf(hub, hub.conversations.current.account)).show(),
    },
  ],

  load(hub) {
    for (const account of hub.accounts.list()) {
      if (!hub.plugins.isEnabled('inspector', account)) continue;
      const earlier = ['gmcp', 'msdp', 'mssp'].flatMap((name) => hub.data.latest(account, name));
      for (const event of earlier) record(hub, 'received', event);
    }
    hub.signals.on('data-received', (event) => record(hub, 'received', event));
    hub.signals.on('data-sent', (event) => record(hub, 'sent', event));

    hub.commands.add({
      name: 'inspect list',
      summary: "Turns to the panel of this world's out-of-band data.",
      scope: 'world',
      run: ({ conversation, show }) => show(explained(panelOf(hub, conversation.account))),
    });

    hub.commands.add({
      name: 'inspect send',
      summary: 'Sends a GMCP or MSDP message. Its value is JSON, or else text.',
      help: 'For example: /inspect send msdp LIST REPORTABLE_VARIABLES',
      scope: 'world',
      args: {
        channel: arg.choice(['gmcp', 'msdp']),
        name: arg.word(),
        value: arg.rest({ optional: true }),
      },
      run({ args: { channel, name, value }, conversation: { account }, conceal }) {
        if (SECRET_NAME.test(`${name} ${value}`)) conceal();
        if (!account || !hub.data.send(account, channel, name, value && parseValue(value))) {
          throw new UserError(`Not sent: this world is not connected, or has no ${channel}.`);
        }
      },
    });
  },
});

function record(hub: InspectorHub, direction: Direction, event: DataEvent): void {
  const { account, channel, name } = event;
  const isHidden = (start: string): boolean => name.toLowerCase().startsWith(start.toLowerCase());
  if (!hub.prefs.get('channels', account).includes(channel)) return;
  if (hub.prefs.get('hidden', account).some(isHidden)) return;
  panelOf(hub, account).write(entryOf(direction, event), { kind: 'event' });
}

function panelOf(hub: InspectorHub, account: Account | undefined): Panel {
  if (!account) throw new UserError('The inspector looks at one world. Go to one with /go NAME.');
  return hub.conversations.panel({ name: 'inspector', account });
}

/** An empty panel would look broken. */
function explained(panel: Panel): Panel {
  const { start, end } = panel.messages;
  if (start === end) panel.write('No data yet. /reconnect shows the negotiation from its start.');
  return panel;
}

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!/^[{["]/.test(text)) return text;
    throw new UserError(`Not sent: the value is not whole JSON. ${messageOf(error)}`);
  }
}
