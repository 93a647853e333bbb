import {
  type Account,
  arg,
  ConnectionError,
  type Store,
  UserError,
} from '../../plugin-sdk/index.js';
import { CommandRegistry } from '../commands/command-registry.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { RequestQueue } from '../requests/request-queue.js';
import { KeyValue } from '../storage/key-value.js';
import type { Doubt } from './certificate-faults.js';
import { type Endpoint, formatEndpoint } from './endpoint.js';

interface Pin {
  readonly fingerprint: string;
}

/** The certificates that the user trusts though no authority does, each for one host and port. */
@service()
export class CertificatePins {
  private readonly pins: Store;

  constructor(
    @inject(Owner) core: Owner,
    @inject(KeyValue) keyValue: KeyValue,
    @inject(CommandRegistry) commands: CommandRegistry,
    @inject(RequestQueue) private readonly requests: RequestQueue,
  ) {
    this.pins = keyValue.view(core, 'core/certificates');
    commands.view(core).add({
      name: 'certificate list',
      summary: 'Lists the certificates that you have chosen to trust.',
      run: ({ reply }) => this.describe().forEach((line) => reply(line)),
    });
    commands.view(core).add({
      name: 'certificate remove',
      summary: 'Stops trusting the pinned certificate of a host.',
      args: { host: arg.word({ help: 'HOST or HOST:PORT', complete: () => this.addresses() }) },
      run: ({ args, reply }) => {
        reply(`Removed the pinned certificate of ${this.remove(args.host).join(' and ')}.`);
      },
    });
  }

  has(peer: Endpoint, { fingerprint }: Doubt): boolean {
    const pin = this.pins.get<Pin>(addressOf(peer));
    return pin !== undefined && pin.fingerprint === fingerprint;
  }

  /** Asks whether to pin a certificate, and rejects unless the user does. */
  async offer(peer: Endpoint, doubt: Doubt, owner: Owner, account?: Account): Promise<void> {
    const address = addressOf(peer);
    const pinned = this.pins.get<Pin>(address);
    const verdict = pinned
      ? `has changed since you pinned it, and the new one is not trusted: ${doubt.reason}`
      : `is not trusted: ${doubt.reason}`;
    const facts = [
      `The certificate of ${address} ${verdict}.`,
      `SHA-256 fingerprint: ${doubt.fingerprint}`,
      ...(pinned ? [`Pinned fingerprint: ${pinned.fingerprint}`] : []),
    ].join('\n');
    const trusted = await this.requests.view(owner).confirm({
      title: `Trust ${pinned ? 'the changed' : 'this'} certificate for ${address}?`,
      description: `${facts}\nSomebody may be posing as the server. Its owners can confirm the fingerprint.`,
      default: false,
      account,
    });
    if (!trusted) {
      const advice = 'Connect again to pin it, or name its authority in /core/net/caFile.';
      throw new ConnectionError('certificate', `${facts}\n${advice}`);
    }
    this.pins.set(address, { fingerprint: doubt.fingerprint } satisfies Pin);
  }

  private addresses(): string[] {
    return this.pins.entries().map(([address]) => address);
  }

  private describe(): string[] {
    const lines = this.pins.entries<Pin>().map(([address, pin]) => `${address} ${pin.fingerprint}`);
    return lines.length > 0 ? lines : ['No certificate is pinned.'];
  }

  private remove(host: string): string[] {
    const wanted = host.toLowerCase();
    const found = this.addresses().filter(
      (address) => address === wanted || address.replace(/:\d+$/, '') === wanted,
    );
    if (found.length === 0) {
      throw new UserError(`No certificate is pinned for ${host}. See /certificate list.`);
    }
    for (const address of found) this.pins.delete(address);
    return found;
  }
}

function addressOf(peer: Endpoint): string {
  return formatEndpoint(peer).toLowerCase();
}
