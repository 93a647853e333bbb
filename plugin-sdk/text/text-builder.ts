import { NO_SPANS, type Style, type StyledText } from './styled-text.js';

/** Gathers styled text from left to right. */
export class TextBuilder {
  private text = '';
  private readonly spans: { start: number; end: number; style: Style }[] = [];

  add(text: string, style: Style | undefined): void {
    const start = this.text.length;
    this.text += text;
    if (!style) return;
    const last = this.spans.at(-1);
    if (last?.end === start && last.style === style) last.end = this.text.length;
    else this.spans.push({ start, end: this.text.length, style });
  }

  finish(): StyledText {
    const { text, spans } = this;
    if (text.includes('\b')) return withBackspacesApplied(text, spans);
    return { text, spans: spans.length > 0 ? spans : NO_SPANS };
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
