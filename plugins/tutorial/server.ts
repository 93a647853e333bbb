import type { Account, Conversation, Hub, Wire } from 'mudlark/plugin-sdk';
import { Game } from './game.js';
import { PlayerLine } from './player-line.js';

/** Serves the practice world on loopback, and gives the function that connects to it. */
export async function serve(hub: Hub): Promise<() => Conversation> {
  const { port } = await hub.net.listen({}, (wire) => welcome(hub, wire));
  let account: Account | undefined;

  return () => {
    if (!account || !hub.accounts.find(account.id)) {
      const options = { host: '127.0.0.1', port };
      account = hub.accounts.add({
        protocol: 'telnet',
        name: freeName(hub),
        options,
        temporary: true,
      });
    }
    account.connect();
    return account.conversation;
  };
}

function welcome(hub: Hub, wire: Wire): void {
  const visit = hub.child();
  wire.onClose(() => visit.dispose());
  const player = new PlayerLine(wire);
  const game = new Game(player, visit.timers);
  player.listen({ command: (line) => game.obey(line), gmcpAgreed: () => game.report() });
  game.start();
}

function freeName(hub: Hub): string {
  let name = 'tutorial';
  for (let number = 2; hub.accounts.find(name); number++) name = `tutorial-${number}`;
  return name;
}
