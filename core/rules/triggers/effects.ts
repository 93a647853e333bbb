import {
  joinText,
  sliceText,
  type Span,
  type Style,
  styled,
  type StyledText,
  type TextLike,
} from '../../../plugin-sdk/index.js';

interface Stretch {
  readonly start: number;
  readonly end: number;
}

type Highlight = Stretch & { readonly type: 'highlight'; readonly style: Style };
type Replacement = Stretch & { readonly type: 'replace'; readonly text: TextLike };

/** Something that a trigger asks to be done to its line. */
export type Effect = Highlight | Replacement | { readonly type: 'gag' | 'stop' };

/** Makes all the changes at once, so that many on a long line take no longer than its length. */
export function applyEffects(source: StyledText, effects: readonly Effect[]): StyledText {
  const highlights = effects.filter((effect) => effect.type === 'highlight');
  const replacements = effects.filter((effect) => effect.type === 'replace');
  const painted = highlights.length > 0 ? paint(source, highlights) : source;
  return replacements.length > 0 ? replace(painted, replacements) : painted;
}

export function styleAt({ spans }: StyledText, offset: number): Style | undefined {
  const span = spans[firstSpanPast(spans, offset)];
  return span && span.start <= offset ? span.style : undefined;
}

/** Of two highlights that set the same attribute, the earlier wins. */
function paint({ text, spans }: StyledText, highlights: readonly Highlight[]): StyledText {
  const layers = [...spans, ...highlights.toReversed()];
  const cuts = [...new Set(layers.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const cutNumbers = new Map(cuts.map((offset, index) => [offset, index]));
  const styles = new Array<Style | undefined>(cuts.length);
  for (const { start, end, style } of layers) {
    for (let index = cutNumbers.get(start) ?? 0; (cuts[index] ?? end) < end; index++) {
      styles[index] = { ...styles[index], ...style };
    }
  }
  const painted = cuts.flatMap((start, index) => {
    const style = styles[index];
    return style ? [{ start, end: cuts[index + 1] ?? start, style }] : [];
  });
  return { text, spans: painted };
}

/** New text takes the style of the text that it replaces, under any of its own. */
function replace(source: StyledText, replacements: readonly Replacement[]): StyledText {
  const pieces: StyledText[] = [];
  let copied = 0;
  for (const { start, end, text } of withoutOverlaps(replacements, source.text.length)) {
    if (start < copied) continue;
    pieces.push(cut(source, copied, start), styled(text, styleAt(source, start)));
    copied = end;
  }
  return joinText([...pieces, cut(source, copied, source.text.length)]);
}

function withoutOverlaps(replacements: readonly Replacement[], length: number): Replacement[] {
  const taken = new Uint8Array(length);
  const kept = replacements.filter(({ start, end }) => {
    if (taken.subarray(start, end).includes(1)) return false;
    taken.fill(1, start, end);
    return true;
  });
  return kept.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Unlike `sliceText`, it does not walk the spans before the stretch. */
function cut({ text, spans }: StyledText, from: number, to: number): StyledText {
  const near = spans.slice(firstSpanPast(spans, from), firstSpanPast(spans, to) + 1);
  return sliceText({ text, spans: near }, from, to);
}

function firstSpanPast(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((spans[middle]?.end ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
