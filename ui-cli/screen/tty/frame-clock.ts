import type { Writable } from 'node:stream';

/** Milliseconds between frames while text streams in. */
const FRAME_INTERVAL = 25;

/** Decides when to draw: once for many changes, and never into output that has backed up. */
export class FrameClock {
  private timer: NodeJS.Timeout | undefined;
  private immediate: NodeJS.Immediate | undefined;
  private isDirty = false;
  private lastFrame = -Infinity;

  constructor(
    private readonly output: Writable,
    private readonly draw: () => void,
  ) {
    output.on('drain', this.tick);
  }

  /** Asks for a frame. This runs for every message, so it does next to nothing when one is due. */
  readonly request = (): void => {
    if (this.isDirty) return;
    this.isDirty = true;
    const wait = this.lastFrame + FRAME_INTERVAL - performance.now();
    this.timer = setTimeout(this.tick, Math.max(0, wait));
  };

  /** Asks for a frame as soon as the input at hand is read: the user is waiting to see it. */
  hurry(): void {
    this.isDirty = true;
    this.immediate ??= setImmediate(this.tick);
  }

  /** Draws now, if anything has changed. */
  readonly tick = (): void => {
    this.cancel();
    if (!this.isDirty || this.output.writableNeedDrain) return;
    this.isDirty = false;
    this.lastFrame = performance.now();
    this.draw();
  };

  dispose(): void {
    this.cancel();
    this.output.off('drain', this.tick);
  }

  private cancel(): void {
    clearTimeout(this.timer);
    clearImmediate(this.immediate);
    this.immediate = undefined;
  }
}
