import { drawCandidates, drawHints, drawWaitingRequests } from './chrome/footer.js';
import { drawTabStrip, drawTitle } from './chrome/header.js';
import { drawNamedBars, drawStatusLine } from './chrome/status-line.js';
import { drawWelcome } from './chrome/welcome.js';
import type { Hint } from './dialogs/layer-stack.js';
import type { Canvas } from './drawing/canvas.js';
import { Region } from './drawing/region.js';
import type { Screen } from './screen.js';
import type { PaneSizes } from './windows/size-reporter.js';
import { BAR } from './windows/workspace.js';

/** The height of the screen from which each part is shown. */
const LOWEST = { status: 4, header: 6, hints: 8 };

/** Draws the whole screen from the state of the hub, and gives the sizes of its panes. */
export function drawFrame(canvas: Canvas, screen: Screen): PaneSizes {
  const { tabs, input, workspace, layers, settings } = screen;
  const area = new Region(canvas);
  const fits = (part: keyof typeof LOWEST): number => Number(canvas.height >= LOWEST[part]);
  const tab = tabs.current;

  const hints = area.cut('bottom', settings.get('hints') ? fits('hints') : 0);
  const aboveHints = area.part();
  const inputHeight = layers.top ? 1 : input.heightIn(area);
  const inputLine = area.cut('bottom', inputHeight);
  const status = area.cut('bottom', fits('status'));

  if (screen.worldList.draw(area)) {
    drawTitle(area.cut('top', fits('header')), tab, screen);
    area.cut('left', 1);
  } else {
    drawTabStrip(area.cut('top', fits('header')), tabs, screen);
    if (tab.topic?.text) {
      area.cut('top', fits('hints')).fill(screen.theme.surface).inset(1).writeClipped(tab.topic);
    }
  }
  const barPanes = workspace.layouts.of(tab).filter(({ shows }) => shows === BAR);
  drawNamedBars(
    area,
    tab,
    barPanes.map(({ name }) => name),
    screen,
  );
  const { sizes, empty } = workspace.draw(area, inputHeight - 1);
  drawWelcome(empty, tab, screen);

  drawStatusLine(status.part(), screen);
  input.draw(inputLine.part());
  layers.top?.draw(aboveHints, inputLine);
  drawFooter(hints, status, screen);
  return sizes;
}

/** What is urgent takes the place of the hints, or with hints off, of the status line. */
function drawFooter(hints: Region, status: Region, screen: Screen): void {
  const { theme, requests, layers, input } = screen;
  const row = hints.isEmpty ? status : hints;
  const description = screen.pointer.descriptionOn(row.canvas);
  const { waiting } = requests;
  const press = (key: string): void => screen.keys.press(key, '');
  if (description) row.fill(theme.chosen).inset(1).writeClipped(description);
  else if (layers.top) drawHints(hints, layers.top.hints, theme, press);
  else if (input.draft.completion) drawCandidates(row, input.draft.completion, theme);
  else if (waiting.length > 0) drawWaitingRequests(row, waiting, theme, () => requests.openNext());
  else drawHints(hints, hintsFor(screen), theme, press);
}

function hintsFor({ frontend, workspace, tabs, terminal }: Screen): Hint[] {
  const { account, inputHidden } = frontend.focus;
  const hints: Hint[] = [];
  if (workspace.viewport.isScrolled) hints.push(['escape', 'To the end'], ['ctrl-s', 'Search']);
  if (inputHidden) hints.push(['alt-r', 'Show typing']);
  if (account && account.state !== 'connected') hints.push(['f5', 'Connect']);
  hints.push(['f1', 'Help'], ['f2', 'Add world'], ['f3', 'Plugins'], ['f4', 'Settings']);
  hints.push(['ctrl-g', 'Go to']);
  if (tabs.all.some(({ unread }) => unread > 0)) hints.push(['alt-a', 'Unread']);
  if (workspace.visible.length > 1) hints.push(['alt-o', 'Next pane']);
  hints.push(['ctrl-c', terminal.isAttached ? 'Detach' : 'Quit']);
  return [...hints, ['f7', 'World list'], ['pageup', 'Read back']];
}
