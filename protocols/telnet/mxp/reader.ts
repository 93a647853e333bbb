import { joinText, type AnsiDecoder, type StyledText } from 'mudlark/plugin-sdk';
import { Definitions } from './definitions.js';
import { LineParser, type MxpState } from './line-parser.js';
import type { Tag } from './syntax.js';

const MAY_HOLD_MARKUP = /[<&]|\x1b\[\d*z/;

/** A server asks two things; more on one line would only make us flood it. */
const MAX_QUERIES_A_LINE = 8;

/** Reads the MUD eXtension Protocol line by line, and keeps what lasts between lines. */
export class MxpReader {
  private readonly definitions = new Definitions();
  private state: MxpState = { defaultMode: 'open', open: [], expanded: 0 };
  /** How many of the unfinished line's queries have been passed on. */
  private asked = 0;

  constructor(private readonly onQuery: (tag: Tag) => void) {}

  /** Whether a line needs `read`. Most do not, and are quicker without. */
  concerns(source: string): boolean {
    return this.state.open.length > 0 || MAY_HOLD_MARKUP.test(source);
  }

  read(source: string, ansi: AnsiDecoder): StyledText[] {
    const parser = new LineParser(this.state, this.definitions, ansi, false);
    const { lines, queries, state } = parser.parse(source);
    this.ask(queries);
    this.asked = 0;
    this.state = state;
    return lines;
  }

  /** Reads a line that has not ended. Its queries are passed on, as the server may be waiting. */
  preview(source: string, ansi: AnsiDecoder): StyledText {
    const { lines, queries } = new LineParser(this.state, this.definitions, ansi, true).parse(
      source,
    );
    this.ask(queries);
    return joinText(lines, ' ');
  }

  private ask(queries: readonly Tag[]): void {
    for (const query of queries.slice(this.asked, MAX_QUERIES_A_LINE)) this.onQuery(query);
    this.asked = Math.max(this.asked, queries.length);
  }
}
