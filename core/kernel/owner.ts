import { setMaxListeners } from 'node:events';
import type { Account, Conversation, Registration } from '../../plugin-sdk/index.js';

/** Who an owner and its children act for. */
export interface Identity {
  /** A plugin's id, `core` or `frontend`. It names the owner's storage. */
  readonly id: string;
  /** Tells one frontend from another. */
  readonly frontend?: string;
  readonly name: string;
  readonly priority: number;
  /** Its code did not come with Mudlark. */
  readonly isThirdParty?: boolean;
  /** The ids of the accounts in which its rules and handlers rest. */
  readonly suspendedIn: ReadonlySet<string>;
  /** Tells the user of an error in its code. */
  report(error: unknown, conversation?: Conversation): void;
}

/**
 * A lifetime, and everything that ends with it. The core, each plugin, each frontend and each
 * connection has one. The container gives services the core's.
 */
export class Owner implements Registration {
  private readonly cleanups = new Map<Registration, string>();
  private readonly children = new Set<Owner>();
  private controller: AbortController | undefined;
  private hasEnded = false;

  constructor(
    readonly identity: Identity,
    private readonly parent?: Owner,
  ) {}

  get id(): string {
    return this.identity.id;
  }

  get ended(): boolean {
    return this.hasEnded;
  }

  get signal(): AbortSignal {
    if (!this.controller) {
      this.controller = new AbortController();
      setMaxListeners(0, this.controller.signal);
      if (this.hasEnded) this.controller.abort();
    }
    return this.controller.signal;
  }

  /**
   * Runs `cleanup` once, when the owner ends or the registration is disposed. Call this before
   * making the thing, since it throws if the owner has ended. `kind` is shown by `/plugin info`.
   */
  own(kind: string, cleanup: () => void): Registration {
    this.assertAlive(kind);
    const registration: Registration = {
      dispose: () => {
        if (this.cleanups.delete(registration)) cleanup();
      },
    };
    this.cleanups.set(registration, kind);
    return registration;
  }

  child(identity = this.identity): Owner {
    this.assertAlive('view');
    const child = new Owner(identity, this);
    this.children.add(child);
    return child;
  }

  isSuspendedIn(account: Account | undefined): boolean {
    return account !== undefined && this.identity.suspendedIn.has(account.id);
  }

  /** Calls the owner's code. A throw or rejection is reported, and goes no further. */
  guard(work: () => unknown, conversation?: Conversation): void {
    this.guardCall(work, undefined, conversation);
  }

  /** `guard` without a closure, for what runs on every line. */
  guardCall<Value>(
    work: (value: Value) => unknown,
    value: Value,
    conversation?: Conversation,
  ): void {
    try {
      const result = work(value);
      if (isPromise(result)) this.reportRejection(result, conversation);
    } catch (error) {
      this.report(error, conversation);
    }
  }

  report(error: unknown, conversation?: Conversation): void {
    this.identity.report(error, conversation);
  }

  /** The kind of each thing that it and its children hold. */
  holdings(): string[] {
    return [...this.cleanups.values(), ...[...this.children].flatMap((child) => child.holdings())];
  }

  /** Ends the children and then its own things, latest first. */
  dispose(): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.parent?.children.delete(this);
    this.controller?.abort();
    for (const held of [...this.cleanups.keys(), ...this.children].reverse()) {
      this.guard(() => held.dispose());
    }
  }

  private reportRejection(promise: PromiseLike<unknown>, conversation?: Conversation): void {
    promise.then(undefined, (error) => this.report(error, conversation));
  }

  private assertAlive(kind: string): void {
    if (!this.hasEnded) return;
    throw new Error(`${this.identity.name} cannot add a ${kind}: its hub view has ended.`);
  }
}

/** Also true of promises from other JavaScript contexts. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}
