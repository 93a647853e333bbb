import {
  arg,
  type Hub,
  type PluginEntry,
  type TextLike,
  UserError,
} from '../../../plugin-sdk/index.js';
import type { ErrorReporter } from '../../notifications/error-reporter.js';
import type { PluginCatalog } from '../../plugins/plugin-catalog.js';
import type { PluginManager } from '../../plugins/plugin-manager.js';
import { describePlugin } from './plugin-info.js';
import { aside, heading, table } from './table.js';
import { findWorld, worldArgument } from './world-argument.js';

interface Internals {
  readonly catalog: PluginCatalog;
  readonly manager: PluginManager;
  readonly errors: ErrorReporter;
}

const MARKS = { loaded: '[x]', unloaded: '[ ]', failed: '[!]' };

export function addPluginCommands(hub: Hub, { catalog, manager, errors }: Internals): void {
  const id = arg.word({ complete: () => catalog.all().map((record) => record.id) });
  const world = worldArgument(hub, 'Only in that world.');

  hub.commands.add({
    name: 'plugin list',
    summary: 'Lists the plugins, with those that are new in the plugins folder.',
    options: { all: arg.flag({ help: 'Also the invisible ones.' }) },
    async run({ options, reply }) {
      await manager.rescan();
      const listed = hub.plugins.list().filter(({ info }) => options.all || !info.invisible);
      table(listed.map(rowOf)).forEach(reply);
    },
  });

  hub.commands.add({
    name: 'plugin info',
    summary: "Shows a plugin's manifest, what it has registered, its errors and its README.",
    args: { id },
    async run({ args, reply }) {
      await manager.rescan();
      describePlugin(hub, catalog.require(args.id), errors.recentErrorsOf(args.id)).forEach(reply);
    },
  });

  for (const [verb, word] of [
    ['enable', 'on'],
    ['disable', 'off'],
  ] as const) {
    hub.commands.add({
      name: `plugin ${verb}`,
      summary: `Switches a plugin ${word}, everywhere or in one world.`,
      args: { id },
      options: { world },
      async run({ args, options, conversation, reply }) {
        const account =
          options.world === undefined ? undefined : findWorld(hub, options.world, conversation);
        const before = new Map(catalog.all().map((record) => [record, record.state]));
        await hub.plugins[verb](args.id, account);
        const others = [...before].filter(
          ([each, state]) => each.id !== args.id && each.state !== state,
        );
        const also = others.map(([each]) => each.info.name).join(', ');
        const where = account ? ` in ${account.name}` : '';
        reply(
          `${catalog.require(args.id).info.name} is ${word}${where}${also && `, and with it ${also}`}.`,
        );
      },
    });
  }

  hub.commands.add({
    name: 'plugin reload',
    summary: 'Reads a plugin again. If the new version fails, the old one keeps running.',
    args: { id },
    async run({ args, reply }) {
      await hub.plugins.reload(args.id);
      reply(`Reloaded ${args.id}.`);
    },
  });

  hub.commands.add({
    name: 'plugin prefs',
    summary: "Opens a plugin's preference frame.",
    args: { id },
    options: { world },
    run({ args, options, conversation }) {
      const { info, running } = catalog.require(args.id);
      if (Object.keys(info.prefs ?? {}).length === 0) {
        throw new UserError(`${info.name} has no prefs.`);
      }
      if (!running) throw new UserError(`${info.name} is off. Try /plugin enable ${info.id}.`);
      const account =
        options.world === undefined ? undefined : findWorld(hub, options.world, conversation);
      return hub.prefTree.edit(`/plugins/${info.id}`, account);
    },
  });

  hub.commands.add({
    name: 'plugin action',
    summary: "Runs one of a plugin's actions. Without a label, it offers them.",
    args: { id, label: arg.rest({ optional: true }) },
    async run({ args }) {
      const { info } = catalog.require(args.id);
      const choices = info.actions?.map(({ label }) => label) ?? [];
      if (choices.length === 0) throw new UserError(`${info.name} has no actions.`);
      const written = args.label?.replace(/^"(.*)"$/, '$1');
      const label = written ?? (await hub.requests.choice({ title: info.name, choices }));
      if (label !== undefined) await hub.plugins.runAction(info.id, label);
    },
  });
}

function rowOf({ info, state, error }: PluginEntry): TextLike[] {
  return [MARKS[state], heading(info.id), aside(info.version), error ?? info.summary];
}
