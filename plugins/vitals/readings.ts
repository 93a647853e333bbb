import type { Color } from 'mudlark/plugin-sdk';

export interface Vital {
  readonly label: string;
  readonly value: number;
  readonly max: number;
  readonly color: Color;
}

/** The usual vitals in the order shown, with what games call them. Others follow, in cyan. */
const KNOWN = [
  { label: 'HP', color: 2, names: ['hp', 'health', 'hit', 'hits', 'hitpoints'] },
  { label: 'Mana', color: 4, names: ['mana'] },
  // Mana in Iron Realms games, but movement in MUME.
  { label: 'MP', color: 12, names: ['mp'] },
  { label: 'SP', color: 5, names: ['sp'] },
  { label: 'Moves', color: 3, names: ['moves', 'move', 'movement', 'mv'] },
  { label: 'Stamina', color: 3, names: ['stamina'] },
  { label: 'EP', color: 3, names: ['ep'] },
  { label: 'WP', color: 5, names: ['wp'] },
  { label: 'Enemy', color: 1, names: ['opponenthealth'] },
];
const OTHER_COLOR = 6;

// A server can invent names without end.
const MOST_NAMES = 200;
const LONGEST_NAME = 24;

/** The numbers that one source has given. A vital is a number that comes with its maximum. */
export class Readings {
  private readonly numbers = new Map<string, number>();
  private readonly highest = new Map<string, number>();

  /** With `guessesMax`, the highest value so far stands in for a maximum that is not given. */
  constructor(private readonly guessesMax = false) {}

  /** Games send only what has changed, so earlier numbers stay. */
  add(fields: Readonly<Record<string, unknown>>): void {
    for (const [key, written] of Object.entries(fields)) {
      const value = numberOf(written);
      if (value === undefined || key.length > LONGEST_NAME) continue;
      const name = nameOf(key);
      if (this.numbers.size >= MOST_NAMES && !this.numbers.has(name)) continue;
      this.numbers.set(name, value);
      if (this.guessesMax) this.highest.set(name, Math.max(value, this.highest.get(name) ?? 0));
    }
  }

  vitals(): Vital[] {
    const vitals = new Map<string, Vital>();
    for (const name of new Set([...KNOWN.flatMap(({ names }) => names), ...this.numbers.keys()])) {
      const value = this.numbers.get(name);
      const max = this.numbers.get(`max${name}`) ?? this.highest.get(name) ?? 0;
      if (value === undefined || max <= 0 || name.startsWith('max')) continue;
      const known = KNOWN.find(({ names }) => names.includes(name));
      const label = known?.label ?? name.toUpperCase();
      vitals.set(label, { label, value, max, color: known?.color ?? OTHER_COLOR });
    }
    return [...vitals.values()];
  }
}

/** Reads `maxhp`, `max_hp`, `hpMax` and `HP_MAX` alike. */
function nameOf(key: string): string {
  const name = key.toLowerCase().replace(/[\s_.-]/g, '');
  return name.endsWith('max') ? `max${name.slice(0, -'max'.length)}` : name;
}

/** MSDP and Iron Realms send numbers as text, and a prompt may group their digits. */
function numberOf(written: unknown): number | undefined {
  const isNumeral = typeof written === 'string' && /^\s*-?\d[\d,]*(\.\d+)?%?\s*$/.test(written);
  const value = isNumeral ? Number.parseFloat(written.replaceAll(',', '')) : written;
  return typeof value === 'number' && Number.isFinite(value) ? Math.round(value) : undefined;
}
