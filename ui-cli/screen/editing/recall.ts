import type { LineEditor } from './line-editor.js';

/** Steps an editor through the past lines that start with what was typed in it. */
export class Recall {
  /** Those lines, oldest first and ending with what was typed, and the one on show. */
  private place: { readonly lines: readonly string[]; index: number } | undefined;

  constructor(private readonly pastLines: () => readonly string[]) {}

  step(editor: LineEditor, direction: 1 | -1): void {
    if (this.place?.lines[this.place.index] !== editor.text) {
      const isKept = editor.selection?.[0] === 0 && editor.selection[1] === editor.text.length;
      const typed = isKept ? '' : editor.text;
      const lines = this.pastLines().filter(
        (line) => line !== '' && line !== editor.text && line.startsWith(typed),
      );
      this.place = { lines: [...lines, editor.text], index: lines.length };
    }
    const line = this.place.lines[this.place.index + direction];
    if (line !== undefined) {
      this.place.index += direction;
      editor.set(line);
    }
    // Back at what was typed, the next step starts from the history as it is by then.
    if (this.place.index === this.place.lines.length - 1) this.reset();
  }

  reset(): void {
    this.place = undefined;
  }
}
