import type { Account, Status } from 'mudlark/plugin-sdk';
import type { Bookmark } from './bookmarks.js';
import type { Contact } from './contacts.js';
import type { Sent } from './outbox.js';
import type { RoomState } from './rooms/room.js';
import type { SuspendedStream } from './stream/resumption.js';

/** What an account remembers from one connection to the next. It is never saved. */
export class Memory {
  suspended: SuspendedStream | undefined;
  readonly contacts = new Map<string, Contact>();
  /** By contact, then by resource. A resumed stream does not repeat these. */
  readonly presences = new Map<string, Map<string, Status & { priority: number }>>();
  readonly rooms = new Map<string, RoomState>();
  readonly bookmarks = new Map<string, Bookmark>();
  /** The latest messages that were sent, by their id on the wire. */
  readonly sent = new Map<string, Sent>();
}

// Keyed by a hub's own account objects, so that two hubs share nothing.
const memories = new WeakMap<Account, Map<string, Memory>>();

/** An account whose address was edited starts afresh. */
export function memoryOf(account: Account, address: string): Memory {
  const memory = memories.get(account)?.get(address) ?? new Memory();
  memories.set(account, new Map([[address, memory]]));
  return memory;
}
