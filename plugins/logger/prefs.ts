import { type Hub, pref } from 'mudlark/plugin-sdk';

export const TEXT_FORMATS = ['plain', 'ansi', 'html'] as const;

export const prefs = {
  auto: pref.bool({
    label: 'Log everything automatically',
    help: 'Each conversation gets a file a day.',
  }),
  format: pref.choice({ label: 'Format of dated logs', choices: TEXT_FORMATS }),
  folder: pref.path({
    label: 'Folder for dated logs',
    help: "Leave it empty for logs/ in Mudlark's home.",
    kind: 'folder',
  }),
  timestamps: pref.choice({
    label: 'Start lines with the time',
    choices: ['chats', 'always', 'never'],
    labels: { chats: 'in chats' },
  }),
};

export type LoggerHub = Hub<typeof prefs>;
