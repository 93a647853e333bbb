import {
  type Conversation,
  type CustomRule,
  type Hub,
  type Registration,
  type Rule,
  type RuleOptions,
  UserError,
} from 'mudlark/plugin-sdk';
import { receivedValues, type Values } from '../body/values.js';

export type Reaction = (values: Values, conversation: Conversation) => unknown;

/** Tells of one occurrence: where, the text for the pattern, and a value for `${field}` to look into. */
type Occur = (conversation: Conversation, subject: string, value?: unknown) => void;
type Subscribe = (occur: Occur) => Registration;

const onAccount =
  (signal: 'account-connected' | 'account-disconnected') =>
  (hub: Hub, occur: Occur): Registration =>
    hub.signals.on(signal, ({ account }) => occur(account.conversation, account.name));

const onBuddy =
  (signal: 'buddy-signed-on' | 'buddy-signed-off') =>
  (hub: Hub, occur: Occur): Registration =>
    hub.signals.on(signal, ({ account, node }) => occur(account.conversation, node.name));

const onMember =
  (signal: 'member-joined' | 'member-left') =>
  (hub: Hub, occur: Occur): Registration =>
    hub.signals.on(signal, ({ conversation, member }) => occur(conversation, member.name));

/** Events that only chats have also reach a global rule, which otherwise keeps to streams. */
const EVENTS = new Map([
  ['connect', { subscribe: onAccount('account-connected'), everywhere: false }],
  ['disconnect', { subscribe: onAccount('account-disconnected'), everywhere: false }],
  ['sign-on', { subscribe: onBuddy('buddy-signed-on'), everywhere: true }],
  ['sign-off', { subscribe: onBuddy('buddy-signed-off'), everywhere: true }],
  ['join', { subscribe: onMember('member-joined'), everywhere: true }],
  ['leave', { subscribe: onMember('member-left'), everywhere: true }],
]);

export const EVENT_NAMES = [...EVENTS.keys()];

export function addEventTrigger(
  hub: Hub,
  name: string,
  regex: RegExp,
  react: Reaction,
  options: RuleOptions,
): Rule {
  const event = EVENTS.get(name);
  if (!event) throw new UserError(`There is no event "${name}". Use ${EVENT_NAMES.join(', ')}.`);
  const subscribe: Subscribe = (occur) => event.subscribe(hub, occur);
  return add(hub, name, subscribe, regex, react, { ...options, everywhere: event.everywhere });
}

export function addDataTrigger(
  hub: Hub,
  address: string,
  regex: RegExp,
  react: Reaction,
  options: RuleOptions,
): Rule {
  const [, channel = 'gmcp', name = ''] = /^(?:(\w+):)?(.*)$/s.exec(address) ?? [];
  const subscribe: Subscribe = (occur) =>
    hub.data.on(
      channel.toLowerCase(),
      name,
      ({ account, value }) => occur(account.conversation, textOf(value) ?? '', value),
      { priority: options.priority },
    );
  return add(hub, address, subscribe, regex, react, options);
}

function add(
  hub: Hub,
  occasion: string,
  subscribe: Subscribe,
  regex: RegExp,
  react: Reaction,
  options: RuleOptions,
): Rule {
  const subscription = subscribe((conversation, subject, value) => {
    const found = rule.match(regex, subject, conversation);
    if (!found) return;
    const values = receivedValues(found.captures, (name) =>
      Object.hasOwn(found.groups, name) ? found.groups[name] : textOf(fieldOf(value, name)),
    );
    rule.fire(conversation, () => react(values, conversation));
  });
  const rule: CustomRule = hub.rules.add(`${occasion} ${regex}`, {
    ...options,
    kind: 'trigger',
    onEnd() {
      subscription.dispose();
      options.onEnd?.();
    },
  });
  return rule;
}

function fieldOf(value: unknown, path: string): unknown {
  return path.split('.').reduce((outer, key) => {
    const hasKey = typeof outer === 'object' && outer !== null && Object.hasOwn(outer, key);
    return hasKey ? (outer as Record<string, unknown>)[key] : undefined;
  }, value);
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' ? value : JSON.stringify(value);
}
