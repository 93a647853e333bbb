import {
  type Color,
  joinText,
  type Message,
  type MessageKind,
  restyleText,
  type Span,
  type Style,
  styled,
  type StyledText,
  type TextLike,
} from '../../../plugin-sdk/index.js';
import { widthOf } from '../drawing/glyphs.js';
import { nickStyle, type Theme } from '../drawing/theme.js';

export const TIMESTAMP_WIDTH = '12:00 '.length;
const DAY = 24 * 60 * 60 * 1000;
const NICK_COLUMN = 10;
/** A narrower pane has no room for a column of names. */
const NARROWEST_WITH_COLUMN = 48;
/** A line that is itself indented this little goes on under its first word. */
const OWN_INDENT = /^ {1,16}(?! )/;
const MOST_ADDRESSES = 50;
const ADDRESS = /\bhttps?:\/\/[^\s<>"]*[^\s<>"'.,;:!?)\]]/g;

const SIGNS: Partial<Record<MessageKind, string>> = {
  action: '*',
  event: '·',
  echo: '›',
  info: '•',
  warning: '!',
  error: '×',
};

/** How one pane shows its messages. */
export interface Format {
  readonly theme: Theme;
  readonly width: number;
  readonly indent: number;
  readonly hasTimestamps: boolean;
  readonly isChat: boolean;
}

/** What stands before the first row of a message, and before each later one. */
export function marginsOf(message: Message, format: Format): [StyledText, StyledText] {
  const { theme } = format;
  const time = format.hasTimestamps ? styled(clockTime(message.time), theme.muted) : styled('');
  const blank = (width: number): string => ' '.repeat(time.text.length + width);
  const { sign, speaker, lead } = introductionOf(message, theme);

  if (format.isChat && format.width >= NARROWEST_WITH_COLUMN) {
    const label = sign ?? speaker ?? styled('');
    const padding = ' '.repeat(Math.max(0, NICK_COLUMN - widthOf(label.text, NICK_COLUMN)));
    const rule = styled(' │ ', theme.border);
    return [joinText([time, padding, label, rule, lead]), joinText([blank(NICK_COLUMN), rule])];
  }
  const opening = [...(sign ? [sign, ' '] : []), ...(speaker ? [speaker, ': '] : [])];
  const ownIndent = OWN_INDENT.exec(message.text)?.[0].length ?? 0;
  const indent = sign ? 2 + ownIndent : Math.max(format.indent, ownIndent);
  return [joinText([time, ...opening, lead]), styled(blank(indent))];
}

/** A message's own text, or a part of it, as it is shown. */
export function bodyOf(text: StyledText, kind: MessageKind, theme: Theme): StyledText {
  let body: StyledText = { text: text.text, spans: text.spans.map((span) => adapt(span, theme)) };
  if (text.text.includes('://')) {
    for (const { 0: url, index } of [...text.text.matchAll(ADDRESS)].slice(0, MOST_ADDRESSES)) {
      const end = index + url.length;
      const isLinked = body.spans.some((s) => s.style.link && s.start < end && s.end > index);
      if (!isLinked) body = restyleText(body, index, end, { link: { url }, underline: true });
    }
  }
  return styled(body, kind === 'info' || kind === 'action' ? undefined : styleOf(kind, theme));
}

export function withAnswer(prompt: Message, echo: Message, theme: Theme): Message {
  const gap = prompt.text.endsWith(' ') ? '' : ' ';
  const { lead } = introductionOf(echo, theme);
  return {
    ...prompt,
    time: echo.time,
    ...joinText([prompt, gap, lead, styled(echo, theme.accent)]),
  };
}

function introductionOf(
  { kind, from, tags, text }: Message,
  theme: Theme,
): { sign?: StyledText; speaker?: StyledText; lead: TextLike } {
  let nameStyle: Style = nickStyle(theme, from ?? '');
  if (tags.includes('own')) nameStyle = { bold: true };
  if (tags.includes('mention')) nameStyle = theme.attention;
  const name = from ? styled(kind === 'notice' ? `-${from}-` : from, nameStyle) : undefined;
  const lead = joinText([
    tags.includes('failed') ? styled('(not sent) ', theme.error) : '',
    tags.includes('edited') ? styled('(edited) ', theme.muted) : '',
    ...(name && kind === 'action' ? [name, ' '] : []),
  ]);
  // An indented or empty answer belongs to the one above it, as the rows of a list do.
  const sign = kind === 'info' && /^( {2}|$)/.test(text) ? ' ' : SIGNS[kind];
  return sign ? { sign: styled(sign, styleOf(kind, theme)), lead } : { speaker: name, lead };
}

function styleOf(kind: MessageKind, theme: Theme): Style | undefined {
  if (kind === 'warning' || kind === 'error') return theme[kind];
  if (kind === 'event') return theme.muted;
  return Object.hasOwn(SIGNS, kind) ? theme.accent : undefined;
}

function adapt(span: Span, theme: Theme): Span {
  const { fg, bg, inverse, link } = span.style;
  const readable = bg === undefined && !inverse ? theme.readable.get(fg as Color) : undefined;
  if (readable === undefined && !link) return span;
  const underline = link ? true : span.style.underline;
  return { ...span, style: { ...span.style, fg: readable ?? fg, underline } };
}

/** The time of day, or for an older message its date. */
function clockTime(time: number): string {
  const date = new Date(time);
  const [, month, day] = date.toDateString().split(' ');
  if (Date.now() - time > DAY) return `${day}${month} `;
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  return `${twoDigits(date.getHours())}:${twoDigits(date.getMinutes())} `;
}
