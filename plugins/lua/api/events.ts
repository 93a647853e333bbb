import type { CustomRule, DataEvent, Hub } from 'mudlark/plugin-sdk';
import type { LuaObject } from '../engine/values.js';
import type { World } from '../world.js';
import type { Arguments, Functions } from './arguments.js';

const CHANNELS = ['gmcp', 'msdp'];
/** Games send only what has changed of this, so Mudlet merges it and replaces all others. */
const MERGED = 'gmcp.Char.Status';
/** The tables are up to date before any rule that waits for the same data runs Lua. */
const BEFORE_RULES = { priority: 1000 };

type Handler = (args: readonly unknown[]) => void;

/** Mudlet's events, and the `gmcp` and `msdp` tables that raise most of them. */
export class Events {
  readonly functions: Functions;
  private readonly handlers = new Map<string, Set<Handler>>();
  /** The ids of handlers that were given by a function's name, which Mudlet registers only once. */
  private readonly named = new Map<string, number>();

  constructor(private readonly world: World) {
    this.functions = {
      registerAnonymousEventHandler: (args) => this.register(args),
      killAnonymousEventHandler(args) {
        const rule = world.rules.byId('handler', args.number(1));
        rule?.dispose();
        return rule ? true : [undefined, `there is no handler ${args.number(1)}`];
      },
      raiseEvent: (args) => {
        this.raise(args.string(1), args.values.slice(1));
        return true;
      },
    };
  }

  /** Takes the world's data and lines so far, and from now on. */
  follow(): void {
    const { world } = this;
    const { hub, account, conversation } = world;
    if (!account) return;
    hub.signals.on('message-received', (event) => {
      if (event.conversation === conversation) world.noteLine(event.message.text);
    });
    hub.signals.on('account-connected', (event) => {
      if (event.account === account) this.raise('sysConnectionEvent');
    });
    hub.signals.on('account-disconnected', (event) => {
      if (event.account === account) this.raise('sysDisconnectionEvent');
    });
    for (const channel of CHANNELS) {
      const onData = (event: DataEvent): unknown => event.account === account && this.take(event);
      hub.data.on(channel, '*', onData, BEFORE_RULES);
      for (const event of hub.data.latest(account, channel)) this.storeOrSkip(event);
    }
  }

  /** A handler that fails is reported, and the others still run. */
  raise(event: string, args: readonly unknown[] = []): void {
    const { supervisor } = this.world.machine;
    for (const handler of [event, '*'].flatMap((name) => [...(this.handlers.get(name) ?? [])])) {
      if (supervisor.isClosed || (!supervisor.isIdle && supervisor.mustStop())) return;
      handler([event, ...args]);
    }
  }

  /** `Char.Vitals` raises `gmcp.Char` and then `gmcp.Char.Vitals`, each with the full name. */
  private take(event: DataEvent): void {
    const path = this.store(event);
    for (let length = 2; length <= path.length; length++) {
      this.raise(path.slice(0, length).join('.'), [path.join('.')]);
    }
  }

  private store({ channel, name, value = {} }: DataEvent): string[] {
    const path = [channel, ...name.split('.')];
    this.world.storeData(path, value, path.join('.') === MERGED);
    return path;
  }

  /** One value that Lua cannot take must not keep the state from starting. */
  private storeOrSkip(event: DataEvent): void {
    try {
      this.store(event);
    } catch (error) {
      this.world.hub.notify.debug(`${event.name} is left out: ${String(error)}`);
    }
  }

  private register(args: Arguments): number {
    const event = args.string(1);
    const name = args.at(2);
    const isOnce = Boolean(args.at(3));
    if (typeof name !== 'string') return this.add(event, args.callback(2), isOnce);
    const key = `${event} ${name}`;
    const known = this.named.get(key);
    if (known !== undefined && this.world.rules.byId('handler', known)) return known;
    const { machine } = this.world;
    const caller = machine.compile(`return ${args.code(2)}(...)`, `handler of ${event}`);
    const id = this.add(event, caller, isOnce);
    this.named.set(key, id);
    return id;
  }

  private add(event: string, callback: LuaObject, isOnce: boolean): number {
    const { world } = this;
    const { script } = world.frame;
    const { conversation } = world;
    const handlers = this.handlers.get(event) ?? new Set();
    const scope = script.hub.child();
    let rule: CustomRule;
    const handler: Handler = (args) =>
      rule.fire(conversation, () => {
        const occasion = { script, conversation };
        const isSpared = world.rules.fire(id, occasion, () => world.call(callback, args));
        if (isOnce && !isSpared) rule.dispose();
      });
    const id = world.rules.add(
      callback,
      (options) =>
        (rule = scope.rules.add(event, { ...options, kind: 'handler', everywhere: true })),
      () => {
        handlers.delete(handler);
        if (handlers.size === 0) this.handlers.delete(event);
        scope.dispose();
      },
    );
    this.handlers.set(event, handlers.add(handler));
    claimData(scope, event);
    return id;
  }
}

/** Makes the protocol ask the server for what a handler waits for. */
function claimData(hub: Hub, event: string): void {
  const [channel = '', ...name] = event.split('.');
  if (!CHANNELS.includes(channel) || name.length === 0) return;
  hub.data.on(channel, name.join('.'), () => undefined);
}
