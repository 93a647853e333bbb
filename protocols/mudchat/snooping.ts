import {
  type Conversation,
  decodeText,
  fromAnsi,
  type Panel,
  type Registration,
  sliceText,
  toAnsi,
  UserError,
} from 'mudlark/plugin-sdk';
import type { ChatLink } from './options.js';
import type { Handlers, Peer } from './peer.js';
import { readText } from './phrasing.js';
import { COMMAND } from './wire-format.js';

const REFUSE = 'refuse';

/** No command refuses or ends a snoop. Clients say so in a notice, each in its own words. */
const DENIAL = /(?:\bnot|n't) .{0,60}\bsnoop\b|\b(?:no longer|stopped) snooping\b/;

/** Short enough for one command even if every character has a colour of its own. */
const CHARACTERS_PER_COMMAND = 1000;

interface Watch {
  readonly panel: Panel;
  /** The peer is sharing, or has yet to answer. */
  isOn: boolean;
}

/** Watching a peer's MUD, and being watched. Either needs the user's word. */
export class Snooping {
  private readonly watchers = new Map<Peer, Registration>();
  private readonly asking = new Map<Peer, AbortController>();
  private readonly watched = new Map<Peer, Watch>();

  readonly handlers: Handlers = {
    // One command both starts and stops it, or takes the question back.
    [COMMAND.snoop]: (peer) => {
      if (this.watchers.has(peer)) return this.revoke(peer);
      return this.asking.has(peer) ? this.stopAsking(peer) : this.ask(peer);
    },
    [COMMAND.snoopData]: (peer, data) => {
      const watch = this.watched.get(peer);
      if (!watch) return;
      watch.isOn = true;
      watch.panel.write(fromAnsi(decodeText(data).replace(/\r?\n$/, '')), { kind: 'text' });
    },
  };

  constructor(private readonly link: ChatLink) {}

  toggleWatching(peer: Peer): void {
    const { hub, account } = this.link;
    peer.send(COMMAND.snoop);
    if (this.watched.get(peer)?.isOn) return this.stopWatching(peer);
    const panel = hub.conversations.panel({
      name: `${peer.name}'s MUD`,
      account,
      onInput() {
        throw new UserError('You can only watch here.');
      },
    });
    this.watched.set(peer, { panel, isOn: true });
    panel.write(`Asking ${peer.name}. /chat snoop ${peer.name} stops it.`);
    panel.show();
  }

  /** Takes note if a peer's notice says that it does not share, so that the next toggle asks. */
  hear(peer: Peer, notice: Buffer): void {
    const watch = this.watched.get(peer);
    if (!watch?.isOn || !DENIAL.test(readText(decodeText(notice)).text)) return;
    watch.isOn = false;
    watch.panel.write(`${peer.name} is not sharing. /chat snoop ${peer.name} asks again.`);
  }

  revoke(peer: Peer): void {
    if (!this.watchers.has(peer)) throw new UserError(`${peer.name} is not watching you.`);
    this.stopSharing(peer);
    peer.tell(`You are no longer snooping ${this.link.account.self}.`);
    this.link.main.message(`${peer.name} no longer watches your MUD.`, { kind: 'event' });
  }

  remove(peer: Peer): void {
    this.stopAsking(peer);
    this.stopSharing(peer);
    this.watched.get(peer)?.panel.write('The call has ended.');
    this.watched.delete(peer);
  }

  private stopWatching(peer: Peer): void {
    this.watched.get(peer)?.panel.dispose();
    this.watched.delete(peer);
  }

  private stopSharing(peer: Peer): void {
    this.watchers.get(peer)?.dispose();
    this.watchers.delete(peer);
  }

  private stopAsking(peer: Peer): void {
    this.asking.get(peer)?.abort();
    this.asking.delete(peer);
  }

  private async ask(peer: Peer): Promise<void> {
    const question = new AbortController();
    this.asking.set(peer, question);
    const stream = await this.chooseStream(peer, question.signal);
    if (question.signal.aborted || peer.signal.aborted) return;
    this.asking.delete(peer);
    if (stream) this.share(peer, stream);
    else peer.tell(`${this.link.account.self} does not let you snoop.`);
  }

  private async chooseStream(peer: Peer, signal: AbortSignal): Promise<Conversation | undefined> {
    const { hub, account } = this.link;
    const streams = new Map(
      hub.conversations
        .list()
        .filter(({ kind }) => kind === 'stream')
        .map((stream) => [`show ${stream.name}`, stream]),
    );
    if (streams.size === 0) return undefined;
    const choice = await hub.requests.choice({
      title: `${peer.name} asks to watch your MUD.`,
      description:
        'They would see all that the MUD sends you, tells included, but not what you type.',
      choices: [REFUSE, ...streams.keys()],
      account,
      signal,
    });
    return streams.get(choice ?? REFUSE);
  }

  private share(peer: Peer, stream: Conversation): void {
    const hub = this.link.hub.child();
    this.watchers.set(peer, hub);
    hub.indicators.add({ label: 'Watched by', text: peer.name, account: stream.account });
    hub.signals.on('message-received', ({ conversation, message }) => {
      if (conversation !== stream) return;
      for (
        let start = 0;
        start === 0 || start < message.text.length;
        start += CHARACTERS_PER_COMMAND
      ) {
        const part = sliceText(message, start, start + CHARACTERS_PER_COMMAND);
        // Without the reset, some clients take four leading digits for colours.
        peer.send(COMMAND.snoopData, `\x1b[0m${toAnsi(part, { depth: 4, links: false })}\n`);
      }
    });
    peer.tell(`You are now snooping ${this.link.account.self}.`);
    const notice = `${peer.name} now watches ${stream.name}. /chat unsnoop ${peer.name} stops it.`;
    this.link.main.message(notice, { kind: 'event' });
  }
}
