import assert from 'node:assert/strict';
import {
  type Account,
  type Conversation,
  type FieldValue,
  messageOf,
  type PluginInfo,
} from '../../plugin-sdk/index.js';
import type { Peer, ScriptedServer } from './scripted-server.js';
import { createTestHub, type TestHub } from './test-hub.js';
import { Watcher } from './watcher.js';

/** The server's half of a connection that has logged in. */
export interface ServerSide {
  /** Sends a message for the user to see. */
  say(text: string): void;
  /** Resolves when the client has sent a message with this text. */
  hear(text: string): Promise<unknown>;
}

export interface ProtocolUnderTest {
  /** The protocol's id. */
  readonly id: string;
  /** Its manifest, or the path of its file or folder. A bundled protocol needs none. */
  readonly plugin?: PluginInfo | string | URL;
  /** An account's options for a server on this loopback port. Defaults to `host` and `port`. */
  options?(port: number): Readonly<Record<string, FieldValue>>;
  /** Sets up each new hub, for example to trust a certificate. */
  prepare?(t: TestHub): void | Promise<void>;
  /** Plays the server through the login. By default there is none, and messages are plain lines. */
  serve?(peer: Peer): ServerSide | Promise<ServerSide>;
  /** Where to send from. Defaults to the world's own conversation. */
  conversation?(account: Account): Conversation;
}

/** Past the longest first delay of a reconnect, and short of any time-out. */
const RETRY_TIME = 3000;
const TEXT = 'Hello there, café 世界';

const CHECKS: Readonly<Record<string, (trial: Trial) => Promise<void>>> = {
  async connect(trial) {
    const { peer } = await trial.connect();
    await trial.account.disconnect();
    await trial.untilClosed(peer);
    assert.equal(trial.account.error, undefined, 'A deliberate disconnect gave an error.');
  },

  async send(trial) {
    const { side } = await trial.connect();
    const conversation = trial.subject.conversation?.(trial.account) ?? trial.account.conversation;
    conversation.send(TEXT);
    await side.hear(TEXT);
  },

  async receive(trial) {
    const { side } = await trial.connect();
    side.say(TEXT);
    const { tags } = await trial.t.waitFor(TEXT);
    assert.ok(!tags.includes('own'), "The server's message was tagged as the user's own.");
  },

  async refusal(trial) {
    await trial.server.close();
    trial.account.connect();
    await trial.untilState('waiting');
    assert.equal(trial.account.error?.kind, 'network');
  },

  async drop(trial) {
    (await trial.connect()).peer.reset();
    await trial.untilState('waiting');
    await trial.t.clock.advance(RETRY_TIME);
    (await trial.logIn()).side.say(TEXT);
    await trial.t.waitFor(TEXT);
  },

  async 'abort while connecting'(trial) {
    trial.account.connect();
    const peer = await trial.server.accept();
    await trial.account.disconnect();
    await trial.untilClosed(peer);
    trial.account.connect();
    await trial.account.disconnect();
    await trial.t.clock.advance(RETRY_TIME);
    assert.equal(trial.account.state, 'disconnected');
  },

  async 'unload while connected'(trial) {
    const { peer } = await trial.connect();
    await trial.t.hub.plugins.disable(trial.subject.id);
    await trial.untilClosed(peer);
    assert.equal(trial.account.state, 'disconnected');
    assert.deepEqual(await trial.t.findLeaks(trial.subject.id), []);
  },
};

/**
 * Runs the checks that every protocol must pass, each in a fresh hub against a scripted server.
 * Resolves with their names, and rejects at the first that fails.
 */
export async function checkProtocol(subject: ProtocolUnderTest): Promise<string[]> {
  for (const [name, check] of Object.entries(CHECKS)) {
    const t = await createTestHub({
      plugins: subject.plugin ? [subject.plugin] : [],
      enable: [subject.id],
    });
    try {
      await subject.prepare?.(t);
      await check(new Trial(subject, t, await t.server()));
    } catch (cause) {
      throw new Error(`${subject.id} fails the check "${name}": ${messageOf(cause)}`, { cause });
    } finally {
      await t.close();
    }
  }
  return Object.keys(CHECKS);
}

class Trial {
  readonly account: Account;
  private readonly watcher = new Watcher();

  constructor(
    readonly subject: ProtocolUnderTest,
    readonly t: TestHub,
    readonly server: ScriptedServer,
  ) {
    const options = subject.options?.(server.port) ?? { host: '127.0.0.1', port: server.port };
    this.account = t.hub.accounts.add({ protocol: subject.id, options });
    t.hub.signals.on('account-changed', () => this.watcher.changed());
  }

  connect(): Promise<{ peer: Peer; side: ServerSide }> {
    this.account.connect();
    return this.logIn();
  }

  async logIn(): Promise<{ peer: Peer; side: ServerSide }> {
    const peer = await this.server.accept();
    const side = await (this.subject.serve ?? plainLines)(peer);
    await this.untilState('connected');
    return { peer, side };
  }

  async untilState(state: Account['state']): Promise<void> {
    await this.watcher.until(
      () => this.account.state === state || undefined,
      () => `It is ${this.account.state}, not ${state}. ${this.account.error?.message ?? ''}`,
    );
  }

  async untilClosed(peer: Peer): Promise<void> {
    void peer.closed.then(() => this.watcher.changed());
    await this.watcher.until(
      () => peer.socket.destroyed || undefined,
      () => 'Its socket stayed open. Open sockets with link.dial.',
    );
  }
}

function plainLines(peer: Peer): ServerSide {
  return { say: (text) => peer.send(`${text}\r\n`), hear: (text) => peer.expect(text) };
}
