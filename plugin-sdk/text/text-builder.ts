import { NO_SPANS, type Style, type StyledText } from './styled-text.js';

/** Gathers styled text from left to right. */
export class TextBuilder {
  private text = '';
  private spans: { start: number; end: number; style: Style }[] | undefined;

  add(text: string, style: Style | undefined): void {
    const start = this.text.length;
    this.text += text;
    if (!style) return;
    const end = this.text.length;
    const last = this.spans?.at(-1);
    if (last?.end === start && last.style === style) last.end = end;
    else if (this.spans) this.spans.push({ start, end, style });
    else this.spans = [{ start, end, style }];
  }

  finish(): StyledText {
    const { text, spans = NO_SPANS } = this;
    if (text.includes('\b')) return withBackspacesApplied(text, spans);
    // An array that has grown has room to spare, which the scrollback would keep.
    return { text, spans: spans.length > 1 ? spans.slice() : spans };
  }
}

/** Each backspace erases the character before it, but never a line's end. */
function withBackspacesApplied(text: string, spans: StyledText['spans']): StyledText {
  const characters: string[] = [];
  const styles: (Style | undefined)[] = [];
  let offset = 0;
  let spanIndex = 0;
  for (const character of text) {
    while ((spans[spanIndex]?.end ?? Infinity) <= offset) spanIndex++;
    const span = spans[spanIndex];
    if (character !== '\b') {
      characters.push(character);
      styles.push(span && span.start <= offset ? span.style : undefined);
    } else if (characters.at(-1) !== '\n') {
      characters.pop();
      styles.pop();
    }
    offset += character.length;
  }
  const builder = new TextBuilder();
  characters.forEach((character, index) => builder.add(character, styles[index]));
  return builder.finish();
}
