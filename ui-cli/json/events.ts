// The events of `--json`, as docs/json.md promises them. Add to them; never change or remove.
import { isMasked } from '../../plugin-sdk/field-values.js';
import type {
  Account,
  Alert,
  ConnectionError,
  Conversation,
  DataEvent,
  Field,
  IndicatorState,
  Message,
  Request,
} from '../../plugin-sdk/index.js';
import { styled } from '../../plugin-sdk/index.js';

export interface JsonEvent {
  readonly event: string;
  readonly [key: string]: unknown;
}

export function messageEvent(
  event: 'message' | 'message-changed',
  conversation: Conversation,
  { kind, from, text, spans, time, tags, id }: Message,
): JsonEvent {
  return { event, ...placeOf(conversation), kind, from: from ?? null, text, spans, time, tags, id };
}

export function promptEvent(conversation: Conversation): JsonEvent {
  const { prompt } = conversation;
  return {
    event: 'prompt',
    ...placeOf(conversation),
    text: prompt?.text ?? null,
    spans: prompt?.spans ?? [],
    provisional: prompt?.tags.includes('provisional') ?? false,
  };
}

export function conversationEvent(conversation: Conversation): JsonEvent {
  return {
    event: 'conversation',
    ...placeOf(conversation),
    kind: conversation.kind,
    title: conversation.title,
    open: conversation.isOpen,
    joined: conversation.joined,
    inputHidden: conversation.inputHidden,
    topic: conversation.topic?.text ?? null,
  };
}

export function placeEvent(event: 'focus' | 'cleared', conversation: Conversation): JsonEvent {
  return { event, ...placeOf(conversation) };
}

export function connectionEvent(
  account: Account,
  state: 'connecting' | 'connected' | 'disconnected',
  error?: ConnectionError,
): JsonEvent {
  return {
    event: 'connection',
    world: account.name,
    state,
    error: error ? { kind: error.kind, text: error.message, retry: error.retry } : null,
  };
}

export function requestEvent(request: Request): JsonEvent {
  const fields = Object.entries(request.fields).map(([key, field]) => [key, describeField(field)]);
  return {
    event: 'request',
    id: request.id,
    kind: request.kind,
    world: request.account?.name ?? null,
    title: request.title,
    description: request.description ?? null,
    fields: Object.fromEntries(fields),
  };
}

export function dataEvent({ account, channel, name, value }: DataEvent): JsonEvent {
  return { event: 'data', world: account.name, channel, name, value: value ?? null };
}

export function alertEvent({ conversation, title, text }: Alert): JsonEvent {
  return { event: 'alert', ...placeOf(conversation), title, text };
}

export function indicatorsEvent(indicators: readonly IndicatorState[]): JsonEvent {
  const items = indicators.map(({ account, label, text, value, max }) => ({
    world: account?.name ?? null,
    label,
    text: text === undefined ? null : styled(text).text,
    value: value ?? null,
    max: max ?? null,
  }));
  return { event: 'indicators', items };
}

function placeOf(conversation: Conversation | undefined): Record<string, string | null> {
  return { world: conversation?.account?.name ?? null, conversation: conversation?.name ?? null };
}

/** A masked field's default is the stored secret. */
function describeField(field: Field): object {
  return isMasked(field) ? { ...field, default: undefined } : field;
}
