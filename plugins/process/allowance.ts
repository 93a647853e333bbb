const LINES_A_SECOND = 10_000;
/** A plugin that answers each event is not flooding, however fast the events come. */
const LINES_AN_EVENT = 10;
/** A long line counts as one for each so many characters. */
const USUAL_LINE = 1024;

/** How much more a child may write before that counts as a flood. */
export class Allowance {
  private lines = LINES_A_SECOND;
  private second: number;

  constructor(private readonly now: () => number) {
    this.second = Math.floor(now() / 1000);
  }

  noteEvent(): void {
    this.renew();
    this.lines += LINES_AN_EVENT;
  }

  /** Says whether the line is within it. */
  spend(line: string): boolean {
    this.renew();
    this.lines -= 1 + Math.floor(line.length / USUAL_LINE);
    return this.lines >= 0;
  }

  /** What events have earned halves each second, so that a quiet listener saves up no flood. */
  private renew(): void {
    const second = Math.floor(this.now() / 1000);
    const elapsed = Math.abs(second - this.second);
    if (elapsed > 0) this.lines = Math.max(this.lines / 2 ** elapsed, LINES_A_SECOND);
    this.second = second;
  }
}
