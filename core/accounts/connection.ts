import { ConnectionError, type Conversation, type Session } from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';
import type { HubAccount } from './account.js';
import { problemWithOptions } from './account-record.js';
import { createLink } from './link.js';
import type { LoadedProtocol } from './protocol-registry.js';

const GOODBYE_TIMEOUT = 2000;

interface ConnectionEvents {
  opened(): void;
  ended(error: ConnectionError | undefined, isDeliberate: boolean): void;
}

/** One try at a connection. Nothing of it, no byte and no option, outlives its end. */
export class Connection {
  session: Session | undefined;
  readonly owner: Owner;
  readonly ended: Promise<void>;
  private closing: Promise<void> | undefined;
  private isDeliberate = false;
  private hasEnded = false;

  constructor(
    readonly account: HubAccount,
    readonly protocol: LoadedProtocol,
    private readonly events: ConnectionEvents,
  ) {
    this.owner = protocol.owner.child();
    this.ended = new Promise((resolve) => this.owner.own('connection', resolve));
  }

  async open(): Promise<void> {
    try {
      if (this.hasEnded) return;
      this.checkOptions();
      const session = await this.protocol.info.connect(createLink(this));
      if (typeof session?.send !== 'function') {
        const problem = `connect() of ${this.protocol.info.id} must return a session with send().`;
        throw new ConnectionError('settings', problem);
      }
      if (this.hasEnded) return;
      this.session = session;
    } catch (error) {
      return this.end(error);
    }
    this.events.opened();
  }

  /** Calls the session if there is one, and shows what goes wrong. */
  tell(work: (session: Session) => unknown, conversation?: Conversation): void {
    const { session } = this;
    if (session) this.owner.guard(() => work(session), conversation ?? this.account.conversation);
  }

  /** Ends it at the user's wish, after the protocol has had its time to say goodbye. */
  close(reason?: string): Promise<void> {
    this.isDeliberate = true;
    if (!this.session?.close) this.end();
    return (this.closing ??= this.sayGoodbye(reason));
  }

  end(cause?: unknown): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.session = undefined;
    this.owner.dispose();
    const isClean = cause === undefined || this.isDeliberate;
    this.events.ended(isClean ? undefined : this.asConnectionError(cause), this.isDeliberate);
  }

  private async sayGoodbye(reason: string | undefined): Promise<void> {
    if (this.hasEnded) return;
    // Not the hub's clock: a test that holds time still must be able to close the hub.
    const timeout = setTimeout(() => this.end(), GOODBYE_TIMEOUT);
    try {
      await Promise.race([this.session?.close?.(reason), this.ended]);
    } catch (error) {
      this.owner.report(error, this.account.conversation);
    }
    clearTimeout(timeout);
    this.end();
  }

  private checkOptions(): void {
    const { options, name } = this.account;
    const problem = problemWithOptions(this.protocol.info, options);
    if (problem) throw new ConnectionError('settings', `${problem} Try /account edit ${name}.`);
  }

  private asConnectionError(cause: unknown): ConnectionError {
    if (cause instanceof ConnectionError) return cause;
    return new ConnectionError('protocol', this.account.services.errors.describe(cause), { cause });
  }
}
