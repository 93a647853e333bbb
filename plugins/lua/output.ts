import {
  type Conversation,
  joinText,
  sliceText,
  type StyledText,
  type TextLike,
  type TriggerMatch,
} from 'mudlark/plugin-sdk';

/**
 * What one run of a script echoes. As in Mudlet, echoes join up until a line feed, and in a trigger
 * the first line goes on the end of the line that matched.
 */
export class Output {
  private pieces: TextLike[] = [];
  private isFirstLine = true;
  private isLineDeleted = false;

  constructor(
    private readonly conversation: Conversation,
    private readonly match?: TriggerMatch,
  ) {}

  write(text: StyledText): void {
    let start = 0;
    for (const { index } of text.text.matchAll(/\n/g)) {
      this.pieces.push(sliceText(text, start, index));
      // Mudlet's scripts start with a line feed to get off the prompt's line.
      this.endLine(!this.isFirstLine);
      start = index + 1;
    }
    this.pieces.push(sliceText(text, start));
  }

  deleteLine(): void {
    this.match?.gag();
    this.isLineDeleted = true;
  }

  close(): void {
    if (this.pieces.length > 0) this.endLine(false);
  }

  private endLine(keepsEmpty: boolean): void {
    const line = joinText(this.pieces);
    const match = this.isFirstLine && !this.isLineDeleted ? this.match : undefined;
    this.pieces = [];
    this.isFirstLine = false;
    if (line.text === '' && !keepsEmpty) return;
    if (match) match.replace(line, match.message.text.length, match.message.text.length);
    else this.conversation.write(line);
  }
}
