import {
  type Account,
  fromAnsi,
  parseStyle,
  type Registration,
  styled,
  toAnsi,
} from 'mudlark/plugin-sdk';
import { formatDate } from './dates.js';
import { helpLines } from './help.js';
import { liveObject, scriptHub } from './proxies.js';
import { type Host, scriptWorld } from './script-world.js';

/** What a script finds in its context. help.ts explains each. */
export function globalsFor(host: Host, account: Account | undefined): Record<string, unknown> {
  const { hub, context } = host;
  const world = scriptWorld(host, account);
  const { echo } = world;
  const now = (): number => hub.timers.now();
  const clear = (timer?: Registration): void => timer?.dispose();
  const lookUp = (name: string): unknown =>
    name.startsWith('world.') ? world[name.slice('world.'.length)] : globals[name];

  const globals: Record<string, unknown> = {
    world,
    vars: world.vars,
    worlds: liveObject({
      names: () => hub.accounts.list().map(({ name }) => name),
      get(name) {
        const other = hub.accounts.find(name);
        return other && scriptWorld(host, other);
      },
    }),
    hub: scriptHub(hub, context),
    wait(delay: number) {
      const pause = new Promise<void>((resolve) =>
        hub.timers.after(delay, resolve, { kind: 'wait' }),
      );
      return context.lend(pause);
    },
    colorize: (text: unknown, style: string) =>
      toAnsi(styled(fromAnsi(String(text)), parseStyle(style)), { depth: 24 }),
    now,
    date: (format = 'YYYY-MM-DD', when = now()) => formatDate(format, when),
    time: (format = 'HH:mm:ss', when = now()) => formatDate(format, when),
    console: { log: echo, info: echo, warn: echo, error: echo, debug: echo },
    setTimeout: (handler: () => unknown, delay = 0) => world.after(delay, handler),
    setInterval: (handler: () => unknown, interval = 1) => world.every(interval, handler),
    clearTimeout: clear,
    clearInterval: clear,
    help(topic?: unknown) {
      for (const line of helpLines(topic === world ? 'world' : topic, lookUp)) echo(line);
    },
  };
  return globals;
}
