import {
  type Account,
  type Hub,
  joinText,
  sliceText,
  restyleText,
  type Span,
  type StyledText,
  type TriggerMatch,
} from 'mudlark/plugin-sdk';
import type { Definitions } from '../definitions/definitions.js';
import { findMarked, sieveOf } from '../language/wildcards.js';
import { mirror } from './mirror.js';

/** Marks do not overlap: the one that starts first wins, and of those the first in the list. */
function markedSpans(text: string, { marks, settings }: Definitions): Span[] {
  const found = marks
    .list()
    .flatMap(({ pattern, style }) =>
      findMarked(pattern, text, settings.delimiters).map(([start, end]) => ({ start, end, style })),
    );
  const spans: Span[] = [];
  for (const span of found.sort((a, b) => a.start - b.start)) {
    if (span.start >= (spans.at(-1)?.end ?? 0)) spans.push(span);
  }
  return spans;
}

export function applyMarks(line: StyledText, definitions: Definitions): StyledText {
  const pieces: StyledText[] = [];
  let covered = 0;
  for (const { start, end, style } of markedSpans(line.text, definitions)) {
    pieces.push(restyleText(sliceText(line, covered, end), start - covered, end - covered, style));
    covered = end;
  }
  return covered === 0 ? line : joinText([...pieces, sliceText(line, covered)]);
}

export function highlightMarks(match: TriggerMatch, definitions: Definitions): void {
  for (const { start, end, style } of markedSpans(match.message.text, definitions)) {
    match.highlight(style, start, end);
  }
}

/** The first mark that may be in a line applies them all, since they have to share it. */
export function watchMarks(hub: Hub, account: Account, definitions: Definitions): void {
  mirror(hub, definitions.marks, {
    basisOf: ({ key }) => key,
    register: ({ key, pattern }, priority) =>
      hub.triggers.add(sieveOf(pattern), (match) => highlightMarks(match, definitions), {
        kind: 'mark',
        name: key,
        chain: 'marks',
        on: 'display',
        bounded: true,
        account,
        priority,
      }),
  });
}
