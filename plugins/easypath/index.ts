import { type Account, definePlugin, type Hub, pref, UserError } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'easypath',
  name: 'Easy paths',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Moving about',
  summary: 'Walks a line that is wholly a path, such as #2n3e{sw}.',
  // A language's own commands come first: powwow's #send also reads as a path.
  priority: -10,
  prefs: {
    prefix: pref.string({ label: 'A path starts with', default: '#', required: true }),
  },

  load(hub) {
    hub.filters.add('input-running', ({ conversation, input }) => {
      const { account, kind } = conversation;
      const prefix = hub.prefs.get('prefix', account);
      if (kind !== 'stream' || !input.startsWith(prefix) || input.hasData()) return;

      const path = input.text.slice(prefix.length);
      if (!isPath(hub, path, account)) return;
      void hub.walks.start(conversation, hub.walks.parse(path, account));
      return 'drop';
    });
  },
});

/** Counts are read as 1, so that a walk that is too long is refused rather than sent as text. */
function isPath(hub: Hub, text: string, account: Account | undefined): boolean {
  try {
    hub.walks.parse(text.replace(/\d+/g, '1'), account);
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}
