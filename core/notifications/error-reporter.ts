import { type Conversation, messageOf, UserError } from '../../plugin-sdk/index.js';
import { Clock } from '../kernel/clock.js';
import type { Identity } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { SourceLocator } from '../plugins/source-locator.js';
import { Notifier } from './notifier.js';

/** A handler that throws on every line must not drown the conversation. */
const MOST_SHOWN = 5;
const QUIET_PERIOD = 10_000;
const MOST_KEPT = 10;

interface Record {
  readonly recent: string[];
  burst: number;
  burstStart: number;
}

/** Shows errors under the name of whoever caused them. */
@service()
export class ErrorReporter {
  private readonly records = new Map<string, Record>();

  constructor(
    @inject(Notifier) private readonly notifier: Notifier,
    @inject(SourceLocator) private readonly locator: SourceLocator,
    @inject(Clock) private readonly clock: Clock,
  ) {}

  /** The message, with the author's file and line where the error is a bug in a plugin. */
  describe(error: unknown): string {
    const place = error instanceof UserError ? undefined : this.locator.locate(error);
    return place ? `${messageOf(error)} (${place.file}:${place.line})` : messageOf(error);
  }

  /** Notes a failure of a plugin's command or action, and gives the error to show for it. */
  blame({ id, name }: Identity, error: unknown): unknown {
    if (error instanceof UserError) return error;
    const { text } = this.note(id, error);
    return new UserError(`${name}: ${text}`, { cause: error });
  }

  report(id: string, name: string, error: unknown, conversation?: Conversation): void {
    const { text, record } = this.note(id, error);
    if (this.clock.monotonic() - record.burstStart > QUIET_PERIOD) {
      record.burst = 0;
      record.burstStart = this.clock.monotonic();
    }
    record.burst++;
    if (record.burst <= MOST_SHOWN) {
      const speaksForItself = id === 'core' && error instanceof UserError;
      this.notifier.show('error', speaksForItself ? text : `${name}: ${text}`, conversation);
    } else if (record.burst === MOST_SHOWN + 1) {
      const notice = `${name} keeps failing. Its next errors are shown only by /debug ${id}.`;
      this.notifier.show('error', notice, conversation);
    }
  }

  recentErrorsOf(id: string): readonly string[] {
    return this.records.get(id)?.recent ?? [];
  }

  private note(id: string, error: unknown): { text: string; record: Record } {
    const text = this.describe(error);
    const record = this.records.get(id) ?? { recent: [], burst: 0, burstStart: -Infinity };
    this.records.set(id, record);
    if (record.recent.push(text) > MOST_KEPT) record.recent.shift();
    this.notifier.debug(id, (error instanceof Error && error.stack) || text);
    return { text, record };
  }
}
