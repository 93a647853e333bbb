import { type Element, xml } from '@xmpp/client';
import type { Roster, Status } from 'mudlark/plugin-sdk';
import { bareOf, domainOf, requireAddress, resourceOf } from './address.js';
import { type Context, inBackground } from './context.js';
import { NS } from './namespaces.js';
import { statusOf } from './presence.js';
import { ignoreRefusal } from './stream/errors.js';

/** Further requests stay on the server, which sends them again at the next login. */
const MAX_OPEN_REQUESTS = 20;

export interface Contact {
  readonly alias: string | undefined;
  readonly group: string | undefined;
  readonly subscription: string;
  /** The user has asked to see their presence, and they have not answered. */
  readonly asked: boolean;
}

/** The roster, its presence and its subscriptions: RFC 6121, sections 2 to 4. */
export class Contacts implements Roster {
  private readonly contacts: Map<string, Contact>;
  private readonly requests = new Map<string, AbortController>();

  constructor(private readonly context: Context) {
    this.contacts = context.memory.contacts;
    context.stream.client.iqCallee.set(NS.roster, 'query', ({ stanza, element }) => {
      // Only the user's own account may push: section 2.1.6.
      if ((stanza.attrs.from ?? context.self) !== context.self) return undefined;
      for (const item of element.getChildren('item')) this.update(item);
      return true;
    });
  }

  async load(): Promise<void> {
    const { link, queries } = this.context;
    const reply = await queries.get(xml('query', { xmlns: NS.roster })).catch(ignoreRefusal);
    if (!reply) return;
    const items = reply.getChild('query', NS.roster)?.getChildren('item') ?? [];
    this.contacts.clear();
    link.hub.storage.batch(() => items.forEach((item) => this.update(item)));
    for (const { kind, name } of link.hub.worldList.nodes(link.account)) {
      if (kind === 'buddy' && !this.contacts.has(bareOf(name))) link.buddyRemoved(name);
    }
  }

  async add(name: string): Promise<void> {
    const address = this.addressOf(name);
    if (!this.contacts.has(address)) await this.change({ jid: address });
    if (!this.follows(address)) this.tell(address, 'subscribe');
  }

  async remove(name: string): Promise<void> {
    const address = this.addressOf(name);
    if (this.contacts.has(address)) await this.change({ jid: address, subscription: 'remove' });
  }

  /** Whether they may see that the user is online. */
  trusts(address: string): boolean {
    return ['from', 'both'].includes(this.contacts.get(bareOf(address))?.subscription ?? '');
  }

  describe(address: string): Record<string, string> {
    const contact = this.contacts.get(address);
    const details: Record<string, string> = { Subscription: contact?.subscription ?? 'none' };
    if (contact?.alias) details.Alias = contact.alias;
    for (const [resource, status] of this.context.memory.presences.get(address) ?? []) {
      details[`On ${resource}`] = [status.presence, status.message].filter(Boolean).join(': ');
    }
    return details;
  }

  receivePresence(stanza: Element): void {
    const { from = '', type } = stanza.attrs;
    const address = bareOf(from);
    switch (type) {
      case undefined:
      case 'unavailable':
      case 'error':
        return this.track(from, stanza);
      case 'subscribe':
        return inBackground(this.context, `Could not answer ${address}`, this.ask(address, stanza));
      case 'unsubscribe':
        return this.requests.get(address)?.abort();
      case 'subscribed':
        return this.announce(`${address} lets you see their presence.`);
      case 'unsubscribed':
        return this.announce(`${address} does not let you see their presence.`);
    }
  }

  private track(from: string, stanza: Element): void {
    const address = bareOf(from);
    const resource = resourceOf(from);
    if (!this.contacts.has(address)) return;
    const { presences } = this.context.memory;
    const resources = presences.get(address) ?? new Map<string, Status & { priority: number }>();
    presences.set(address, resources);

    resources.delete(resource);
    if (stanza.attrs.type === undefined) {
      resources.set(resource, {
        ...statusOf(stanza),
        priority: Number(stanza.getChildText('priority')) || 0,
      });
    } else if (resource === '') {
      resources.clear();
    }
    this.context.link.buddy(address, { status: this.statusOf(address) });
  }

  /** That of the resource with the highest priority, and among equals the latest. */
  private statusOf(address: string): Status {
    const resources = [...(this.context.memory.presences.get(address)?.values() ?? [])];
    const best = resources.sort((a, b) => a.priority - b.priority).at(-1);
    if (!best) return { presence: 'offline' };
    const { priority, ...status } = best;
    return status;
  }

  private update(item: Element): void {
    const { jid, name, subscription = 'none', ask } = item.attrs;
    if (!jid) return;
    const address = bareOf(jid);
    if (subscription === 'remove') {
      this.contacts.delete(address);
      this.context.memory.presences.delete(address);
      this.context.link.buddyRemoved(address);
      return;
    }
    const alias = name || undefined;
    const group = item.getChildText('group') || undefined;
    this.contacts.set(address, { alias, group, subscription, asked: ask === 'subscribe' });
    this.context.link.buddy(address, { alias, group, status: this.statusOf(address) });
    // Another of the user's clients has answered.
    if (this.trusts(address)) this.requests.get(address)?.abort();
  }

  private async ask(address: string, stanza: Element): Promise<void> {
    if (this.requests.has(address) || this.requests.size >= MAX_OPEN_REQUESTS) return;
    const { link } = this.context;
    const request = new AbortController();
    this.requests.set(address, request);
    const allowed = await link.hub.requests.confirm({
      title: `Let ${address} see when you are online?`,
      description: stanza.getChildText('status') ?? undefined,
      account: link.account,
      signal: request.signal,
    });
    this.requests.delete(address);
    if (request.signal.aborted || link.signal.aborted) return;
    this.tell(address, allowed ? 'subscribed' : 'unsubscribed');
    if (allowed && !this.follows(address)) this.tell(address, 'subscribe');
  }

  private follows(address: string): boolean {
    const contact = this.contacts.get(address);
    return (
      contact !== undefined && (contact.asked || ['to', 'both'].includes(contact.subscription))
    );
  }

  private addressOf(name: string): string {
    return bareOf(requireAddress(name, `name@${domainOf(this.context.self)}`));
  }

  private async change(item: Record<string, string>): Promise<void> {
    await this.context.queries.set(xml('query', { xmlns: NS.roster }, xml('item', item)));
  }

  private tell(to: string, type: string): void {
    this.context.stream.send(xml('presence', { to, type }));
  }

  private announce(text: string): void {
    this.context.link.main.message(text, { kind: 'event' });
  }
}
