type Range = readonly [start: number, end: number];

const NO_DATA: readonly Range[] = [];

/**
 * A command line that remembers which of its parts are only data. Text from the network is data:
 * it is never read as a command, separator, option or alias name, wherever it is passed on to.
 */
export class Input {
  private constructor(
    readonly text: string,
    private readonly data: readonly Range[],
  ) {}

  /** Takes a string as the user's own words, with all their syntax. */
  static from(line: string | Input): Input {
    return typeof line === 'string' ? new Input(line, NO_DATA) : line;
  }

  /** Takes a string as data. */
  static data(text: string): Input {
    return new Input(text, text === '' ? [] : [[0, text.length]]);
  }

  static join(parts: readonly (string | Input)[]): Input {
    let text = '';
    const data: Range[] = [];
    for (const part of parts.map(Input.from)) {
      for (const [start, end] of part.data) data.push([start + text.length, end + text.length]);
      text += part.text;
    }
    return new Input(text, data);
  }

  /** Whether any character from `start` up to `end` is data. */
  hasData(start = 0, end = this.text.length): boolean {
    if (this.data.length === 0) return false;
    const range = this.data[this.firstRangePast(start)];
    return range !== undefined && range[0] < end;
  }

  /** Whether `syntax` stands at `index`, and is not data. */
  startsWith(syntax: string, index = 0): boolean {
    return this.text.startsWith(syntax, index) && !this.hasData(index, index + syntax.length);
  }

  /** Where `syntax` next stands outside data, or -1. */
  indexOf(syntax: string, from = 0): number {
    let index = this.text.indexOf(syntax, from);
    while (index !== -1 && this.hasData(index, index + syntax.length)) {
      index = this.text.indexOf(syntax, index + 1);
    }
    return index;
  }

  slice(from: number, to = this.text.length): Input {
    if (this.data.length === 0) return new Input(this.text.slice(from, to), NO_DATA);
    const data: Range[] = [];
    for (let index = this.firstRangePast(from); from < to; index++) {
      const range = this.data[index];
      if (!range || range[0] >= to) break;
      data.push([Math.max(range[0], from) - from, Math.min(range[1], to) - from]);
    }
    return new Input(this.text.slice(from, to), data);
  }

  /** Splits at each `separator` outside data. An empty separator splits nothing. */
  split(separator: string): Input[] {
    const parts: Input[] = [];
    let start = 0;
    let end = separator === '' ? -1 : this.indexOf(separator);
    while (end !== -1) {
      parts.push(this.slice(start, end));
      start = end + separator.length;
      end = this.indexOf(separator, start);
    }
    return [...parts, this.slice(start)];
  }

  /** The stretches of syntax and of data, in order. */
  parts(): { text: string; isData: boolean }[] {
    const parts = [];
    let covered = 0;
    for (const [start, end] of this.data) {
      parts.push({ text: this.text.slice(covered, start), isData: false });
      parts.push({ text: this.text.slice(start, end), isData: true });
      covered = end;
    }
    parts.push({ text: this.text.slice(covered), isData: false });
    return parts.filter((part) => part.text !== '');
  }

  toString(): string {
    return this.text;
  }

  private firstRangePast(offset: number): number {
    let low = 0;
    let high = this.data.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.data[middle]?.[1] ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A template tag whose holes are data: ``conversation.run(command`/msg ${who} hello`)``. */
export function command(syntax: TemplateStringsArray, ...holes: (string | number)[]): Input {
  return Input.join(syntax.flatMap((piece, n) => [piece, Input.data(String(holes[n] ?? ''))]));
}
