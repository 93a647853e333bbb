import { decodeText, type Outgoing, type Reporter, UserError } from 'mudlark/plugin-sdk';
import type { Groups } from './groups.js';
import type { ChatLink } from './options.js';
import type { Handlers, Peer } from './peer.js';
import type { Peers } from './peers.js';
import { phrase, readName, readText, unphrase } from './phrasing.js';
import { COMMAND, GROUP_NAME_BYTES } from './wire-format.js';

/** TinTin++ drops a command that it does not get in one read. */
const MAX_TEXT_BYTES = 8000;

/** Text to and from everybody (the world's own conversation), a group or one person. */
export class Messages {
  readonly handlers: Handlers = {
    [COMMAND.textEverybody]: (peer, data) => show(this.link.main, peer, data),
    [COMMAND.textPersonal]: (peer, data) => show(this.link.direct(peer.name), peer, data),
    [COMMAND.textGroup]: (peer, data) => this.receiveInGroup(peer, data),
    [COMMAND.message]: (peer, data) => {
      this.link.main.message(readText(decodeText(data)), { kind: 'notice', from: peer.name });
    },
  };

  constructor(
    private readonly link: ChatLink,
    private readonly peers: Peers,
    private readonly groups: Groups,
  ) {}

  send({ conversation: { kind: place, name }, text, kind }: Outgoing): void {
    if (Buffer.byteLength(text) > MAX_TEXT_BYTES) {
      throw new UserError(
        `A chat message holds at most ${MAX_TEXT_BYTES} bytes. Send it in parts.`,
      );
    }
    const { ownName } = this.peers;
    if (place === 'direct') {
      this.peers.require(name).send(COMMAND.textPersonal, phrase(ownName, 'you', text, kind));
    } else if (place === 'room') {
      const audience = this.groups.peersIn(name);
      if (audience.length === 0) {
        throw new UserError(`Nobody is in ${name}. Add people with /invite WHO.`);
      }
      const label = name + ' '.repeat(Math.max(0, GROUP_NAME_BYTES - Buffer.byteLength(name)));
      for (const peer of audience) {
        peer.send(COMMAND.textGroup, label + phrase(ownName, 'the group', text, kind));
      }
    } else {
      const audience = this.peers.all();
      if (audience.length === 0) {
        throw new UserError('Nobody is connected. Use /chat call HOST PORT.');
      }
      for (const peer of audience) {
        peer.send(COMMAND.textEverybody, phrase(ownName, 'everybody', text, kind));
      }
    }
  }

  private receiveInGroup(peer: Peer, data: Buffer): void {
    const group = readName(decodeText(data.subarray(0, GROUP_NAME_BYTES)));
    const sentence = data.subarray(GROUP_NAME_BYTES);
    if (!this.groups.hasRoomFor(group)) return show(this.link.main, peer, sentence);
    this.groups.admit(group, peer);
    show(this.link.room(group), peer, sentence);
  }
}

/** The sender is always the peer on this wire, whoever the sentence names. */
function show(reporter: Reporter, peer: Peer, data: Buffer): void {
  const { kind, text } = unphrase(peer.claimedName, decodeText(data));
  if (text.text) reporter.message(text, { kind, from: peer.name });
}
