import { decodeText, expandPath, messageOf, UserError } from 'mudlark/plugin-sdk';
import { Download, safeFileName, Upload } from './file-ends.js';
import type { ChatLink } from './options.js';
import type { Handlers, Peer } from './peer.js';
import { readText } from './phrasing.js';
import { BLOCK_SIZE, COMMAND } from './wire-format.js';

/** A peer's offer, while the user decides. */
class Offer {
  readonly withdrawn = new AbortController();

  constructor(readonly name: string) {}

  close(): void {
    this.withdrawn.abort();
  }
}

/** File transfers, one at a time with each peer. The receiver asks for every block. */
export class Files {
  private readonly transfers = new Map<Peer, Offer | Download | Upload>();

  readonly handlers: Handlers = {
    [COMMAND.fileStart]: (peer, data) => this.consider(peer, decodeText(data)),
    [COMMAND.fileBlockRequest]: (peer) => this.attempt(peer, () => this.sendBlock(peer)),
    [COMMAND.fileBlock]: (peer, data) => this.attempt(peer, () => this.receiveBlock(peer, data)),
    [COMMAND.fileCancel]: (peer) => this.stop(peer, 'they cancelled it'),
    [COMMAND.fileDeny]: (peer, data) => {
      if (!(this.transfers.get(peer) instanceof Upload)) return;
      const reason = readText(decodeText(data)).text;
      this.stop(peer, `they declined${reason && ` (${reason})`}`);
    },
    [COMMAND.fileEnd]: (peer) => {
      if (this.transfers.get(peer) instanceof Download) this.stop(peer, 'it ended early');
    },
  };

  constructor(private readonly link: ChatLink) {
    link.hub.onEnd(() => {
      for (const peer of this.transfers.keys()) this.finish(peer);
    });
  }

  offer(peer: Peer, path: string): void {
    if (this.transfers.has(peer)) {
      throw new UserError(
        `A transfer with ${peer.name} is under way. Wait, or use /chat cancel ${peer.name}.`,
      );
    }
    const upload = new Upload(path);
    this.transfers.set(peer, upload);
    peer.send(COMMAND.fileStart, `${upload.name},${upload.size}`);
    this.announce(`Offering ${upload.name} (${upload.size} bytes) to ${peer.name}.`);
  }

  cancel(peer: Peer): void {
    if (!this.transfers.has(peer)) throw new UserError(`There is no transfer with ${peer.name}.`);
    peer.send(COMMAND.fileCancel);
    this.stop(peer, 'you cancelled it');
  }

  remove(peer: Peer): void {
    this.stop(peer, 'the call ended');
  }

  private async consider(peer: Peer, proposal: string): Promise<void> {
    const comma = proposal.lastIndexOf(',');
    const digits = proposal.slice(comma + 1).trim();
    if (comma < 0 || !/^\d{1,15}$/.test(digits)) {
      return peer.send(COMMAND.fileDeny, 'The offer is malformed.');
    }
    if (this.transfers.has(peer)) {
      return peer.send(COMMAND.fileDeny, 'Another transfer is under way.');
    }

    const { hub, account, options } = this.link;
    const folder = expandPath(options.downloads || 'downloads', hub.home);
    const offer = new Offer(safeFileName(proposal.slice(0, comma)));
    this.transfers.set(peer, offer);
    const accepted = await hub.requests.confirm({
      title: `${peer.name} offers ${offer.name} (${Number(digits)} bytes). Accept?`,
      description: `It would be saved in ${folder}.`,
      account,
      signal: offer.withdrawn.signal,
    });
    if (this.transfers.get(peer) !== offer) return;
    if (!accepted) {
      this.finish(peer);
      return peer.send(COMMAND.fileDeny, 'The file is not wanted.');
    }
    this.attempt(peer, () => {
      const download = new Download(folder, offer.name, Number(digits));
      this.transfers.set(peer, download);
      this.askForMore(peer, download);
    });
  }

  private sendBlock(peer: Peer): void {
    const upload = this.transfers.get(peer);
    if (!(upload instanceof Upload)) return;
    if (upload.remaining > 0) peer.send(COMMAND.fileBlock, upload.read(BLOCK_SIZE[peer.dialect]));
    if (upload.remaining > 0) return;
    peer.send(COMMAND.fileEnd);
    this.finish(peer);
    this.announce(`Sent ${upload.name} to ${peer.name}.`);
  }

  private receiveBlock(peer: Peer, block: Buffer): void {
    const download = this.transfers.get(peer);
    if (download instanceof Offer) throw new Error('data came before you had agreed');
    if (!(download instanceof Download)) return;
    download.write(block);
    this.askForMore(peer, download);
  }

  private askForMore(peer: Peer, download: Download): void {
    // After a last block that is full, TinTin++ ends its side only at one more request.
    const endsOnBoundary = download.size % BLOCK_SIZE[peer.dialect] === 0;
    if (download.remaining > 0 || endsOnBoundary) peer.send(COMMAND.fileBlockRequest);
    if (download.remaining > 0) return;
    this.finish(peer);
    this.announce(`Saved ${download.path} from ${peer.name}.`);
  }

  private attempt(peer: Peer, step: () => void): void {
    try {
      step();
    } catch (error) {
      peer.send(COMMAND.fileCancel);
      this.stop(peer, messageOf(error));
    }
  }

  private stop(peer: Peer, cause: string): void {
    const name = this.transfers.get(peer)?.name;
    this.finish(peer);
    if (name) this.announce(`The transfer of ${name} with ${peer.name} stopped: ${cause}.`);
  }

  private finish(peer: Peer): void {
    const transfer = this.transfers.get(peer);
    this.transfers.delete(peer);
    transfer?.close();
  }

  private announce(text: string): void {
    this.link.main.message(text, { kind: 'event' });
  }
}
