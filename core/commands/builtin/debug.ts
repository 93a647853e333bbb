import { arg, type Hub, joinText } from '../../../plugin-sdk/index.js';
import type { Notifier } from '../../notifications/notifier.js';
import { aside } from './table.js';

export function addDebugCommand(hub: Hub, { debugLog }: Notifier): void {
  const categories = (): string[] => debugLog.map(({ category }) => category);

  hub.commands.add({
    name: 'debug',
    summary: 'Shows the end of the debug log, which has the stack of every error.',
    args: { category: arg.word({ optional: true, complete: categories }) },
    options: { limit: arg.int({ help: 'How many entries. Defaults to 50.' }) },
    run({ args, options, reply }) {
      const entries = debugLog.filter(({ category }) => category === (args.category ?? category));
      if (entries.length === 0) reply('The debug log has nothing to show.');
      for (const { time, category, text } of entries.slice(-(options.limit ?? 50))) {
        reply(
          joinText([aside(`${new Date(time).toTimeString().slice(0, 8)} ${category}`), text], ' '),
        );
      }
    },
  });
}
