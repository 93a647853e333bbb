import { EventEmitter } from 'eventemitter3';
import type {
  Account,
  Conversation,
  FilterMap,
  Filters,
  Registration,
  SignalMap,
  Signals,
} from '../../plugin-sdk/index.js';
import { isPromise, type Owner } from '../kernel/owner.js';
import { service } from '../kernel/service.js';

/** What an event may say about where it happened. */
interface Located {
  readonly account?: Account;
  readonly conversation?: Conversation;
}

/** An event on its way through the filters. It is `undefined` once dropped. */
interface Passage {
  event: Located | undefined;
}

type Listener = ((payload: unknown) => void) & { priority: number };

/** Text that a broken filter should have handled must not reach the server. */
const DROPPED_ON_ERROR: readonly string[] = ['input-running', 'message-sending'];

/** Adds priority, ownership and error isolation to eventemitter3. */
@service()
export class SignalBus {
  private readonly emitter = new EventEmitter();

  emit<Name extends keyof SignalMap>(name: Name, event: SignalMap[Name]): void {
    this.emitter.emit(name, event);
  }

  /** Gives the event as the filters leave it, or nothing if one dropped it. */
  filter<Name extends keyof FilterMap>(
    name: Name,
    event: FilterMap[Name],
  ): FilterMap[Name] | undefined {
    const passage: Passage = { event };
    this.emitter.emit(name, passage);
    return passage.event as FilterMap[Name] | undefined;
  }

  signalsView(owner: Owner): Signals {
    return {
      on: (name, handler, options) =>
        this.listen(owner, `${name} handler`, name, options?.priority, (event: Located) => {
          if (restsAt(owner, event)) return;
          owner.guardCall(handler, event as never);
        }),
      declare: (name) => (event) => {
        if (!owner.ended) this.emit(`${owner.id}:${name}`, event);
      },
    };
  }

  filtersView(owner: Owner): Filters {
    return {
      add: (name, filter, options) =>
        this.listen(owner, `${name} filter`, name, options?.priority, (passage: Passage) => {
          const { event } = passage;
          if (!event || restsAt(owner, event)) return;
          try {
            const verdict = filter(event as never);
            if (verdict !== undefined) passage.event = judge(owner, event, verdict);
          } catch (error) {
            if (DROPPED_ON_ERROR.includes(name)) passage.event = undefined;
            owner.report(error, event.conversation);
          }
        }),
    };
  }

  private listen<Payload>(
    owner: Owner,
    kind: string,
    name: string,
    priority = owner.identity.priority,
    handler: (payload: Payload) => void,
  ): Registration {
    // An emit that is under way keeps its list, so a removed listener has to silence itself.
    let isActive = true;
    const listener = (payload: unknown): void => {
      if (isActive) handler(payload as Payload);
    };
    const registration = owner.own(kind, () => {
      isActive = false;
      this.emitter.off(name, listener);
    });
    this.insert(name, Object.assign(listener, { priority }));
    return registration;
  }

  /** The emitter calls in order of registration, so those of lower priority register again. */
  private insert(name: string, listener: Listener): void {
    const present = this.emitter.listeners(name) as Listener[];
    const lower = present.filter((other) => other.priority < listener.priority);
    for (const other of lower) this.emitter.off(name, other);
    for (const next of [listener, ...lower]) this.emitter.on(name, next);
  }
}

function restsAt(owner: Owner, event: Located): boolean {
  if (owner.identity.suspendedIn.size === 0) return false;
  return owner.isSuspendedIn(event.account ?? event.conversation?.account);
}

function judge(owner: Owner, event: Located, verdict: unknown): Located | undefined {
  if (verdict === 'drop') return undefined;
  if (isPromise(verdict)) {
    owner.guard(() => verdict);
    throw new Error('A filter must give its verdict at once, so it cannot be async.');
  }
  return typeof verdict === 'object' ? { ...event, ...verdict } : event;
}
