import type { RunningHub } from '../../core/index.js';
import type { Opening, Terminal, UserInterface } from '../terminal.js';
import { addInputCommands } from './commands/input-commands.js';
import { addLayoutCommands } from './commands/layout-commands.js';
import { addWindowCommands } from './commands/window-commands.js';
import { Screen } from './screen.js';

/** Opens the full screen on a terminal. Several may be open on one hub. */
export function openScreen(hub: RunningHub, terminal: Terminal, opening: Opening): UserInterface {
  const screen = new Screen(hub, terminal, opening.leave);
  addInputCommands(screen);
  addWindowCommands(screen);
  addLayoutCommands(screen);
  screen.start();
  return {
    frontend: screen.frontend,
    inputEnded: new Promise((resolve) => terminal.input.once('end', resolve)),
    dispose: () => screen.frontend.dispose(),
  };
}
