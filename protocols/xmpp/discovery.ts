import { createHash } from 'node:crypto';
import { type Element, xml } from '@xmpp/client';
import { type RoomListing, UserError } from 'mudlark/plugin-sdk';
import { domainOf } from './address.js';
import type { Context } from './context.js';
import { NS } from './namespaces.js';
import { ignoreRefusal } from './stream/errors.js';

const IDENTITY = { category: 'client', type: 'console', name: 'Mudlark' } as const;

const FEATURES: readonly string[] = [
  `${NS.bookmarks}+notify`,
  NS.capabilities,
  NS.chatStates,
  NS.correction,
  NS.directInvitation,
  NS.discoInfo,
  NS.muc,
  NS.ping,
  NS.receipts,
].sort();

/** XEP-0115: a hash of what this client supports, for its presence. */
export function capabilities(): Element {
  const { category, type, name } = IDENTITY;
  const summary = [`${category}/${type}//${name}`, ...FEATURES].map((part) => `${part}<`).join('');
  const ver = createHash('sha1').update(summary).digest('base64');
  return xml('c', { xmlns: NS.capabilities, hash: 'sha-1', node: 'mudlark:client', ver });
}

/** Service discovery (XEP-0030) and ping (XEP-0199). */
export class Discovery {
  /** The server's own services that hold rooms. */
  roomServices: readonly string[] = [];
  private readonly server: string;

  constructor(private readonly context: Context) {
    this.server = domainOf(context.self);
    context.stream.client.iqCallee.get(NS.discoInfo, 'query', ({ element }) =>
      xml(
        'query',
        { xmlns: NS.discoInfo, node: element.attrs.node },
        xml('identity', { ...IDENTITY }),
        FEATURES.map((feature) => xml('feature', { var: feature })),
      ),
    );
  }

  /** None, for an address that refuses to say. */
  async features(address: string): Promise<string[]> {
    return featuresIn(await this.query(NS.discoInfo, address).catch(ignoreRefusal));
  }

  async findRoomServices(): Promise<void> {
    const items = (await this.items(this.server).catch(ignoreRefusal)) ?? [];
    // Asking another server could hold the login up.
    const own = items.map(({ name }) => name).filter((name) => name.endsWith(`.${this.server}`));
    const features = await Promise.all(
      own.map((name) => this.features(name).catch(() => undefined)),
    );
    this.roomServices = own.filter((_name, index) => features[index]?.includes(NS.muc));
  }

  /** A filter that is a domain names another service to list. Any other is text to look for. */
  async rooms(filter = ''): Promise<RoomListing[]> {
    if (/^[\w-]+(?:\.[\w-]+)+$/.test(filter)) return this.items(filter);
    const services = this.roomServices;
    if (services.length === 0) {
      throw new UserError(
        `${this.server} has no rooms. Name a service, as in /rooms rooms.example.org.`,
      );
    }
    const rooms = await Promise.all(services.map((service) => this.items(service)));
    const wanted = filter.toLowerCase();
    return rooms
      .flat()
      .filter(({ name, topic = '' }) => `${name} ${topic}`.toLowerCase().includes(wanted));
  }

  async describe(address = this.server): Promise<string[]> {
    const info = await this.query(NS.discoInfo, address);
    const items = await this.items(address).catch(ignoreRefusal);
    const identities = (info?.getChildren('identity') ?? []).map(
      ({ attrs }) => `${address}: ${attrs.name ?? 'unnamed'} (${attrs.category}/${attrs.type})`,
    );
    return [
      ...identities,
      ...featuresIn(info)
        .sort()
        .map((feature) => `  feature ${feature}`),
      ...(items ?? []).map(({ name, topic = '' }) => `  item ${name} ${topic}`.trimEnd()),
    ];
  }

  async ping(address = this.server): Promise<string> {
    const { link, queries } = this.context;
    const start = link.hub.timers.now();
    await queries.get(xml('ping', { xmlns: NS.ping }), address);
    return `${address} answered in ${link.hub.timers.now() - start} ms.`;
  }

  private async items(address: string): Promise<RoomListing[]> {
    const items = (await this.query(NS.discoItems, address))?.getChildren('item') ?? [];
    return items.flatMap(({ attrs }) =>
      attrs.jid ? [{ name: attrs.jid, topic: attrs.name }] : [],
    );
  }

  private async query(xmlns: string, address: string): Promise<Element | undefined> {
    const reply = await this.context.queries.get(xml('query', { xmlns }), address);
    return reply.getChild('query', xmlns);
  }
}

function featuresIn(info: Element | undefined): string[] {
  return info?.getChildren('feature').flatMap(({ attrs }) => attrs.var ?? []) ?? [];
}
