import type { Account, Conversation, Hub } from 'mudlark/plugin-sdk';

/** Writes an event to the child. Names and fields follow those of `mudlark --json`. */
export type Emit = (event: string, fields: object) => void;

export function placeOf({ account, name }: Conversation): object {
  return { world: account?.name ?? null, conversation: name };
}

/** How to pass on each kind of event that a child can listen for. */
export const FEEDS = {
  message(hub: Hub, emit: Emit): void {
    hub.signals.on('message-received', ({ conversation, message }) => {
      const { kind, from = null, text, spans, time, tags, id } = message;
      emit('message', { ...placeOf(conversation), kind, from, text, spans, time, tags, id });
    });
  },

  connection(hub: Hub, emit: Emit): void {
    const report = ({ name }: Account, state: string): void =>
      emit('connection', { world: name, state });
    for (const state of ['connecting', 'connected', 'disconnected'] as const) {
      hub.signals.on(`account-${state}`, ({ account }) => report(account, state));
    }
    for (const account of hub.accounts.list()) {
      if (account.state === 'connected') report(account, 'connected');
    }
  },

  data(hub: Hub, emit: Emit): void {
    hub.signals.on('data-received', ({ account, channel, name, value = null }) =>
      emit('data', { world: account.name, channel, name, value }),
    );
  },
};
