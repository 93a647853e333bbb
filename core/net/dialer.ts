import type { Socket } from 'node:net';
import {
  type Account,
  ConnectionError,
  type DialOptions,
  type Prefs,
  type TlsOptions,
} from '../../plugin-sdk/index.js';
import type { Clock } from '../kernel/clock.js';
import type { Owner } from '../kernel/owner.js';
import { type Doubt, doubtAbout } from './certificate-faults.js';
import type { CertificatePins } from './certificate-pins.js';
import { type Endpoint, formatEndpoint, isLoopback, isPort, withoutBrackets } from './endpoint.js';
import { type NET_PREFS, parseProxy } from './net-prefs.js';
import { connectTcp, type Opened, tuneSocket } from './tcp.js';

export interface DialerContext {
  readonly owner: Owner;
  readonly account: Account | undefined;
  readonly prefs: Prefs<typeof NET_PREFS>;
  readonly clock: Clock;
  readonly pins: CertificatePins;
  proxyPassword(): Promise<string | undefined>;
}

/** The way to one server: directly or through the proxy, and then through TLS and trust. */
export class Dialer {
  readonly name: string;
  private readonly endpoint: Endpoint;

  constructor(
    { host, port }: DialOptions,
    private readonly context: DialerContext,
  ) {
    this.endpoint = { host: withoutBrackets(host.trim()), port };
    this.name = formatEndpoint(this.endpoint);
    if (!this.endpoint.host) throw new ConnectionError('settings', 'No host is given.');
    if (!isPort(port)) {
      throw new ConnectionError('settings', `${port} is not a port. Give one from 1 to 65535.`);
    }
  }

  async open(tls: TlsOptions | undefined): Promise<Opened> {
    const opened = await this.connect();
    if (!tls) return opened;
    const { socket, doubt } = await this.shakeHands(opened.socket, tls);
    if (!doubt) return { socket };
    // Servers do not wait while the user thinks, so dial afresh after the answer.
    socket.destroy();
    await this.askToTrust(tls, doubt);
    return this.open(tls);
  }

  /** STARTTLS. Only the protocol could get this far again, so the socket waits for the answer. */
  async encrypt(plain: Socket, tls: TlsOptions): Promise<Socket> {
    const { socket, doubt } = await this.shakeHands(plain, tls);
    try {
      if (doubt) await this.askToTrust(tls, doubt);
      return socket;
    } catch (error) {
      socket.destroy();
      throw error;
    }
  }

  private async connect(): Promise<Opened> {
    const { prefs, account } = this.context;
    const proxy = this.proxy();
    const opened = proxy
      ? await this.tunnel(proxy)
      : { socket: await this.inTime((signal) => connectTcp(this.endpoint, signal)) };
    tuneSocket(opened.socket, prefs.get('keepAlive', account));
    return opened;
  }

  private proxy(): Endpoint | undefined {
    const { prefs, account } = this.context;
    const proxy = parseProxy(prefs.get('proxy', account));
    const isExempt =
      proxy && isLoopback(this.endpoint.host) && !prefs.get('proxyLoopback', account);
    return isExempt ? undefined : proxy;
  }

  private async tunnel(proxy: Endpoint): Promise<Opened> {
    const user = this.context.prefs.get('proxyUser', this.context.account);
    const password = (user && (await this.context.proxyPassword())) ?? '';
    return this.inTime(async (signal) => {
      const { openTunnel } = await import('./socks-tunnel.js');
      return openTunnel({ ...proxy, user, password }, this.endpoint, signal);
    });
  }

  private async shakeHands(
    plain: Socket,
    tls: TlsOptions,
  ): Promise<{ socket: Socket; doubt?: Doubt }> {
    const { prefs, account, pins } = this.context;
    const peer = this.peerOf(tls);
    const socket = await this.inTime(async (signal) => {
      const { shakeHands } = await import('./tls-handshake.js');
      return shakeHands(plain, { ...tls, peer, caFile: prefs.get('caFile', account) }, signal);
    });
    const doubt = doubtAbout(socket, peer.host);
    return doubt && !pins.has(peer, doubt) ? { socket, doubt } : { socket };
  }

  private async askToTrust(tls: TlsOptions, doubt: Doubt): Promise<void> {
    const { pins, owner, account } = this.context;
    try {
      await pins.offer(this.peerOf(tls), doubt, owner, account);
    } catch (error) {
      throw owner.ended ? this.cancellation() : error;
    }
  }

  private peerOf({ servername }: TlsOptions): Endpoint {
    return { ...this.endpoint, host: servername || this.endpoint.host };
  }

  /** Runs one step, which is aborted when it takes too long or the owner ends. */
  private async inTime<Result>(step: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const { owner, clock, prefs, account } = this.context;
    const controller = new AbortController();
    const cancel = (): void => controller.abort(this.cancellation());
    const registration = owner.ended ? cancel() : owner.own('dial', cancel);
    const seconds = prefs.get('timeout', account);
    const deadline = clock.after(seconds * 1000, () => {
      const problem = `${this.name} did not answer within ${seconds} s (/core/net/timeout).`;
      controller.abort(new ConnectionError('timeout', problem));
    });
    try {
      return await step(controller.signal);
    } catch (error) {
      throw controller.signal.aborted ? controller.signal.reason : error;
    } finally {
      deadline.dispose();
      registration?.dispose();
    }
  }

  cancellation(): ConnectionError {
    return new ConnectionError('cancelled', `Gave up connecting to ${this.name}.`);
  }
}
