import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { Account, Listener, Net, Outcome, Prefs, Wire } from '../../plugin-sdk/index.js';
import { BackPressure } from '../kernel/back-pressure.js';
import { Clock } from '../kernel/clock.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { PrefStore } from '../prefs/pref-store.js';
import { prefSecretKey } from '../secrets/keys.js';
import { SecretStore } from '../secrets/secret-store.js';
import { CertificatePins } from './certificate-pins.js';
import { Dialer } from './dialer.js';
import { formatEndpoint, withoutBrackets } from './endpoint.js';
import { NET_PREFS, NET_PREFS_PATH } from './net-prefs.js';
import { socketError } from './socket-errors.js';
import { SocketWire } from './socket-wire.js';
import { closeOnError, tuneSocket } from './tcp.js';

/** Every socket of the hub's is made here, so the user's proxy and trust hold for all plugins. */
@service()
export class Network {
  private readonly prefs: Prefs<typeof NET_PREFS>;

  constructor(
    @inject(Owner) core: Owner,
    @inject(PrefStore) prefStore: PrefStore,
    @inject(SecretStore) private readonly secrets: SecretStore,
    @inject(CertificatePins) private readonly pins: CertificatePins,
    @inject(BackPressure) private readonly pressure: BackPressure,
    @inject(Clock) private readonly clock: Clock,
  ) {
    this.prefs = prefStore.declare(core, NET_PREFS_PATH, NET_PREFS);
  }

  view(owner: Owner): Net {
    return {
      dial: (options) => this.dial(owner, options),
      listen: (options, onConnection) => this.listen(owner, options, onConnection),
    };
  }

  private async dial(owner: Owner, options: Parameters<Net['dial']>[0]): Promise<Wire> {
    const { account, tls } = options;
    const { prefs, clock, pins, pressure } = this;
    const proxyPassword = (): Promise<string | undefined> => this.proxyPassword(account);
    const dialer = new Dialer(options, { owner, account, prefs, clock, pins, proxyPassword });
    const opened = await dialer.open(tls === true ? {} : tls || undefined);
    if (owner.ended) {
      opened.socket.destroy();
      throw dialer.cancellation();
    }
    return new SocketWire(opened, {
      owner,
      pressure,
      name: dialer.name,
      encrypt: (socket, tlsOptions) => dialer.encrypt(socket, tlsOptions),
    });
  }

  /** Read from the secret store: the pref itself is empty until the vault has been unlocked. */
  private proxyPassword(account: Account | undefined): Promise<string | undefined> {
    const path = `${NET_PREFS_PATH}/proxyPassword`;
    const override = prefSecretKey(path, account);
    return this.secrets.get(this.secrets.has(override) ? override : prefSecretKey(path));
  }

  private async listen(
    owner: Owner,
    { host = '127.0.0.1', port = 0 }: Parameters<Net['listen']>[0],
    onConnection: (wire: Wire) => Outcome,
  ): Promise<Listener> {
    const endpoint = { host: withoutBrackets(host), port };
    const server = createServer((socket) => {
      const wire = this.accept(owner, socket);
      owner.guard(() => onConnection(wire));
    });
    const closing = new AbortController();
    const { dispose } = owner.own('listener', () => closing.abort());
    try {
      server.listen({ ...endpoint, signal: closing.signal });
      await once(server, 'listening', { signal: closing.signal });
    } catch (error) {
      dispose();
      throw socketError(`Cannot listen on ${formatEndpoint(endpoint)}`, error);
    }
    server.on('error', (error) => owner.report(socketError('Cannot accept a connection', error)));
    return { port: (server.address() as AddressInfo).port, dispose };
  }

  private accept(owner: Owner, socket: Socket): Wire {
    closeOnError(socket);
    tuneSocket(socket, this.prefs.get('keepAlive'));
    return new SocketWire(
      { socket },
      {
        owner,
        pressure: this.pressure,
        name: formatEndpoint({ host: socket.remoteAddress ?? '', port: socket.remotePort ?? 0 }),
        encrypt: () => Promise.reject(new Error('Only a wire that was dialled can start TLS.')),
      },
    );
  }
}
