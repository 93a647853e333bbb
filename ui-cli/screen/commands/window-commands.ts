import { arg, type Conversation, parseStyle, UserError } from '../../../plugin-sdk/index.js';
import type { Screen } from '../screen.js';
import { cellsOf, type Layout, MAIN_PANE, type Pane, SIDES } from '../windows/layout.js';
import { BAR, ROUTES } from '../windows/workspace.js';

const MOST_PANES = 32;
const SPECIAL_CONTENTS = [...Object.keys(ROUTES), BAR];

export function addWindowCommands(screen: Screen): void {
  const { commands, conversations } = screen.hub;
  const { layouts } = screen.workspace;
  const layoutIn = (conversation: Conversation): Layout =>
    layouts.of(screen.tabs.tabOf(conversation));
  const setLayout = (conversation: Conversation, layout: Layout): void => {
    layouts.set(screen.tabs.tabOf(conversation), layout);
    screen.redraw();
  };
  const paneNamed = (conversation: Conversation, name: string): Pane => {
    const pane = layoutIn(conversation).find((candidate) => candidate.name === name);
    if (!pane) throw new UserError(`This tab has no pane ${name}. /window lists them.`);
    return pane;
  };
  const change = (conversation: Conversation, name: string, changes: Partial<Pane>): void => {
    const old = paneNamed(conversation, name);
    const changed = (pane: Pane): Pane => (pane === old ? { ...pane, ...changes } : pane);
    setLayout(conversation, layoutIn(conversation).map(changed));
  };
  const contentOf = (conversation: Conversation, wanted: string): string => {
    if (SPECIAL_CONTENTS.includes(wanted)) return wanted;
    const found = conversations.find(wanted, conversation.account);
    if (found) return found.id;
    const special = SPECIAL_CONTENTS.join(', ');
    throw new UserError(`${wanted} is not open. Name a conversation, or one of ${special}.`);
  };

  const paneNames = (conversation: Conversation): string[] =>
    layoutIn(conversation).map(({ name }) => name);
  const contents = (): string[] => [
    ...SPECIAL_CONTENTS,
    ...conversations.list().map(({ name }) => name),
  ];
  const pane = arg.word({ complete: paneNames });
  const side = arg.choice(SIDES);
  const size = arg.word({ help: 'Rows or columns, such as 8, 30% or 30%+2.' });

  commands.add({
    name: 'window add',
    summary: 'Splits off a pane.',
    help: 'To watch another world in a strip: /window add watch top 5 OTHER-WORLD',
    options: {
      of: arg.word({ help: 'The pane to split, if not the main one.', complete: paneNames }),
    },
    args: { name: arg.word(), side, size, what: arg.word({ optional: true, complete: contents }) },
    run({ args: { name, side, size, what }, options: { of = MAIN_PANE }, conversation }) {
      if (name === MAIN_PANE || name === of || name.startsWith('@')) {
        throw new UserError(`This pane cannot be named ${name}. Choose another name.`);
      }
      if (of !== MAIN_PANE) paneNamed(conversation, of);
      const shows = what === undefined ? name : contentOf(conversation, what);
      const others = without(layoutIn(conversation), name);
      if (others.length >= MOST_PANES) {
        throw new UserError(`A tab holds at most ${MOST_PANES} panes. Remove one first.`);
      }
      setLayout(conversation, [...others, { name, of, side, size: checked(size), shows }]);
    },
  });
  commands.add({
    name: 'window show',
    summary: 'Changes what a pane shows.',
    args: { pane, what: arg.word({ complete: contents }) },
    run: ({ args, conversation }) =>
      change(conversation, args.pane, { shows: contentOf(conversation, args.what) }),
  });
  commands.add({
    name: 'window resize',
    summary: 'Changes the size of a pane.',
    args: { pane, size },
    run: ({ args, conversation }) => change(conversation, args.pane, { size: checked(args.size) }),
  });
  commands.add({
    name: 'window move',
    summary: 'Moves a pane to another side.',
    args: { pane, side },
    run: ({ args, conversation }) => change(conversation, args.pane, { side: args.side }),
  });
  commands.add({
    name: 'window style',
    summary: 'Colours a pane, as in "white on blue". With no style, makes it plain.',
    args: { pane, style: arg.rest({ optional: true }) },
    run({ args: { pane, style }, conversation }) {
      if (style) parseStyle(style);
      change(conversation, pane, { style });
    },
  });
  commands.add({
    name: 'window remove',
    summary: 'Removes a pane.',
    args: { pane },
    run({ args, conversation }) {
      const { name } = paneNamed(conversation, args.pane);
      setLayout(conversation, without(layoutIn(conversation), name));
    },
  });
  commands.add({
    name: 'window reset',
    summary: 'Removes every pane of this tab but the main one.',
    run: ({ conversation }) => setLayout(conversation, []),
  });
  commands.add({
    name: 'window list',
    summary: 'Lists the panes of this tab.',
    run({ conversation, reply }) {
      const lines = layoutIn(conversation).map(({ name, side, of, size, shows }) => {
        const content = conversations.find(shows, conversation.account)?.title ?? shows;
        return `${name}: ${size} at the ${side} of ${of}, showing ${content}`;
      });
      reply(lines.join('\n') || 'This tab has only its main pane. /window add splits it.');
    },
  });
}

/** The panes that were cut from the one that goes are cut from its parent instead. */
function without(layout: Layout, name: string): Pane[] {
  const parent = layout.find((pane) => pane.name === name)?.of ?? MAIN_PANE;
  return layout
    .filter((pane) => pane.name !== name)
    .map((pane) => (pane.of === name ? { ...pane, of: parent } : pane));
}

function checked(size: string): string {
  cellsOf(size, 0);
  return size;
}
