import type { Writable } from 'node:stream';

/** The least milliseconds between frames, as a rule and during a flood. */
const INTERVAL = 16;
const FLOOD_INTERVAL = 100;
/** With more changes than this in one frame, text goes by faster than anybody reads. */
const FLOOD_CHANGES = 200;

/** Decides when to draw: once for many changes, and never into output that has backed up. */
export class FrameClock {
  private timer: NodeJS.Timeout | undefined;
  private changes = 0;
  private nextFrame = 0;
  private isDisposed = false;

  constructor(
    private readonly output: Writable,
    private readonly draw: () => void,
  ) {
    output.on('drain', this.tick);
  }

  /** Asks for a frame. This runs for every message, so it only counts when one is due already. */
  readonly request = (): void => {
    if (this.changes++ > 0) return;
    this.timer = setTimeout(this.tick, Math.max(0, this.nextFrame - performance.now()));
  };

  /** Draws as soon as the input at hand is read, before any socket is: the user is waiting. */
  hurry(): void {
    this.changes++;
    queueMicrotask(this.tick);
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.timer);
    this.output.off('drain', this.tick);
  }

  private readonly tick = (): void => {
    clearTimeout(this.timer);
    if (this.changes === 0 || this.isDisposed || this.output.writableNeedDrain) return;
    this.nextFrame = performance.now() + (this.changes > FLOOD_CHANGES ? FLOOD_INTERVAL : INTERVAL);
    this.changes = 0;
    this.draw();
  };
}
