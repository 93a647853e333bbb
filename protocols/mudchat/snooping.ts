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
import { COMMAND } from './wire-format.js';

const REFUSE = 'refuse';

/** Short enough for one command even if every character has a colour of its own. */
const CHARACTERS_PER_COMMAND = 1000;

/** Watching a peer's MUD, and being watched. Either needs the user's word. */
export class Snooping {
  private readonly watchers = new Map<Peer, Registration>();
  private readonly asking = new Set<Peer>();
  private readonly watched = new Map<Peer, Panel>();

  readonly handlers: Handlers = {
    // One command both starts and stops it.
    [COMMAND.snoop]: (peer) => (this.watchers.has(peer) ? this.revoke(peer) : this.ask(peer)),
    [COMMAND.snoopData]: (peer, data) => {
      this.watched
        .get(peer)
        ?.write(fromAnsi(decodeText(data).replace(/\r?\n$/, '')), { kind: 'text' });
    },
  };

  constructor(private readonly link: ChatLink) {}

  toggleWatching(peer: Peer): void {
    const { hub, account } = this.link;
    peer.send(COMMAND.snoop);
    if (this.watched.has(peer)) return this.stopWatching(peer);
    const panel = hub.conversations.panel({
      name: `${peer.name}'s MUD`,
      account,
      onInput() {
        throw new UserError('You can only watch here.');
      },
    });
    this.watched.set(peer, panel);
    panel.write(`Asking ${peer.name}. /chat snoop ${peer.name} stops it.`);
    panel.show();
  }

  revoke(peer: Peer): void {
    if (!this.watchers.has(peer)) throw new UserError(`${peer.name} is not watching you.`);
    this.stopSharing(peer);
    peer.tell(`You are no longer snooping ${this.link.account.self}.`);
    this.link.main.message(`${peer.name} no longer watches your MUD.`, { kind: 'event' });
  }

  remove(peer: Peer): void {
    this.stopSharing(peer);
    this.watched.get(peer)?.write('The call has ended.');
    this.watched.delete(peer);
  }

  private stopWatching(peer: Peer): void {
    this.watched.get(peer)?.dispose();
    this.watched.delete(peer);
  }

  private stopSharing(peer: Peer): void {
    this.watchers.get(peer)?.dispose();
    this.watchers.delete(peer);
  }

  private async ask(peer: Peer): Promise<void> {
    if (this.asking.has(peer)) return;
    this.asking.add(peer);
    const stream = await this.chooseStream(peer);
    this.asking.delete(peer);
    if (peer.signal.aborted) return;
    if (stream) this.share(peer, stream);
    else peer.tell(`${this.link.account.self} does not let you snoop.`);
  }

  private async chooseStream(peer: Peer): Promise<Conversation | undefined> {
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
      signal: peer.signal,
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
