import type { Conversation, Message, PluginInfo, Request } from '../../plugin-sdk/index.js';
import { assembleHub } from '../assemble-hub.js';
import type { Entered, Frontend } from '../frontends/frontend.js';
import { Clock } from '../kernel/clock.js';
import { Owner } from '../kernel/owner.js';
import type { RunningHub } from '../running-hub.js';
import { findLeaks } from './leak-check.js';
import { ManualClock } from './manual-clock.js';
import { type ScriptedServer, startScriptedServer } from './scripted-server.js';
import { type TestWorld, TestWorlds } from './test-world.js';
import { Watcher } from './watcher.js';

export interface TestHubOptions {
  /** Your own plugins, which are loaded at once: manifests, or the paths of files or folders. */
  readonly plugins?: readonly (PluginInfo | string | URL)[];
  /** The ids of other plugins to enable. */
  readonly enable?: readonly string[];
  /** Runs on the real clock. Otherwise time stands still until `clock.advance`. */
  readonly realTime?: boolean;
  /** Saves to this folder. Otherwise the hub is in memory. */
  readonly home?: string;
}

/** A real hub, with a user that the test plays. Whatever waits does so for an event, not for time. */
export interface TestHub {
  readonly hub: RunningHub;
  readonly frontend: Frontend;
  readonly clock: { advance(milliseconds: number): Promise<void> };
  /** Enters a line as the user, in the conversation or else the focus. */
  enter(line: string, conversation?: Conversation): Promise<Entered>;
  /** The text of each message in the conversation, or else the focus. */
  shown(conversation?: Conversation): string[];
  /** The first message that holds the text, in the conversation or else in any, now or later. */
  waitFor(wanted: string | RegExp, conversation?: Conversation): Promise<Message>;
  /** The oldest open request, now or later. */
  nextRequest(): Promise<Request>;
  /** Answers the next request: with an object for `fields`, and otherwise with the value. */
  answer(value: unknown): Promise<void>;
  /** Adds, connects and turns to a stream that has no socket. */
  world(name?: string): Promise<TestWorld>;
  /** Starts a scripted server, which closes with the hub. */
  server(): Promise<ScriptedServer>;
  /** Toggles a plugin, and lists what it leaves behind: timers, sockets, listeners and the like. */
  findLeaks(pluginId: string, toggles?: number): Promise<string[]>;
  close(): Promise<void>;
}

export async function createTestHub(options: TestHubOptions = {}): Promise<TestHub> {
  const { home, plugins = [], enable = [] } = options;
  const clock = options.realTime ? new Clock() : new ManualClock();
  const worlds = new TestWorlds();
  const { hub, services } = await assembleHub(
    { home, ephemeral: home === undefined, plugins: [worlds.protocol, ...plugins] },
    clock,
  );
  const frontend = hub.attach({ kind: 'test' });
  for (const id of enable) await hub.plugins.enable(id);

  const servers: ScriptedServer[] = [];
  const watcher = new Watcher();
  for (const signal of ['message-added', 'message-changed', 'request-opened'] as const) {
    hub.signals.on(signal, () => watcher.changed(), { priority: -Infinity });
  }
  const messagesIn = (conversation: Conversation | undefined): Message[] =>
    (conversation ? [conversation] : hub.conversations.list()).flatMap((each) =>
      each.messages.recent(),
    );
  const transcript = (conversation?: Conversation): string =>
    messagesIn(conversation)
      .slice(-40)
      .map(({ text }) => `\n  ${text.slice(0, 200)}`)
      .join('');
  const nextRequest = (): Promise<Request> =>
    watcher.until(
      () => hub.requests.pending()[0],
      () => `No request was made. Shown:${transcript()}`,
    );

  return {
    hub,
    frontend,
    nextRequest,
    clock: {
      advance: (milliseconds) => {
        if (clock instanceof ManualClock) return clock.advance(milliseconds);
        throw new Error('The real clock cannot be advanced. Leave out realTime.');
      },
    },
    enter: (line, conversation) => frontend.enter(line, conversation),
    shown: (conversation = frontend.focus) => messagesIn(conversation).map(({ text }) => text),
    waitFor: (wanted, conversation) =>
      watcher.until(
        () => messagesIn(conversation).find(({ text }) => holds(text, wanted)),
        () => `No message held ${String(wanted)}. Shown:${transcript(conversation)}`,
      ),
    async answer(value) {
      const request = await nextRequest();
      request.answer(request.kind === 'fields' ? (value as Record<string, unknown>) : { value });
      await new Promise(setImmediate);
    },
    async world(name = 'world') {
      const account =
        hub.accounts.find(name) ?? hub.accounts.add({ name, protocol: worlds.protocol.id });
      frontend.setFocus(account.conversation);
      account.connect();
      await account.ready();
      account.conversation.clear();
      return worlds.of(account);
    },
    async server() {
      const server = await startScriptedServer();
      servers.push(server);
      return server;
    },
    findLeaks: (id, toggles = 10) => findLeaks(hub, services.resolve(Owner), id, toggles),
    async close() {
      await hub.close();
      await Promise.all(servers.map((server) => server.close()));
    },
  };
}

function holds(text: string, wanted: string | RegExp): boolean {
  return typeof wanted === 'string' ? text.includes(wanted) : text.search(wanted) !== -1;
}
