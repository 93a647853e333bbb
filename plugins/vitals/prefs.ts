import { type Hub, messageOf, parsePattern, pref } from 'mudlark/plugin-sdk';

export const prefs = {
  prompt: pref.string({
    label: 'Prompt pattern',
    help: 'For games that send no data. Each named group is a gauge, or with max its maximum.',
    validate: checkPromptPattern,
  }),
  hidden: pref.list({ label: 'Gauges to leave out', help: 'By their labels, such as WP.' }),
  low: pref.int({ label: 'Health turns red below, in percent', default: 30, min: 0, max: 100 }),
};

export type VitalsHub = Hub<typeof prefs>;

function checkPromptPattern(pattern: string): string | undefined {
  if (pattern === '') return undefined;
  try {
    if (/\(\?<[^=!]/.test(parsePattern(pattern).regex.source)) return undefined;
  } catch (error) {
    return messageOf(error);
  }
  return 'The pattern needs named groups, as in /(?<hp>\\d+)\\/(?<maxhp>\\d+)hp/';
}
