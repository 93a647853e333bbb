import { type Hub, pref } from 'mudlark/plugin-sdk';

export const prefs = {
  mentions: pref.bool({ section: 'When', label: 'Somebody names you', default: true }),
  direct: pref.bool({ section: 'When', label: 'A direct message comes', default: true }),
  buddies: pref.bool({ section: 'When', label: 'A buddy signs on', default: true }),
  bell: pref.bool({ section: 'How', label: 'Ring the bell', default: true }),
  desktop: pref.bool({ section: 'How', label: 'Show a desktop notice', default: true }),
  pause: pref.int({
    section: 'How',
    label: 'Seconds between alerts from one conversation',
    default: 3,
    min: 0,
    max: 3600,
  }),
};

export type AlertsHub = Hub<typeof prefs>;
