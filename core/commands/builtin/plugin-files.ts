import { arg, type Hub } from '../../../plugin-sdk/index.js';
import type { PluginServices } from '../../plugins/install/install.js';
import type { PluginWatcher } from '../../plugins/plugin-watcher.js';

const NO_SANDBOX =
  'A plugin runs with your rights, and there is no sandbox: it can read your files and passwords. ' +
  'Install only what you trust.';

/** The commands that install, remove and watch the files of plugins. */
export function addPluginFileCommands(
  hub: Hub,
  services: PluginServices & { watcher: PluginWatcher },
): void {
  const { catalog, watcher } = services;
  const id = arg.word({
    complete: () => catalog.all().flatMap((each) => (each.path ? [each.id] : [])),
  });
  const yes = arg.flag({ help: 'Does not ask first.' });

  hub.commands.add({
    name: 'plugin install',
    summary: 'Installs or upgrades a plugin, and enables it. No install script is run.',
    args: { source: arg.word({ help: 'A file, folder, tarball, git URL or npm name.' }) },
    options: {
      yes,
      link: arg.flag({ help: 'Uses the folder where it is, and reloads it on save.' }),
    },
    async run({ args: { source }, options, reply }) {
      const question = { title: `Install ${source}?`, description: NO_SANDBOX };
      if (options.yes) reply(NO_SANDBOX);
      else if (!(await hub.requests.confirm(question))) return;

      const { install } = await import('../../plugins/install/install.js');
      const link = options.link ?? false;
      const progress = (step: string): void => reply(`${step}...`);
      const installed = await install(services, { source, link, progress, signal: hub.signal });
      await services.manager.rescan();
      watcher.setWatched(installed, link);
      await hub.plugins.enable(installed);
      const { name, version } = catalog.require(installed).info;
      reply(`Installed ${name} ${version} as ${installed}, and switched it on.`);
    },
  });

  hub.commands.add({
    name: 'plugin remove',
    summary: "Deletes a plugin's files, or the link to them. Its prefs and data stay.",
    args: { id },
    options: { yes },
    async run({ args, options, reply }) {
      const { path } = catalog.require(args.id);
      if (path && !options.yes && !(await hub.requests.confirm({ title: `Delete ${path}?` }))) {
        return;
      }
      const { uninstall } = await import('../../plugins/install/install.js');
      await uninstall(services, args.id);
      watcher.setWatched(args.id, false);
      reply(`Removed ${args.id}.`);
    },
  });

  hub.commands.add({
    name: 'plugin watch',
    summary: 'Reloads a plugin whenever it, or a file that it imports, is saved.',
    args: { id },
    options: { off: arg.flag({ help: 'Stops that.' }) },
    run({ args, options, reply }) {
      watcher.setWatched(args.id, !options.off);
      reply(`${args.id} is ${options.off ? 'no longer watched' : 'reloaded on save'}.`);
    },
  });
}
