import type { Account, Panel } from 'mudlark/plugin-sdk';
import type { ChannelsHub } from './prefs.js';

/** The panels of channels: one for each name in each world. */
export class Panels {
  private readonly open = new Set<Panel>();

  constructor(private readonly hub: ChannelsHub) {
    hub.signals.on('plugin-list-changed', () => {
      this.close(({ account }) => !hub.plugins.isEnabled('channels', account));
    });
  }

  /** Opens it if need be. */
  get(account: Account | undefined, name: string): Panel {
    const { prefs, conversations } = this.hub;
    const side = prefs.get('side', account);
    const size = prefs.get(side === 'right' ? 'columns' : 'rows', account);
    const placement = side === 'tab' ? undefined : { side, size };
    const panel = conversations.panel({ name, account, placement });
    if (!this.open.has(panel)) this.close(({ isOpen }) => !isOpen);
    this.open.add(panel);
    return panel;
  }

  close(isUnwanted: (panel: Panel) => boolean): void {
    for (const panel of [...this.open].filter(isUnwanted)) {
      this.open.delete(panel);
      panel.dispose();
    }
  }
}
