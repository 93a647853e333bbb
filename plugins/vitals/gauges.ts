import type { Account, Indicator } from 'mudlark/plugin-sdk';
import type { VitalsHub } from './prefs.js';
import { Readings, type Vital } from './readings.js';

export type Source = 'prompt' | 'gmcp' | 'msdp';

const MOST_GAUGES = 8;
const RED = 1;

/** The gauges of one connection. */
export class Gauges {
  /** Games may tell the same in several ways, so the first of these that has vitals is shown. */
  private readonly sources: Record<Source, Readings> = {
    prompt: new Readings(true),
    gmcp: new Readings(),
    msdp: new Readings(),
  };
  private shown: { vital: Vital; indicator: Indicator }[] = [];

  constructor(
    private readonly hub: VitalsHub,
    private readonly account: Account,
  ) {}

  get vitals(): Vital[] {
    return this.shown.map(({ vital }) => vital);
  }

  read(source: Source, fields: Readonly<Record<string, unknown>>): void {
    this.sources[source].add(fields);
    this.refresh();
  }

  forgetPrompt(): void {
    this.sources.prompt = new Readings(true);
    this.refresh();
  }

  refresh(): void {
    const vitals = this.wanted();
    // Indicators stand in order of age, so those after a newcomer are added anew.
    const firstMoved = this.shown.findIndex(({ vital }, n) => vital.label !== vitals[n]?.label);
    if (firstMoved !== -1) this.removeFrom(firstMoved);

    this.shown = vitals.map((vital, n) => {
      const { account } = this;
      const former = this.shown[n];
      if (!former) return { vital, indicator: this.hub.indicators.add({ ...vital, account }) };
      if (!isSame(former.vital, vital)) former.indicator.update(vital);
      return { vital, indicator: former.indicator };
    });
  }

  dispose(): void {
    this.removeFrom(0);
  }

  private removeFrom(position: number): void {
    for (const { indicator } of this.shown.splice(position)) indicator.dispose();
  }

  private wanted(): Vital[] {
    const { prefs } = this.hub;
    const hidden = prefs.get('hidden', this.account).map((label) => label.toLowerCase());
    const lowShare = prefs.get('low', this.account) / 100;
    const isLow = ({ label, value, max }: Vital): boolean =>
      label === 'HP' && value < max * lowShare;
    const bySource = Object.values(this.sources).map((readings) => readings.vitals());
    return (bySource.find((vitals) => vitals.length > 0) ?? [])
      .filter(({ label }) => !hidden.includes(label.toLowerCase()))
      .slice(0, MOST_GAUGES)
      .map((vital) => (isLow(vital) ? { ...vital, color: RED } : vital));
  }
}

function isSame(a: Vital, b: Vital): boolean {
  return a.value === b.value && a.max === b.max && a.color === b.color;
}
