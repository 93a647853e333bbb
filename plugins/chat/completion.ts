import type { Conversation, Hub, WorldNode } from 'mudlark/plugin-sdk';

type Completer = (conversation: Conversation) => string[];

/** Completes the rooms or buddies that the world list has for the conversation's world. */
export function listedNames(hub: Hub, kind: WorldNode['kind']): Completer {
  return ({ account }) => {
    const nodes = account ? hub.worldList.nodes(account) : [];
    return nodes.filter((node) => node.kind === kind).map((node) => node.name);
  };
}

/** Completes the room's members, the people that the user is talking to, and buddies. */
export function peopleNames(hub: Hub): Completer {
  const buddies = listedNames(hub, 'buddy');
  return (conversation) => {
    if (!conversation.account) return [];
    const open = hub.conversations.list(conversation.account);
    const people = [...conversation.members.values(), ...open.filter(isDirect)];
    return [...new Set([...people.map(({ name }) => name), ...buddies(conversation)])];
  };
}

function isDirect(conversation: Conversation): boolean {
  return conversation.kind === 'direct';
}
