import { type Hub, pref } from 'mudlark/plugin-sdk';

export const prefs = {
  panel: pref.bool({ label: 'Show the map', default: true }),
  side: pref.choice({
    label: 'Where the map goes',
    choices: ['auto', 'right', 'top'],
    labels: { auto: 'wherever it fits' },
  }),
  columns: pref.int({ label: 'Columns at the right', default: 25, min: 11, max: 200 }),
  rows: pref.int({ label: 'Rows at the top', default: 6, min: 4, max: 100 }),
  patience: pref.int({ label: 'Seconds before a step has failed', default: 5, min: 1, max: 600 }),
};

export type MapperHub = Hub<typeof prefs>;
