// How the hub's events read as lines. Whatever colour says, the words say too.
import {
  joinText,
  styled,
  type Alert,
  type Conversation,
  type IndicatorState,
  type Message,
  type StyledText,
  type TextLike,
} from '../../plugin-sdk/index.js';

const RED = 1;
const YELLOW = 3;
const CYAN = 6;
const NOTED_TAGS: Readonly<Record<string, string>> = { failed: 'not sent', edited: 'edited' };

export function wordMessage(message: Message): StyledText {
  const body = bodyOf(message);
  if (message.tags.length === 0) return body;
  const notes = Object.keys(NOTED_TAGS).filter((tag) => message.tags.includes(tag));
  return joinText([body, ...notes.map((tag) => `(${NOTED_TAGS[tag]})`)], ' ');
}

export function hasNote(message: Message): boolean {
  return message.tags.some((tag) => Object.hasOwn(NOTED_TAGS, tag));
}

export function labelled(conversation: Conversation, text: TextLike): StyledText {
  return joinText([styled(`[${nameOf(conversation)}]`, { dim: true }), text], ' ');
}

/** As `/go` takes it. */
export function nameOf({ account, title, id }: Conversation): string {
  const isWorld = !account || account.conversation.id === id;
  return isWorld ? title : `${account.name}/${title}`;
}

export function hint(text: string): StyledText {
  return styled(text, { fg: CYAN });
}

export function problem(text: string): StyledText {
  return styled(text, { fg: RED });
}

export function wordAlert({ title, text }: Alert): StyledText {
  return styled(['Alert', title, text].filter(Boolean).join(': '), { fg: YELLOW });
}

export function wordIndicator({ label, text, value, max }: IndicatorState): StyledText {
  const amount = [value, max].filter((number) => number !== undefined).join(' of ');
  const parts = [label && `${label}:`, text ?? '', amount];
  return joinText(
    parts.filter((part) => part !== ''),
    ' ',
  );
}

function bodyOf(message: Message): StyledText {
  const { from } = message;
  switch (message.kind) {
    case 'text':
    case 'prompt':
      return from ? joinText([styled(`<${from}>`, { bold: true }), message], ' ') : message;
    case 'action':
      return joinText([from ? `* ${from}` : '*', message], ' ');
    case 'notice':
      return from ? joinText([`-${from}-`, message], ' ') : message;
    case 'event':
    case 'echo':
      return styled(message, { dim: true });
    case 'info':
      return styled(message, { fg: CYAN });
    case 'warning':
      return styled(joinText(['Warning: ', message]), { fg: YELLOW });
    case 'error':
      return styled(joinText(['Error: ', message]), { fg: RED });
  }
}
