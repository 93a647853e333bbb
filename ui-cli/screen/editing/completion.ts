import type { Offer } from './candidates.js';
import type { LineEditor } from './line-editor.js';

/** One run of presses of Tab, which steps through the candidates for a word. */
export class Completion {
  index = -1;
  private readonly typed: string;
  private left: { text: string; cursor: number };

  constructor(
    private readonly editor: LineEditor,
    private readonly offer: Offer,
  ) {
    this.typed = editor.text.slice(offer.start, editor.cursor);
    this.left = { text: editor.text, cursor: editor.cursor };
  }

  get candidates(): readonly string[] {
    return this.offer.candidates;
  }

  /** Whether the editor is as this left it, with a choice still to make. */
  isUnderWay({ text, cursor }: LineEditor): boolean {
    return this.candidates.length > 1 && text === this.left.text && cursor === this.left.cursor;
  }

  /** After the last candidate comes what was typed. */
  step(direction: 1 | -1): void {
    const { editor, candidates, offer } = this;
    const stops = candidates.length + 1;
    this.index = ((this.index + 1 + direction + stops) % stops) - 1;
    const candidate = candidates[this.index];
    editor.replace(offer.start, editor.cursor, candidate ? offer.finish(candidate) : this.typed);
    this.left = { text: editor.text, cursor: editor.cursor };
  }
}
