import { graphemesOf } from './graphemes.js';

/** A line that is being typed. */
export class Draft {
  text = '';
  cursor = 0;

  get previousCharacter(): number {
    return this.cursor - (graphemesOf(this.text.slice(0, this.cursor)).at(-1)?.length ?? 0);
  }

  get nextCharacter(): number {
    return this.cursor + (graphemesOf(this.text.slice(this.cursor))[0]?.length ?? 0);
  }

  get previousWord(): number {
    return this.text.slice(0, this.cursor).trimEnd().lastIndexOf(' ') + 1;
  }

  get nextWord(): number {
    return this.cursor + (/^\s*\S*/.exec(this.text.slice(this.cursor))?.[0].length ?? 0);
  }

  set(text: string): void {
    this.text = text;
    this.cursor = text.length;
  }

  insert(text: string): void {
    const isAtEnd = this.cursor === this.text.length;
    // Appending leaves a long paste uncopied.
    if (isAtEnd) this.text += text;
    else this.text = this.text.slice(0, this.cursor) + text + this.text.slice(this.cursor);
    this.cursor += text.length;
  }

  /** Removes the text between the cursor and an offset, and gives it. */
  cutTo(offset: number): string {
    const start = Math.min(this.cursor, offset);
    const end = Math.max(this.cursor, offset);
    const cut = this.text.slice(start, end);
    this.text = this.text.slice(0, start) + this.text.slice(end);
    this.cursor = start;
    return cut;
  }
}
