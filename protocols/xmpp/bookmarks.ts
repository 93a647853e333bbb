import { type Child, type Element, xml } from '@xmpp/client';
import { UserError } from 'mudlark/plugin-sdk';
import { bareOf, isAddress } from './address.js';
import type { Context } from './context.js';
import { NS } from './namespaces.js';
import { ignoreRefusal } from './stream/errors.js';

export interface Bookmark {
  readonly room: string;
  readonly autoJoin: boolean;
  readonly nick?: string;
  readonly password?: string;
  readonly name?: string;
  /** What other clients keep in it, which must survive a change. */
  readonly extensions?: Element;
}

/** XEP-0402 section 3.3: private, and with room for every bookmark. */
const PUBLISH_OPTIONS = {
  FORM_TYPE: `${NS.pubsub}#publish-options`,
  'pubsub#persist_items': 'true',
  'pubsub#max_items': 'max',
  'pubsub#send_last_published_item': 'never',
  'pubsub#access_model': 'whitelist',
};

/**
 * Rooms that the server remembers. They are kept by XEP-0402 where the server mirrors that for
 * older clients, and otherwise by XEP-0048 in private storage.
 */
export class Bookmarks {
  private readonly known: Map<string, Bookmark>;
  private native = false;

  constructor(private readonly context: Context) {
    this.known = context.memory.bookmarks;
  }

  list(): Bookmark[] {
    return [...this.known.values()];
  }

  async load(accountFeatures: readonly string[]): Promise<void> {
    this.native = accountFeatures.includes(`${NS.bookmarks}#compat`);
    const bookmarks = (await this.fetch().catch(ignoreRefusal)) ?? [];
    const rooms = new Set(bookmarks.map(({ room }) => room));
    for (const room of this.known.keys()) if (!rooms.has(room)) this.known.delete(room);
    for (const bookmark of bookmarks) this.learn(bookmark);
  }

  async add(change: Bookmark): Promise<void> {
    const bookmark = { ...this.known.get(change.room), ...change };
    if (this.native) {
      const item = xml('item', { id: bookmark.room }, write(bookmark, { xmlns: NS.bookmarks }));
      await this.publish(xml('publish', { node: NS.bookmarks }, item), publishOptions());
    } else {
      await this.rewriteStorage(bookmark.room, write(bookmark, { jid: bookmark.room }));
    }
    this.learn(bookmark);
  }

  async remove(name: string): Promise<void> {
    const room = bareOf(name);
    if (!this.known.has(room)) {
      throw new UserError(`${name} has no bookmark. /bookmark lists them.`);
    }
    if (this.native) {
      await this.publish(
        xml('retract', { node: NS.bookmarks, notify: 'true' }, xml('item', { id: room })),
      );
    } else {
      await this.rewriteStorage(room);
    }
    this.known.delete(room);
  }

  /** Takes a change that another client made. The caller has checked that the account sent it. */
  receiveEvent(event: Element): void {
    const items = event.getChild('items');
    if (items?.attrs.node !== NS.bookmarks) return;
    for (const bookmark of readItems(items)) this.learn(bookmark);
    for (const { attrs } of items.getChildren('retract')) this.known.delete(bareOf(attrs.id ?? ''));
  }

  private learn(bookmark: Bookmark): void {
    const { account, hub } = this.context.link;
    // A room that the user has left is not joined again at each reconnect.
    const isNewToJoin = bookmark.autoJoin && !this.known.get(bookmark.room)?.autoJoin;
    this.known.set(bookmark.room, bookmark);
    const isListed = hub.worldList
      .nodes(account)
      .some(({ kind, name }) => kind === 'room' && bareOf(name) === bookmark.room);
    if (isNewToJoin) account.join(bookmark.room, bookmark.password);
    else if (!isListed) {
      hub.worldList.add(account, 'room', bookmark.room).setSetting('autoJoin', false);
    }
  }

  private async fetch(): Promise<Bookmark[]> {
    if (!this.native) {
      const entries = await this.readStorage();
      return entries.flatMap((entry) =>
        entry.is('conference') ? read(entry.attrs.jid, entry) : [],
      );
    }
    const request = xml('pubsub', { xmlns: NS.pubsub }, xml('items', { node: NS.bookmarks }));
    const reply = await this.context.queries.get(request);
    return readItems(reply.getChild('pubsub', NS.pubsub)?.getChild('items'));
  }

  private async publish(...children: Element[]): Promise<void> {
    await this.context.queries.set(xml('pubsub', { xmlns: NS.pubsub }, children));
  }

  private async readStorage(): Promise<Element[]> {
    const reply = await this.context.queries.get(storage());
    return reply.getChild('query')?.getChild('storage')?.getChildElements() ?? [];
  }

  /** Private storage is replaced whole, so it is read afresh to keep what others have put there. */
  private async rewriteStorage(room: string, replacement?: Element): Promise<void> {
    const others = (await this.readStorage()).filter(
      ({ attrs }) => bareOf(attrs.jid ?? '') !== room,
    );
    await this.context.queries.set(storage(others, replacement));
  }
}

function storage(...entries: Child[]): Element {
  return xml(
    'query',
    { xmlns: NS.privateStorage },
    xml('storage', { xmlns: NS.oldBookmarks }, entries),
  );
}

function publishOptions(): Element {
  const fields = Object.entries(PUBLISH_OPTIONS).map(([name, value]) =>
    xml('field', { var: name }, xml('value', {}, value)),
  );
  return xml('publish-options', {}, xml('x', { xmlns: NS.forms, type: 'submit' }, fields));
}

function readItems(items: Element | undefined): Bookmark[] {
  return (
    items
      ?.getChildren('item')
      .flatMap((item) => read(item.attrs.id, item.getChild('conference'))) ?? []
  );
}

function read(room: string | undefined, conference: Element | undefined): Bookmark[] {
  if (!room || !conference || !isAddress(room)) return [];
  const bookmark = {
    room: bareOf(room),
    autoJoin: ['true', '1'].includes(conference.attrs.autojoin ?? ''),
    name: conference.attrs.name,
    nick: conference.getChildText('nick') || undefined,
    password: conference.getChildText('password') || undefined,
    extensions: conference.getChild('extensions'),
  };
  return [bookmark];
}

function write(bookmark: Bookmark, attributes: Record<string, string>): Element {
  return xml(
    'conference',
    { ...attributes, name: bookmark.name, autojoin: String(bookmark.autoJoin) },
    bookmark.nick && xml('nick', {}, bookmark.nick),
    bookmark.password && xml('password', {}, bookmark.password),
    bookmark.extensions,
  );
}
