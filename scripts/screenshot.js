// Makes docs/screenshot.svg by playing the tutorial in the built program.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startOnTerminal } from '../test/support/terminal.js';
import { screenToSvg } from './screen-to-svg.js';
import { root } from './virtual-modules.js';

/** Each line to enter, and what the screen shows once it has been answered. */
const STEPS = [
  ['/account add telnet name=moor host=moor.example port=4000', 'Added moor'],
  ['/account add irc name=harbour host=irc.example user=wren', 'Added harbour'],
  ['/plugin enable vitals', 'Vitals'],
  ['/plugin enable mapper', 'Mapper'],
  ['/tutorial', 'The River Stairs'],
  ['north', 'The Shining Mud'],
  ['east', 'Under the Jetty'],
  ['north', 'The Boathouse'],
  ['west', 'The Ferry Pier'],
  ['east', /> east *(│.*)?\n.*The Boathouse/],
];

const screen = startOnTerminal({ columns: 132, rows: 32 });
try {
  await screen.waitFor('Welcome');
  for (const [line, answer] of STEPS) {
    screen.enter(line);
    await screen.waitFor(answer);
  }
  screen.type('/trigger add crab "A crab lunges" dodge');
  await screen.waitFor('› /trigger add crab "A crab lunges" dodge');
  writeFileSync(join(root, 'docs', 'screenshot.svg'), screenToSvg(screen.xterm));
} finally {
  await screen.close();
}
