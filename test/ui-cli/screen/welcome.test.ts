import { expect, onTestFinished, test } from 'vitest';
import { startScriptedServer } from '../../../core/testing/scripted-server.js';
import { temporaryFolder } from '../../support/real-server.js';
import { startOnTerminal } from '../../support/terminal.js';

test('whoever returns is shown their worlds, and how to connect to one', async () => {
  const home = temporaryFolder();
  const server = await startScriptedServer();
  const add = `/account add telnet name=moor host=127.0.0.1 port=${server.port}`;
  const first = startOnTerminal({ home: home.path, args: ['-e', add, '-e', '/quit'] });
  await first.exited;
  await first.close();
  const screen = startOnTerminal({ home: home.path });
  onTestFinished(() => screen.close().then(server.close).then(home.remove));

  expect(await screen.waitFor('Your worlds')).toMatch(/\/connect moor +telnet, disconnected/);
  screen.press('alt-2');
  expect(await screen.waitFor('moor is not connected.')).toMatch(/F5 {2,}Connect/);
  screen.press('alt-1');
  await screen.waitFor('Your worlds');
  screen.click(screen.find('/connect moor'));
  (await server.accept()).send('Well met.\r\n');
  expect(await screen.waitFor('Well met.')).not.toContain('is not connected');
  screen.press('alt-1');
  await screen.waitFor(/\/go moor +telnet, connected/);
});
