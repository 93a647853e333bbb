import type { DataEvent } from '../../plugin-sdk/index.js';

// A server can invent names and values without end, so the oldest give way past these.
const MOST_NAMES = 2000;
const MOST_CHARACTERS = 16 * 2 ** 20;

/** The last event under each name, for one connection. */
export class LatestData {
  private readonly entries = new Map<string, { event: DataEvent; size: number }>();
  private size = 0;

  add(event: DataEvent): void {
    const key = `${event.channel} ${event.name.toLowerCase()}`;
    const size = key.length + sizeOf(event.value);
    this.remove(key);
    this.entries.set(key, { event, size });
    this.size += size;
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= MOST_NAMES && this.size <= MOST_CHARACTERS) break;
      this.remove(oldest);
    }
  }

  on(channel: string): DataEvent[] {
    const events = [...this.entries.values()].map(({ event }) => event);
    return events.filter((event) => event.channel === channel);
  }

  private remove(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}

/** Walks without recursion and gives up past the limit, since a value may be deep or circular. */
function sizeOf(value: unknown): number {
  const pending = [value];
  let size = 0;
  while (pending.length > 0 && size <= MOST_CHARACTERS) {
    const next = pending.pop();
    size += 16;
    if (typeof next === 'string' || next instanceof Uint8Array) size += next.length;
    else if (Array.isArray(next)) for (const item of next) pending.push(item);
    else if (typeof next === 'object' && next !== null) pending.push(Object.entries(next));
  }
  return size;
}
