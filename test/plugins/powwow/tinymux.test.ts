import { expect, onTestFinished, test } from 'vitest';
import { startOnTerminal } from '../../support/terminal.js';
import { isTinyMuxMissing, startTinyMux } from '../../support/tinymux.js';
import { scratchFiles } from './player.js';

test.skipIf(isTinyMuxMissing())('a definition file plays on TinyMUX', async () => {
  const server = await startTinyMux();
  onTestFinished(server.stop);
  const definitions = [
    `#host 127.0.0.1 ${server.port}`,
    '#init =create Wren wading-bird',
    '#action ^Wren orders &1.={#print;think Heard: $1}',
    '#mark Heard=red',
  ];
  const path = scratchFiles().file('mux', definitions.join('\n'));
  const screen = startOnTerminal({
    args: ['-e', `/powwow import ${path}`],
    columns: 120,
    rows: 50,
  });
  onTestFinished(() => screen.close());

  await screen.waitFor('Limbo');
  screen.enter(String.raw`#option -echo;:orders tea\;QUIT.`);
  await screen.waitFor('Heard: tea;QUIT');
  expect(screen.cell(screen.find('Heard: tea')).getFgColor()).toBe(1);
});
