import type { ScreenContext } from '../context.js';
import type { Region } from '../drawing/region.js';

const LOGO = [
  '        ,_',
  '  .____( o>--     M U D L A R K',
  "   '-.___/",
  '~ ~~ ~/~|~ ~~~ ~~ ~ ~~~ ~ ~~ ~  ~',
  '',
];
const GREETING = ['Welcome to Mudlark: one terminal for every MUD and chat.', ''];
const WIDTH = 62;
const HOW_WIDTH = 30;

/** What the first screen says, in the room that the console leaves. Each way in can be clicked. */
export function drawWelcome(
  empty: Region,
  screen: ScreenContext,
  perform: (name: 'add-world' | 'help' | 'plugins' | 'set', text?: string) => void,
): void {
  const { theme, hub } = screen;
  const ways: [how: string, what: string, click: () => void][] = [
    ['F2', 'Add a MUD or a chat account', () => perform('add-world')],
    ['/connect telnet://HOST:PORT', 'Connect at once', () => perform('set', '/connect telnet://')],
    ['F3', 'Choose your plugins', () => perform('plugins')],
    ['F1', 'Read the manual', () => perform('help')],
  ];
  if (hub.commands.list().some(({ name }) => name === 'tutorial')) {
    ways.unshift(['/tutorial', 'Learn by playing, offline', () => screen.run('/tutorial')]);
  }

  const needed = GREETING.length + ways.length;
  if (empty.height < needed) return;
  const logo = empty.height >= needed + LOGO.length ? LOGO : [];
  const left = Math.max(0, (empty.width - WIDTH) >> 1);
  const region = empty.part(left, (empty.height - needed - logo.length) >> 1);
  for (const line of logo) region.cut('top', 1).write(line, theme.accent);
  for (const line of GREETING) region.cut('top', 1).writeClipped(line, { bold: true });
  for (const [how, what, click] of ways) {
    const row = region.cut('top', 1).part(0, 0, WIDTH).onMouse({ click });
    row.cut('left', HOW_WIDTH).write(how, theme.accent);
    row.writeClipped(what);
  }
}
