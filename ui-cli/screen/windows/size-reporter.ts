import type { Frontend } from '../../../core/index.js';
import type { Conversation, Size } from '../../../plugin-sdk/index.js';

/** A terminal that has kept its size for this many milliseconds is done being resized. */
const SETTLING_TIME = 150;

/** The size of each conversation's pane, and under `undefined`, that of a new tab. */
export type PaneSizes = ReadonlyMap<Conversation | undefined, Size>;

/** Tells the hub the sizes of the panes, but none of the sizes on the way through a resize. */
export class SizeReporter {
  private reported: PaneSizes = new Map();
  private settling: NodeJS.Timeout | undefined;

  constructor(
    private readonly frontend: Frontend,
    private readonly redraw: () => void,
  ) {}

  onResize(): void {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.settling = undefined;
      this.redraw();
    }, SETTLING_TIME);
  }

  report(sizes: PaneSizes): void {
    if (this.settling) return;
    const { reported } = this;
    this.reported = sizes;
    for (const [conversation, size] of sizes) {
      const { columns, rows } = reported.get(conversation) ?? {};
      if (columns !== size.columns || rows !== size.rows) this.frontend.setSize(size, conversation);
    }
  }

  dispose(): void {
    clearTimeout(this.settling);
  }
}
