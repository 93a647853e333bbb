import type { Region } from '../drawing/region.js';

/** A key, and what it does. A click on the hint presses the key. */
export type Hint = readonly [key: string, label: string];

/** Whatever takes the keyboard from the input line for a while: a dialog, or a search. */
export interface Layer {
  readonly hints: readonly Hint[];
  /** Takes keys exactly as they come. Otherwise Ctrl-C is Escape, and the keypad's Enter is Enter. */
  readonly isRaw?: boolean;
  onKey(key: string, sequence: string): void;
  onPaste?(text: string): void;
  onClose?(): void;
  /** A dialog draws on the screen, and a search in place of the input line. */
  draw(screen: Region, inputLine: Region): void;
}

export class LayerStack {
  private layers: readonly Layer[] = [];

  constructor(private readonly onChange: () => void) {}

  get top(): Layer | undefined {
    return this.layers.at(-1);
  }

  open(layer: Layer): void {
    this.layers = [...this.layers, layer];
    this.onChange();
  }

  close(layer: Layer): void {
    if (!this.layers.includes(layer)) return;
    this.layers = this.layers.filter((other) => other !== layer);
    layer.onClose?.();
    this.onChange();
  }
}
