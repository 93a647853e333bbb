import { type Input, UserError } from '../../plugin-sdk/index.js';

/** Reads a command line piece by piece. Spaces, quotes and dashes that are data have no meaning. */
export class Scanner {
  private position: number;

  constructor(
    private readonly input: Input,
    start = 0,
  ) {
    this.position = start;
    this.skipSpaces();
  }

  get offset(): number {
    return this.position;
  }

  get atEnd(): boolean {
    return this.position >= this.input.text.length;
  }

  /** The next word, without taking it, unless part of it is data. */
  peekKeyword(): string | undefined {
    const end = this.endOfWord(this.position);
    if (this.atEnd || this.input.hasData(this.position, end)) return undefined;
    return this.input.text.slice(this.position, end);
  }

  /** A run without spaces, or text in double quotes, in which `\"` and `\\` are escapes. */
  word(): string {
    if (!this.isAt(this.position, '"')) return this.takeUpTo(this.endOfWord(this.position)).text;
    const quoted = this.takeUpTo(this.endOfQuoted());
    return quoted
      .slice(1, quoted.text.length - 1)
      .parts()
      .map(({ text, isData }) => (isData ? text : text.replace(/\\(["\\])/g, '$1')))
      .join('');
  }

  /** A regex, a quoted text or a word, as written. */
  pattern(): Input {
    if (this.isAt(this.position, '/')) return this.takeUpTo(this.endOfWord(this.endOfRegex()));
    if (this.isAt(this.position, '"')) return this.takeUpTo(this.endOfQuoted());
    return this.takeUpTo(this.endOfWord(this.position));
  }

  rest(): Input {
    return this.takeUpTo(this.input.text.length);
  }

  private takeUpTo(end: number): Input {
    const taken = this.input.slice(this.position, end);
    this.position = end;
    this.skipSpaces();
    return taken;
  }

  private skipSpaces(): void {
    while (this.isSpace(this.position)) this.position++;
  }

  private endOfWord(from: number): number {
    let end = from;
    while (end < this.input.text.length && !this.isSpace(end)) end++;
    return end;
  }

  /** A quote closes only at the end of a word, so that `"says "hi" twice"` needs few escapes. */
  private endOfQuoted(): number {
    for (let at = this.position + 1; at < this.input.text.length; at++) {
      if (this.isAt(at, '\\') && !this.input.hasData(at + 1, at + 2)) at++;
      else if (this.isAt(at, '"') && this.isWordEnd(at + 1)) return at + 1;
    }
    throw new UserError('A closing " is missing.');
  }

  private endOfRegex(): number {
    let inClass = false;
    for (let at = this.position + 1; at < this.input.text.length; at++) {
      if (this.isAt(at, '\\')) at++;
      else if (this.isAt(at, '[')) inClass = true;
      else if (this.isAt(at, ']')) inClass = false;
      else if (this.isAt(at, '/') && !inClass) return at + 1;
    }
    throw new UserError('The regex needs a / at its end.');
  }

  private isWordEnd(at: number): boolean {
    return at >= this.input.text.length || this.isSpace(at);
  }

  private isSpace(at: number): boolean {
    return this.isAt(at, ' ') || this.isAt(at, '\t');
  }

  private isAt(at: number, character: string): boolean {
    return this.input.text[at] === character && !this.input.hasData(at, at + 1);
  }
}
