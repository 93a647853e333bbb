import { type Hub, pref } from 'mudlark/plugin-sdk';

export const prefs = {
  side: pref.choice({
    label: 'Where panels open',
    choices: ['top', 'bottom', 'right', 'tab'],
    labels: { tab: 'as tabs of their own' },
  }),
  rows: pref.int({ label: 'Rows at the top or bottom', default: 6, min: 1, max: 100 }),
  columns: pref.int({ label: 'Columns at the right', default: 40, min: 10, max: 200 }),
  gmcp: pref.bool({
    label: 'Show GMCP channel messages',
    help: 'Games that send their channels as GMCP fill a panel named chat, with no pattern.',
  }),
};

export type ChannelsHub = Hub<typeof prefs>;
