import {
  type Account,
  type Conversation,
  defineProtocol,
  type Link,
  type MessageDetails,
  type PluginInfo,
  type TextLike,
} from '../../plugin-sdk/index.js';

/** A connected stream with no socket: the test plays the server. */
export interface TestWorld {
  readonly account: Account;
  readonly conversation: Conversation;
  /** The protocol's end of the latest connection, for rooms, buddies and anything else. */
  readonly link: Link;
  /** Every line that was sent, in any of its conversations. */
  readonly sent: string[];
  readonly sentData: { channel: string; name: string; value: unknown }[];
  receive(text: TextLike, details?: MessageDetails): void;
  preview(text: TextLike | undefined): void;
  data(channel: string, name: string, value?: unknown): void;
}

/** The protocol behind test worlds. */
export class TestWorlds {
  readonly protocol: PluginInfo;
  private readonly worlds = new Map<Account, RecordingWorld>();

  constructor() {
    this.protocol = defineProtocol({
      id: 'test-world',
      name: 'Test world',
      version: '1.0.0',
      apiVersion: '1.0',
      summary: 'Worlds that a test plays the server of.',
      invisible: true,
      schemes: [],
      options: {},
      connect: (link) => {
        const world = this.of(link.account);
        world.link = link;
        return {
          send: ({ text }) => void world.sent.push(text),
          sendData: (channel, name, value) => world.sentData.push({ channel, name, value }) > 0,
        };
      },
    });
  }

  of(account: Account): RecordingWorld {
    const world = this.worlds.get(account) ?? new RecordingWorld(account);
    this.worlds.set(account, world);
    return world;
  }
}

class RecordingWorld implements TestWorld {
  link!: Link;
  readonly sent: string[] = [];
  readonly sentData: TestWorld['sentData'] = [];

  constructor(readonly account: Account) {}

  get conversation(): Conversation {
    return this.account.conversation;
  }

  receive(text: TextLike, details?: MessageDetails): void {
    this.link.main.message(text, details);
  }

  preview(text: TextLike | undefined): void {
    this.link.main.preview(text);
  }

  data(channel: string, name: string, value?: unknown): void {
    this.link.data(channel, name, value);
  }
}
