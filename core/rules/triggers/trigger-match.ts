import type { Conversation, Message, Style, TriggerMatch } from '../../../plugin-sdk/index.js';
import { capturesOf } from '../matching/captures.js';
import { type Effect, styleAt } from './effects.js';
import type { Trigger } from './trigger.js';

/** A message on its way through the triggers. */
export interface Line {
  readonly conversation: Conversation;
  readonly message: Message;
  readonly effects: Effect[];
}

/** Describes a match to its handler. `newest` is where the message starts in the text that was searched. */
export function matchOf(line: Line, found: RegExpExecArray, newest: number): TriggerMatch {
  const { conversation, message, effects } = line;
  const clamp = (offset: number): number => Math.max(0, Math.min(offset, message.text.length));
  const start = clamp(found.index - newest);
  const end = clamp(found.index + found[0].length - newest);
  const stretch = (from = start, to = end): { start: number; end: number } => ({
    start: clamp(from),
    end: clamp(Math.max(from, to)),
  });
  const { captures, groups } = capturesOf(found);
  return {
    captures,
    groups,
    start,
    end,
    conversation,
    message,
    gag: () => void effects.push({ type: 'gag' }),
    stop: () => void effects.push({ type: 'stop' }),
    replace: (text, from, to) => void effects.push({ type: 'replace', text, ...stretch(from, to) }),
    highlight: (style, from, to) =>
      void effects.push({ type: 'highlight', style, ...stretch(from, to) }),
  };
}

export function meetsConditions({ options }: Trigger, match: TriggerMatch): boolean {
  if (options.style && !hasStyle(styleAt(match.message, match.start), options.style)) return false;
  return options.when?.(match) ?? true;
}

function hasStyle(actual: Style | undefined, wanted: Style): boolean {
  const attributes = Object.keys(wanted) as (keyof Style)[];
  return attributes.every((name) => (actual?.[name] ?? false) === (wanted[name] ?? false));
}
