import { type Account, pref, type Prefs } from '../../plugin-sdk/index.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { PrefStore } from '../prefs/pref-store.js';

const PREFS = {
  enabled: pref.bool({ label: 'Reconnect when a connection is lost', default: true }),
  firstDelay: pref.int({ label: 'Seconds before the first try', default: 2, min: 1, max: 3600 }),
  longestDelay: pref.int({
    label: 'Most seconds between tries',
    default: 300,
    min: 1,
    max: 86_400,
  }),
};

/** Spreads out the clients that one server dropped. Below a third, so that delays still grow. */
const JITTER = 0.2;

/** How long to wait before connecting again. */
@service()
export class ReconnectPolicy {
  private readonly prefs: Prefs<typeof PREFS>;

  constructor(@inject(PrefStore) prefs: PrefStore, @inject(Owner) core: Owner) {
    this.prefs = prefs.declare(core, '/core/reconnect', PREFS);
  }

  /** Milliseconds, doubling with each earlier failure in a row, or nothing if the user wants no retry. */
  delayAfter(failures: number, account: Account): number | undefined {
    if (!this.prefs.get('enabled', account)) return undefined;
    const doubled = this.prefs.get('firstDelay', account) * 2 ** failures;
    const seconds = Math.min(doubled, this.prefs.get('longestDelay', account));
    return 1000 * seconds * (1 + JITTER * (2 * Math.random() - 1));
  }
}
