import type { Account, Conversation } from '../../../plugin-sdk/index.js';
import type { Region } from '../drawing/region.js';
import { type FunctionName, perform } from '../functions.js';
import type { Screen } from '../screen.js';

const LOGO = [
  '        ,_',
  '  .____( o>--     M U D L A R K',
  "   '-.___/",
  '~ ~~ ~/~|~ ~~~ ~~ ~ ~~~ ~ ~~ ~  ~',
  '',
];
const WIDTH = 62;
const HOW_WIDTH = 30;
const MOST_WORLDS = 5;

type Way = readonly [how: string, what: string, click: () => void];

interface Page {
  readonly logo?: readonly string[];
  readonly greeting: string;
  readonly ways: readonly Way[];
}

/** Says what can be done in a tab that has nothing to show yet. Each way on can be clicked. */
export function drawWelcome(empty: Region, tab: Conversation, screen: Screen): void {
  if (empty.isEmpty) return;
  const { account, messages } = tab;
  const isBlank = messages.start === messages.end;
  if (tab === screen.hub.conversations.console) {
    const worlds = screen.hub.accounts.list();
    if (worlds.length === 0) drawPage(empty, firstRunPage(screen), screen);
    else if (isBlank) drawPage(empty, returnPage(screen, worlds), screen);
  } else if (isBlank && account?.conversation === tab && account.state === 'disconnected') {
    drawPage(empty, idleWorldPage(screen, account), screen);
  }
}

function firstRunPage(screen: Screen): Page {
  const hasTutorial = screen.hub.commands.list().some(({ name }) => name === 'tutorial');
  const tutorial: Way = ['/tutorial', 'Learn by playing, offline', () => screen.run('/tutorial')];
  return {
    logo: LOGO,
    greeting: 'Welcome to Mudlark: one terminal for every MUD and chat.',
    ways: [
      ...(hasTutorial ? [tutorial] : []),
      ['F2', 'Add a MUD or a chat account', calling(screen, 'add-world')],
      [
        '/connect telnet://HOST:PORT',
        'Connect at once',
        calling(screen, 'set', '/connect telnet://'),
      ],
      ['F3', 'Choose your plugins', calling(screen, 'plugins')],
      ['F1', 'Read the manual', calling(screen, 'help')],
    ],
  };
}

function returnPage(screen: Screen, worlds: readonly Account[]): Page {
  const wayTo = ({ name, protocol, state }: Account): Way => {
    const line = `${state === 'disconnected' ? '/connect' : '/go'} ${asArgument(name)}`;
    return [line, `${protocol}, ${state}`, () => screen.run(line)];
  };
  return {
    logo: LOGO,
    greeting: 'Your worlds',
    ways: [
      ...worlds.slice(0, MOST_WORLDS).map(wayTo),
      ['Ctrl-G', 'Go to any of them', calling(screen, 'switcher')],
      ['F2', 'Add another', calling(screen, 'add-world')],
    ],
  };
}

function idleWorldPage(screen: Screen, { name }: Account): Page {
  return {
    greeting: `${name} is not connected.`,
    ways: [
      ['F5', 'Connect', calling(screen, 'connect')],
      ['PgUp', 'Read its history', calling(screen, 'page-up')],
      [
        '/account edit',
        'Change its address or login',
        () => screen.run(`/account edit ${asArgument(name)}`),
      ],
    ],
  };
}

function calling(screen: Screen, name: FunctionName, text?: string): () => void {
  return () => screen.attempt(() => perform(screen, name, text));
}

/** As the user would type it: in quotes only if it needs them. */
function asArgument(name: string): string {
  return /^\w[\w.-]*$/.test(name) ? name : JSON.stringify(name);
}

function drawPage(empty: Region, page: Page, { theme }: Screen): void {
  const { logo = [], greeting, ways } = page;
  const heading = [greeting, ''];
  const needed = heading.length + ways.length;
  if (empty.height < needed) return;
  const picture = empty.height >= needed + logo.length ? logo : [];
  const left = Math.max(0, (empty.width - WIDTH) >> 1);
  const region = empty.part(left, (empty.height - needed - picture.length) >> 1);
  for (const line of picture) region.cut('top', 1).write(line, theme.accent);
  for (const line of heading) region.cut('top', 1).writeClipped(line, { bold: true });
  for (const [how, what, click] of ways) {
    const row = region.cut('top', 1).part(0, 0, WIDTH).onMouse({ click });
    row.cut('left', HOW_WIDTH - 1).writeClipped(how, theme.accent);
    row.part(1).writeClipped(what);
  }
}
