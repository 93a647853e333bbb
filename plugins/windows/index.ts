import {
  type Account,
  arg,
  definePlugin,
  type Hub,
  type Indicator,
  parseStyle,
  styled,
  type StyledText,
  UserError,
} from 'mudlark/plugin-sdk';

/** The name under which `/bar` prints to the status line itself. */
const MAIN_BAR = 'status';

const style = arg.word({ help: 'Such as "bold yellow on blue".' });

export default definePlugin({
  id: 'windows',
  name: 'Window commands',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  summary: 'Prints to panels and status bars, and runs commands in other worlds.',
  description: 'Adds /print, /bar and /in. Triggers can use them with any frontend, or with none.',
  enabledByDefault: true,
  load(hub) {
    addBarCommands(hub);

    hub.commands.add({
      name: 'print',
      summary: 'Prints a line in a panel, which opens if need be.',
      options: { style },
      args: { panel: arg.word(), text: arg.rest({ optional: true }) },
      run({ args, options }) {
        const panel = hub.conversations.panel({ name: args.panel });
        panel.write(inStyle(args.text, options.style), { kind: 'text' });
      },
    });

    hub.commands.add({
      name: 'in',
      summary: 'Runs a line in another world or conversation.',
      args: {
        where: arg.word({ complete: () => hub.conversations.list().map(({ name }) => name) }),
        line: arg.body(),
      },
      run({ args: { where, line }, conversation, origin }) {
        const target = hub.conversations.find(where, conversation.account);
        if (!target) throw new UserError(`${where} is not open. /world lists the worlds.`);
        return target.run(line, origin);
      },
    });
  },
});

/** A bar belongs to the world in which it is printed to; from the console, it shows in all. */
function addBarCommands(hub: Hub): void {
  const barsByWorld = new Map<Account | undefined, Map<string, Indicator>>();
  const barsOf = (account: Account | undefined): Map<string, Indicator> => {
    const bars = barsByWorld.get(account) ?? new Map<string, Indicator>();
    barsByWorld.set(account, bars);
    return bars;
  };
  const name = arg.word({ complete: ({ account }) => [MAIN_BAR, ...barsOf(account).keys()] });

  hub.commands.add({
    name: 'bar print',
    summary: 'Replaces the text of a named status bar, which appears if need be.',
    options: { style },
    args: { name, text: arg.rest({ optional: true }) },
    run({ args, options, conversation: { account } }) {
      const text = inStyle(args.text, options.style);
      const bar = args.name === MAIN_BAR ? undefined : args.name;
      const shown = barsOf(account).get(args.name);
      if (shown) shown.update({ text });
      else barsOf(account).set(args.name, hub.indicators.add({ label: '', text, account, bar }));
    },
  });
  hub.commands.add({
    name: 'bar remove',
    summary: 'Takes away what was printed to a status bar.',
    args: { name },
    run({ args, conversation: { account } }) {
      const shown = barsOf(account).get(args.name);
      if (!shown) throw new UserError(`There is no bar ${args.name} here. /bar lists them.`);
      shown.dispose();
      barsOf(account).delete(args.name);
    },
  });
  hub.commands.add({
    name: 'bar list',
    summary: 'Shows what the status bars hold, gauges included.',
    run({ conversation, reply }) {
      const lines = hub.indicators.list(conversation.account).map((item) => {
        const amount = [item.value, item.max].filter((number) => number !== undefined).join('/');
        const parts = [`${item.bar ?? MAIN_BAR}:`, item.label, styled(item.text ?? amount).text];
        return parts.filter(Boolean).join(' ');
      });
      reply(lines.join('\n') || 'The bars are empty. /bar print NAME TEXT fills one.');
    },
  });
}

function inStyle(text = '', styleName?: string): StyledText {
  return styled(text, styleName === undefined ? undefined : parseStyle(styleName));
}
