import { arg } from '../../../plugin-sdk/index.js';
import type { Screen } from '../screen.js';

export function addLayoutCommands({ hub, workspace: { layouts }, tabs, redraw }: Screen): void {
  const name = arg.word({ complete: () => layouts.names() });

  hub.commands.add({
    name: 'layout save',
    summary: "Keeps this tab's panes under a name.",
    args: { name },
    run({ args, conversation, reply }) {
      layouts.save(args.name, layouts.of(tabs.tabOf(conversation)));
      reply(`Saved the layout ${args.name}.`);
    },
  });
  hub.commands.add({
    name: 'layout load',
    summary: 'Gives this tab the panes of a saved layout.',
    args: { name },
    run({ args, conversation }) {
      layouts.set(tabs.tabOf(conversation), layouts.named(args.name));
      redraw();
    },
  });
  hub.commands.add({
    name: 'layout remove',
    summary: 'Forgets a saved layout.',
    args: { name },
    run({ args, reply }) {
      layouts.remove(args.name);
      reply(`Removed the layout ${args.name}.`);
    },
  });
  hub.commands.add({
    name: 'layout list',
    summary: 'Lists the saved layouts.',
    run({ reply }) {
      reply(layouts.names().join('\n') || 'No layout is saved. /layout save NAME keeps this one.');
    },
  });
}
