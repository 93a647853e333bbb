import { pref } from '../../plugin-sdk/index.js';

export const HISTORY_PREFS = {
  enabled: pref.bool({
    label: 'Keep a history',
    help: 'Turn it off in a world to keep that world out. /history clear deletes what is stored.',
    default: true,
  }),
  days: pref.int({
    label: 'Days to keep it',
    help: '0 keeps it for ever.',
    default: 0,
    min: 0,
    max: 36_500,
  }),
  megabytes: pref.int({
    label: 'Most MiB of messages, for all worlds together',
    help: 'The oldest go first. The index adds about a third.',
    default: 2048,
    min: 1,
    max: 1_000_000,
  }),
};
