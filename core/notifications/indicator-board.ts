import type { Indicator, Indicators, IndicatorState } from '../../plugin-sdk/index.js';
import { printableName, printableText } from '../conversations/printable.js';
import type { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { SignalBus } from '../signals/signal-bus.js';

/** The status items and gauges that plugins show. */
@service()
export class IndicatorBoard {
  private readonly shown = new Set<{ readonly owner: Owner; state: IndicatorState }>();

  constructor(@inject(SignalBus) private readonly signals: SignalBus) {}

  view(owner: Owner): Indicators {
    return {
      add: (state) => this.add(owner, state),
      list: (account) =>
        [...this.shown]
          .filter((item) => !item.owner.isSuspendedIn(account))
          .map((item) => item.state)
          .filter((state) => !state.account || state.account === account),
    };
  }

  private add(owner: Owner, state: IndicatorState): Indicator {
    const item = { owner, state };
    const { dispose } = owner.own('indicator', () => {
      this.shown.delete(item);
      this.signals.emit('indicators-changed', {});
    });
    const update = (change: Partial<IndicatorState>): void => {
      const { label, text, ...rest } = { ...item.state, ...change };
      item.state = { ...rest, label: printableName(label), text: text && printableText(text) };
      this.signals.emit('indicators-changed', {});
    };
    this.shown.add(item);
    update({});
    return { dispose, update };
  }
}
