import { definePlugin, type Conversation } from 'mudlark/plugin-sdk';

export default definePlugin({
  id: 'tutorial',
  name: 'Tutorial',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Help',
  summary: 'A small practice world that teaches commands, aliases, triggers and plugins.',
  enabledByDefault: true,

  load(hub) {
    let serving: Promise<() => Conversation> | undefined;
    hub.commands.add({
      name: 'tutorial',
      summary: 'Learn the basics in a practice world on this computer.',
      async run({ show }) {
        serving ??= import('./server.js').then(({ serve }) => serve(hub));
        const visit = await serving.catch((error) => {
          serving = undefined;
          throw error;
        });
        show(visit());
      },
    });
  },
});
