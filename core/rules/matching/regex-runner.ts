import { inject, service } from '../../kernel/service.js';
import type { RuleRecord } from '../rule-record.js';
import { Watchdog } from '../watchdog.js';
import { roughSafeLength, safeLength } from './safe-length.js';
import { RegexReader } from './syntax.js';

/** Runs rules' regexes, under a time-out wherever one is not sure to be quick. */
@service()
export class RegexRunner {
  readonly reader = new RegexReader();
  private readonly roughLengths = new WeakMap<RegExp, number>();
  private readonly safeLengths = new WeakMap<RegExp, number>();

  constructor(@inject(Watchdog) private readonly watchdog: Watchdog) {}

  /** Calls `search`, which runs `regex` on `text`. Throws if the rule had to be disabled. */
  run<Result>(rule: RuleRecord, regex: RegExp, text: string, search: () => Result): Result {
    return this.isQuick(regex, text.length) ? search() : this.watchdog.limitRegex(rule, search);
  }

  private isQuick(regex: RegExp, length: number): boolean {
    const rough = this.roughLengths.get(regex) ?? roughSafeLength(regex);
    this.roughLengths.set(regex, rough);
    return length <= rough || length <= this.safeLengthOf(regex);
  }

  private safeLengthOf(regex: RegExp): number {
    let length = this.safeLengths.get(regex);
    if (length === undefined) {
      length = this.reader.read(regex, (pattern) => safeLength(pattern, regex.flags)) ?? -1;
      this.safeLengths.set(regex, length);
    }
    return length;
  }
}
