import { type Hub, pref } from 'mudlark/plugin-sdk';

export const PREFS = {
  startupScript: pref.path({
    label: 'Start-up script',
    help: 'A JavaScript or TypeScript file that runs before a world connects. Set it for one world.',
    kind: 'file',
  }),
};

export type JsHub = Hub<typeof PREFS>;
