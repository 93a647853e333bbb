import {
  type ConnectionError,
  type ConnectionState,
  type Registration,
  type Session,
  UserError,
} from '../../plugin-sdk/index.js';
import { secretKey } from '../secrets/keys.js';
import type { HubAccount } from './account.js';
import { Connection } from './connection.js';

/** A connection must last this long to count as a success. An accept alone proves nothing. */
const STABLE_AFTER = 60_000;

/** A MUD that closes this soon after a command is taken to obey it, as with `quit`. */
const LOGOUT_WINDOW = 3000;

/** One account's connection state, and when to try again. */
export class Connector {
  state: ConnectionState = 'disconnected';
  error: ConnectionError | undefined;
  connection: Connection | undefined;
  private failures = 0;
  private connectedAt = Infinity;
  private retry: Registration | undefined;
  private whenSettled: (() => void)[] = [];

  constructor(private readonly account: HubAccount) {}

  connect(): void {
    if (this.connection) return;
    const { account } = this;
    if (account.isRemoved) throw new UserError(`${account.name} has been removed.`);
    if (!account.enabled) {
      throw new UserError(`${account.name} is disabled. Try /account enable ${account.name}.`);
    }
    const protocol = account.requireProtocol();

    this.retry?.dispose();
    this.error = undefined;
    this.connectedAt = Infinity;
    const connection = new Connection(account, protocol, {
      opened: () => this.opened(),
      ended: (error, isDeliberate) => this.ended(error, isDeliberate),
    });
    this.connection = connection;
    this.setState('connecting');
    account.conversation.write(`Connecting to ${account.name}...`);
    account.services.signals.emit('account-connecting', { account });
    void connection.open();
  }

  async disconnect(reason?: string): Promise<void> {
    this.account.services.sendHold.end();
    this.retry?.dispose();
    this.failures = 0;
    if (this.state === 'waiting') this.setState('disconnected');
    await this.connection?.close(reason);
  }

  async ready(): Promise<Session> {
    if (this.state === 'connecting') {
      await new Promise<void>((resolve) => this.whenSettled.push(resolve));
    }
    const session = this.connection?.session;
    if (session) return session;
    throw new UserError(`${this.account.name} is not connected. Try /reconnect.`);
  }

  private opened(): void {
    const { account } = this;
    this.connectedAt = account.services.clock.monotonic();
    this.setState('connected');
    account.conversation.write('Connected.');
    if (account.status.presence !== 'available' || account.status.message) {
      this.connection?.tell((session) => session.setStatus?.(account.status));
    }
    account.conversations.rejoinRooms();
    account.services.signals.emit('account-connected', { account });
    this.settle();
  }

  private ended(error: ConnectionError | undefined, isDeliberate: boolean): void {
    const { account } = this;
    const { signals, worldList, data, secrets } = account.services;
    this.connection = undefined;
    this.error = error;
    for (const conversation of account.conversations.all()) conversation.resetConnectionState();
    worldList.forgetPresence(account);
    data.forget(account);
    if (error?.kind === 'authentication') {
      for (const option of Object.keys(account.options)) {
        secrets.forget(secretKey(account.id, option));
      }
    }

    const delay = isDeliberate ? undefined : this.delayBeforeRetry(error);
    if (delay !== undefined) this.scheduleRetry(delay);
    const cause =
      error?.message ?? (isDeliberate ? 'Disconnected.' : 'The server closed the connection.');
    const next = delay === undefined ? '' : ` Trying again in ${Math.round(delay / 1000)} s.`;
    const sentence = next && !/[.?!]$/.test(cause) ? `${cause}.` : cause;
    account.conversation.write(sentence + next, { kind: error ? 'error' : 'info' });

    this.setState(delay === undefined ? 'disconnected' : 'waiting');
    this.settle();
    signals.emit('account-disconnected', { account, error });
  }

  private delayBeforeRetry(error: ConnectionError | undefined): number | undefined {
    const { account } = this;
    const now = account.services.clock.monotonic();
    const followsCommand = now - account.outbox.lastSentAt < LOGOUT_WINDOW;
    const isLogout = !error && account.conversation.kind === 'stream' && followsCommand;
    if (now - this.connectedAt >= STABLE_AFTER) this.failures = 0;
    if (isLogout || error?.retry === false) return undefined;
    return account.services.reconnects.delayAfter(this.failures++, account);
  }

  private scheduleRetry(delay: number): void {
    const { clock, core } = this.account.services;
    this.retry = clock.after(delay, () =>
      core.guard(() => this.connect(), this.account.conversation),
    );
  }

  private settle(): void {
    this.account.outbox.release();
    for (const resume of this.whenSettled.splice(0)) resume();
  }

  private setState(state: ConnectionState): void {
    this.state = state;
    this.account.services.signals.emit('account-changed', { account: this.account });
    this.account.services.signals.emit('world-list-changed', {});
  }
}
