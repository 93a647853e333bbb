import { applySgr } from './sgr-reader.js';
import type { Style } from './styled-text.js';

/** A style that is in force, and the pens to which each SGR has led from it. */
export interface Pen {
  /** Undefined for plain text. */
  readonly style: Style | undefined;
  readonly after: Map<string, Pen>;
}

/** Text in 24-bit gradients never repeats itself, so the table starts afresh at this size. */
const MAX_REMEMBERED = 4096;

const KEYS = [
  'fg',
  'bg',
  'bold',
  'dim',
  'italic',
  'underline',
  'blink',
  'inverse',
  'strike',
  'link',
] as const;

/** Interns styles: equal ones are one object, and an SGR that was seen before costs one look-up. */
export class Pens {
  private readonly byKey = new Map<string, Pen>();
  private remembered = 0;

  of(loose: Style): Pen {
    const entries = KEYS.filter((key) => loose[key] !== undefined).map((key) => [key, loose[key]]);
    const key = JSON.stringify(entries);
    let pen = this.byKey.get(key);
    if (!pen) {
      // Read back from the key, as a link's address is a slice that would keep its line in memory.
      const copy = JSON.parse(key) as [string, unknown][];
      const style = copy.length > 0 ? Object.freeze(Object.fromEntries(copy)) : undefined;
      pen = { style, after: new Map() };
      this.makeRoom();
      this.byKey.set(key, pen);
    }
    return pen;
  }

  /** Works out where an SGR leads from `pen`, and notes that in `pen.after`. */
  learn(pen: Pen, parameters: string): Pen {
    this.makeRoom();
    const next = this.of(applySgr(pen.style ?? {}, parameters));
    // The key is copied, as a slice would keep its whole line in memory.
    pen.after.set(Buffer.from(parameters).toString(), next);
    return next;
  }

  private makeRoom(): void {
    if (++this.remembered <= MAX_REMEMBERED) return;
    for (const pen of this.byKey.values()) pen.after.clear();
    this.byKey.clear();
    this.remembered = 0;
  }
}
