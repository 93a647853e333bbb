import { createReadStream } from 'node:fs';
import { arg, definePlugin, readScriptPlugin } from 'mudlark/plugin-sdk';
import type { Worlds } from './worlds.js';

export default definePlugin({
  id: 'lua',
  name: 'Lua loader',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  type: 'loader',
  summary: "Runs Lua with Mudlet's functions: /lua, and .lua plugins.",
  enabledByDefault: true,

  async load(hub) {
    // Lua loads only once something needs it.
    let loading: Promise<Worlds> | undefined;
    let loaded: Worlds | undefined;
    const worlds = (): Promise<Worlds> =>
      (loading ??= import('./worlds.js').then(({ Worlds }) => (loaded = new Worlds(hub))));

    hub.plugins.addLoader({
      extensions: ['.lua'],
      async describe(path) {
        const { info, source } = await readScriptPlugin(path, createReadStream(path));
        return {
          ...info,
          load: async (own) => (await worlds()).addFile({ id: info.id, hub: own, path, source }),
        };
      },
    });

    hub.commands.add({
      name: 'lua',
      summary: "Runs Lua in this world's lasting state.",
      help: '/lua tempTimer(2, [[ send("kill rat") ]])\nSee /help loaders for the functions.',
      args: { code: arg.body({ optional: true }) },
      options: {
        reset: arg.flag({ help: 'Starts afresh, and runs the Lua plugins again.' }),
        forget: arg.word({ help: 'Deletes the permTimer of that name.' }),
      },
      // Once Lua is loaded this is synchronous, so a trigger's /lua runs before the next line.
      run: (context) =>
        loaded ? loaded.runCommand(context) : worlds().then((each) => each.runCommand(context)),
    });

    // All that it stores is timers, which must run without being asked for.
    if (hub.storage.entries().length > 0) await (await worlds()).prepare();
  },
});
