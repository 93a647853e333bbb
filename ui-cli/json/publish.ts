import type { Frontend } from '../../core/index.js';
import type { Conversation, Hub } from '../../plugin-sdk/index.js';
import {
  alertEvent,
  connectionEvent,
  conversationEvent,
  dataEvent,
  indicatorsEvent,
  messageEvent,
  placeEvent,
  promptEvent,
  requestEvent,
  type JsonEvent,
} from './events.js';

export type Emit = (event: JsonEvent) => void;

/** Describes the hub as it stands, and from then on each change. */
export function publish(frontend: Frontend, emit: Emit): void {
  const { hub } = frontend;
  publishConnections(hub, emit);
  publishConversations(hub, emit);
  emit(placeEvent('focus', frontend.focus));
  publishMessages(hub, emit);
  publishNotices(hub, emit);
}

function publishConnections({ accounts, signals }: Hub, emit: Emit): void {
  for (const account of accounts.list()) {
    const { state } = account;
    if (state === 'connecting' || state === 'connected') emit(connectionEvent(account, state));
  }
  signals.on('account-connecting', ({ account }) => emit(connectionEvent(account, 'connecting')));
  signals.on('account-connected', ({ account }) => emit(connectionEvent(account, 'connected')));
  signals.on('account-disconnected', ({ account, error }) => {
    emit(connectionEvent(account, 'disconnected', error));
  });
  signals.on('data-received', (data) => emit(dataEvent(data)));
}

function publishConversations({ conversations, signals }: Hub, emit: Emit): void {
  // The hub also signals changes that the event does not carry, such as of members.
  const described = new WeakMap<Conversation, string>();
  const describe = ({ conversation }: { conversation: Conversation }): void => {
    const event = conversationEvent(conversation);
    const description = JSON.stringify(event);
    if (described.get(conversation) !== description) emit(event);
    described.set(conversation, description);
  };
  for (const conversation of conversations.list()) describe({ conversation });
  signals.on('conversation-opened', describe);
  signals.on('conversation-changed', describe);
  signals.on('conversation-closed', describe);
  signals.on('room-joined', describe);
  signals.on('room-left', describe);
  signals.on('topic-changed', describe);
  signals.on('conversation-cleared', ({ conversation }) => {
    emit(placeEvent('cleared', conversation));
  });
}

function publishMessages({ conversations, signals }: Hub, emit: Emit): void {
  signals.on('message-added', ({ conversation, message }) => {
    emit(messageEvent('message', conversation, message));
  });
  signals.on('message-changed', ({ conversation, message }) => {
    emit(messageEvent('message-changed', conversation, message));
  });
  for (const conversation of conversations.list()) {
    if (conversation.prompt) emit(promptEvent(conversation));
  }
  signals.on('prompt-changed', ({ conversation }) => emit(promptEvent(conversation)));
}

function publishNotices({ accounts, indicators, requests, signals }: Hub, emit: Emit): void {
  const describeIndicators = (): void => {
    const ofWorlds = accounts.list().flatMap((account) => indicators.list(account));
    emit(indicatorsEvent([...indicators.list(), ...ofWorlds.filter(({ account }) => account)]));
  };
  describeIndicators();
  signals.on('indicators-changed', describeIndicators);
  signals.on('alerted', (alert) => emit(alertEvent(alert)));

  for (const request of requests.pending()) emit(requestEvent(request));
  signals.on('request-opened', ({ request }) => emit(requestEvent(request)));
  signals.on('request-closed', ({ request }) => emit({ event: 'request-closed', id: request.id }));
}
