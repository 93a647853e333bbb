// What a world does when text passes and connections come and go.
import { Input, joinText, styled } from 'mudlark/plugin-sdk';
import { styleOf } from '../language/attributes.js';
import { runBody } from '../runtime/interpreter.js';
import type { World } from './world.js';

/** Ahead of the triggers, which read `$last_line`. */
const BEFORE_TRIGGERS = { priority: 1000 };

export function watchTraffic(world: World): void {
  watchReceived(world);
  watchSent(world);
  watchConnections(world);
}

function watchReceived(world: World): void {
  const { hub, prompts, snooped, traffic } = world;
  hub.filters.add(
    'message-receiving',
    ({ conversation, message }) => {
      if (conversation !== world.conversation) return;
      prompts.follow(message);
      if (message.kind !== 'text') return;
      traffic.received += message.text.length + 1;
      if (message.text !== '') world.lastLine = Input.data(message.text);
    },
    BEFORE_TRIGGERS,
  );
  hub.signals.on('message-received', ({ conversation, message }) => {
    const { account } = conversation;
    if (!account || !snooped.has(account) || conversation !== account.conversation) return;
    world.conversation.write(joinText([`##${account.name}> `, message]), { kind: 'text' });
  });
}

function watchSent(world: World): void {
  const { hub, prompts, traffic, definitions } = world;
  hub.signals.on('message-sent', ({ conversation, text }) => {
    if (conversation !== world.conversation) return;
    traffic.sent += text.length + 1;
    prompts.noteSent(text);
  });
  hub.signals.on('message-added', ({ conversation, message }) => {
    const { hilite } = definitions.settings;
    if (!hilite || message.kind !== 'echo' || !world.sessions.of(conversation.account)) return;
    conversation.amend(message.id, { text: styled(message, styleOf(hilite)) });
  });
}

function watchConnections(world: World): void {
  const { hub, definitions, sessions } = world;
  hub.signals.on('account-connected', ({ account }) => {
    if (account !== world.account) return;
    world.keyboard.informEditor();
    world.start({}, (context) => runBody(definitions.settings.init, context));
  });
  hub.signals.on('account-disconnected', ({ account, error }) => {
    if (account === world.account) world.prompts.reset();
    if (error || !definitions.settings.exit || !sessions.of(account)) return;
    const isLast = hub.accounts
      .list()
      .every((other) => other === account || other.state === 'disconnected');
    return isLast ? world.conversation.run('/quit') : undefined;
  });
  hub.signals.on('account-removed', ({ account }) => {
    sessions.forget(account);
    world.snooped.delete(account);
  });
}
