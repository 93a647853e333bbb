import { format, inspect } from 'node:util';
import {
  type Account,
  command,
  fromAnsi,
  type Hub,
  parsePattern,
  type RuleOptions,
  type Timer,
  type TriggerOptions,
  UserError,
} from 'mudlark/plugin-sdk';
import { liveObject } from './proxies.js';
import type { RulesApi } from './rules-api.js';
import type { ScriptContext } from './script-context.js';

export interface Host {
  /** The view that ends with the context. */
  readonly hub: Hub;
  readonly context: ScriptContext;
  readonly rules: RulesApi;
}

type Callback = (...args: unknown[]) => unknown;

/** What the other globals need of a world. Scripts see all of it. */
export interface ScriptWorld extends Record<string, unknown> {
  echo(...values: unknown[]): void;
  after(delay: number, handler: Callback): Timer;
  every(interval: number, handler: Callback): Timer;
}

const DEFAULT_TIMEOUT = 60_000;

/** A world as a script sees it, or without an account, the console. help.ts explains each member. */
export function scriptWorld(
  { hub, context, rules }: Host,
  account: Account | undefined,
): ScriptWorld {
  const conversation = account?.conversation ?? hub.conversations.console;
  const scoped = <Options>(options?: Options): Options =>
    ({ account, bounded: true, ...options }) as Options;
  return {
    [inspect.custom]: () => `[world ${conversation.name}]`,
    get name() {
      return conversation.name;
    },
    get connected() {
      return account?.state === 'connected';
    },
    account,
    conversation,
    vars: variablesOf(hub, account),
    send(...lines: unknown[]) {
      for (const line of lines) {
        context.countAction();
        conversation.send(String(line));
      }
    },
    run(line: string | TemplateStringsArray, ...holes: string[]) {
      context.countAction();
      const outcome = conversation.run(typeof line === 'string' ? line : command(line, ...holes));
      return outcome && context.lend(outcome);
    },
    echo(...values: unknown[]) {
      context.countAction();
      // With a format of its own, a % in the first value stays as it is.
      const texts = values.map((value) => format(typeof value === 'string' ? '%s' : '%O', value));
      conversation.write(fromAnsi(texts.join(' ')));
    },
    emulate(text: unknown) {
      context.countAction();
      conversation.receive(fromAnsi(String(text)));
    },
    walk: (path: string) =>
      context.lend(hub.walks.start(conversation, hub.walks.parse(path, account))),
    trigger: (pattern: RegExp | string, handler: Callback, options?: TriggerOptions) =>
      hub.triggers.add(regexOf(pattern), context.guarded(handler), scoped(options)),
    alias: (pattern: RegExp | string, handler: Callback, options?: RuleOptions) =>
      hub.aliases.add(pattern, context.guarded(handler), scoped(options)),
    after: (delay: number, handler: Callback, options?: RuleOptions) =>
      hub.timers.after(delay, context.guarded(handler), scoped(options)),
    every: (interval: number, handler: Callback, options?: RuleOptions) =>
      hub.timers.every(interval, context.guarded(handler), scoped(options)),
    data(name: string, channel = 'gmcp') {
      const events = account ? hub.data.latest(account, channel) : [];
      return events.find((event) => event.name.toLowerCase() === name.toLowerCase())?.value;
    },
    waitFor(pattern: RegExp | string, timeout = DEFAULT_TIMEOUT) {
      const arrival = rules.waitFor(conversation, regexOf(pattern), timeout).then((captures) => {
        if (captures) return captures;
        throw new UserError(`${pattern} did not arrive within ${timeout} ms.`);
      });
      return context.lend(arrival);
    },
  };
}

function regexOf(pattern: RegExp | string): RegExp {
  return typeof pattern === 'string' ? parsePattern(`"${pattern}"`).regex : pattern;
}

/** Whatever a script stores is data, since it may have come from the network. */
function variablesOf({ variables }: Hub, account: Account | undefined): object {
  return liveObject({
    names: () => [...variables.entries(), ...variables.entries(account)].map(([name]) => name),
    get: (name) => variables.get(name, account)?.text,
    set: (name, value) => variables.set(name, String(value), account),
    delete: (name) => variables.delete(name, account),
  });
}
