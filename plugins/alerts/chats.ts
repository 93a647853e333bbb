import type { Account, Conversation, Message, Registration } from 'mudlark/plugin-sdk';
import type { Alerter } from './alerter.js';
import type { AlertsHub } from './prefs.js';

/** Buddies who are there already are reported just after connecting, as if they had signed on. */
const ROLL_CALL_MS = 5000;

/** Alerts for mentions and direct messages. Lines cost nothing until the first chat opens. */
export function watchChats(hub: AlertsHub, alerter: Alerter): void {
  let listener: Registration | undefined;

  function listenIfChat({ kind }: Conversation): void {
    if (kind !== 'direct' && kind !== 'room') return;
    // This signal leaves out what was gagged or ignored.
    listener ??= hub.signals.on('message-received', ({ conversation, message }) => {
      if (!callsForUser(hub, conversation, message)) return;
      const { title, kind } = conversation;
      const speaker = kind === 'direct' ? title : `${message.from ?? 'Somebody'} in ${title}`;
      alerter.raise(conversation, speaker, message.text);
    });
  }

  hub.conversations.list().forEach(listenIfChat);
  hub.signals.on('conversation-opened', ({ conversation }) => listenIfChat(conversation));
}

export function watchBuddies(hub: AlertsHub, alerter: Alerter): void {
  const connectedAt = new WeakMap<Account, number>();
  hub.signals.on('account-connected', ({ account }) => connectedAt.set(account, hub.timers.now()));

  hub.signals.on('buddy-signed-on', ({ account, node }) => {
    const timeOnline = hub.timers.now() - (connectedAt.get(account) ?? -Infinity);
    if (account.state !== 'connected' || timeOnline < ROLL_CALL_MS) return;
    if (!hub.prefs.get('buddies', account)) return;
    const conversation = node.conversation ?? account.conversation;
    alerter.raise(conversation, account.name, `${node.title} has signed on.`);
  });
}

function callsForUser(hub: AlertsHub, { kind, account }: Conversation, message: Message): boolean {
  const { tags } = message;
  const isDirect = kind === 'direct' && message.kind !== 'event';
  if (tags.includes('own') || tags.includes('replayed')) return false;
  if (isDirect && hub.prefs.get('direct', account)) return true;
  return tags.includes('mention') && hub.prefs.get('mentions', account);
}
