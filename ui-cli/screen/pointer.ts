import type { Canvas, Point } from './drawing/canvas.js';
import type { MouseEvent } from './tty/input-decoder.js';

const WHEEL_ROWS = 3;

/** Hands the mouse's events to whatever the last frame drew under it. */
export class Pointer {
  canvas: Canvas | undefined;
  private at: Point | undefined;
  private pressed: (Point & { description: string | undefined }) | undefined;

  /** What a click would do now. */
  descriptionOn(canvas = this.canvas): string | undefined {
    return this.at && canvas?.targetAt(this.at, 'describe')?.describe?.(this.at);
  }

  /** Returns whether anything may look different. */
  handle({ action, x, y }: MouseEvent): boolean {
    const before = this.descriptionOn();
    this.at = { x, y };
    const description = this.descriptionOn();
    if (action === 'move') return description !== before;

    if (action === 'press') this.pressed = { x, y, description };
    else if (action === 'release') this.release(this.at, description);
    else {
      const rows = action === 'wheel-up' ? -WHEEL_ROWS : WHEEL_ROWS;
      this.canvas?.targetAt(this.at, 'scroll')?.scroll?.(rows);
    }
    return true;
  }

  /** The pointer is left alone once the user types. */
  rest(): void {
    this.at = undefined;
  }

  /** A link that has slid under the pointer since the press is not the one that the user meant. */
  private release(point: Point, description: string | undefined): void {
    const { pressed } = this;
    this.pressed = undefined;
    if (pressed?.y !== point.y || pressed.description !== description) return;
    this.canvas?.targetAt(pressed, 'click')?.click?.(pressed);
  }
}
