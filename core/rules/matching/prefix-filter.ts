/** Literals are hashed in steps of this many code units. */
const STEP = 4;
const OPENING_BITS = 12;
const PREFIX_BITS = 17;
/** Multiplying by this spreads a hash into its top bits (Knuth's multiplicative hashing). */
const SPREAD = 0x9e3779b1;

/**
 * Finds the few places in a text where one of many literals may start. It counts hashes of the
 * literals' prefixes, and so rules a place out far faster than following pointers through a tree.
 */
export class PrefixFilter {
  /** By the first step alone, whose hash rolls along the text. */
  private readonly openings = new Uint32Array(2 ** OPENING_BITS);
  /** By each longer prefix of whole steps, and by its complement where a literal has no further step. */
  private readonly prefixes = new Uint32Array(2 ** PREFIX_BITS);
  /** While a literal is shorter than a step, no place can be ruled out. */
  private shortLiterals = 0;

  count(literal: string, change: 1 | -1): void {
    if (literal.length < STEP) {
      this.shortLiterals += change;
      return;
    }
    let hash = 0;
    for (let at = 0; at < STEP; at++) hash = rolled(hash, literal.charCodeAt(at));
    adjust(this.openings, hash, change);
    for (let at = STEP; at + STEP <= literal.length; at += STEP) {
      hash = extended(hash, literal, at);
      adjust(this.prefixes, bucketOf(hash), change);
    }
    adjust(this.prefixes, bucketOf(~hash), change);
  }

  /** The first such place from `from` on, or -1. */
  nextStart(text: string, from: number): number {
    if (this.shortLiterals > 0) return from < text.length ? from : -1;
    const { openings } = this;
    let hash = 0;
    for (let last = from; last < text.length; last++) {
      hash = rolled(hash, text.charCodeAt(last));
      const start = last + 1 - STEP;
      if (openings[hash] !== 0 && start >= from && this.goesOn(hash, text, last + 1)) return start;
    }
    return -1;
  }

  private goesOn(opening: number, text: string, from: number): boolean {
    const { prefixes } = this;
    let hash = opening;
    for (let at = from; prefixes[bucketOf(~hash)] === 0; at += STEP) {
      if (at + STEP > text.length) return false;
      hash = extended(hash, text, at);
      if (prefixes[bucketOf(hash)] === 0) return false;
    }
    return true;
  }
}

/** A hash of the last step's code units: each new one shifts a part of it out. */
function rolled(hash: number, codeUnit: number): number {
  return ((hash << (OPENING_BITS / STEP)) ^ codeUnit) & ((1 << OPENING_BITS) - 1);
}

function extended(hash: number, text: string, from: number): number {
  let longer = hash;
  for (let at = from; at < from + STEP; at++) longer = Math.imul(longer, 131) ^ text.charCodeAt(at);
  return longer;
}

function bucketOf(hash: number): number {
  return Math.imul(hash, SPREAD) >>> (32 - PREFIX_BITS);
}

function adjust(counts: Uint32Array, bucket: number, change: number): void {
  counts[bucket] = (counts[bucket] ?? 0) + change;
}
