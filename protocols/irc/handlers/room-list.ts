import { UserError, type RoomListing } from 'mudlark/plugin-sdk';
import { lastParam, type Client } from '../client.js';
import { stripFormatting } from '../wire/formatting.js';
import { Query } from './query.js';

const MAX_ROOMS = 100_000;

interface Listing {
  readonly query: Query<RoomListing[]>;
  readonly words: readonly string[];
  readonly rooms: RoomListing[];
}

/** LIST. The filter is applied here, since few servers can search, and none alike. */
export class RoomList {
  private listing: Listing | undefined;

  constructor(private readonly client: Client) {
    client.on('RPL_LISTSTART', () => undefined);

    client.on('RPL_LIST', ({ params: [, name = '', members, topic = ''] }) => {
      if (!this.listing) return 'pass';
      const { words, rooms } = this.listing;
      const room = { name, members: Number(members) || 0, topic: stripFormatting(topic).trim() };
      const text = `${name} ${room.topic}`.toLowerCase();
      if (rooms.length < MAX_ROOMS && words.every((word) => text.includes(word))) rooms.push(room);
      return undefined;
    });

    client.on('RPL_LISTEND', () =>
      this.listing ? this.listing.query.resolve(this.listing.rooms) : 'pass',
    );

    client.on(['RPL_TRYAGAIN', 'ERR_TOOMANYMATCHES'], (message) => {
      if (!this.listing || message.params[1] !== 'LIST') return 'pass';
      return this.listing.query.fail(`The server will not list rooms: ${lastParam(message)}`);
    });
  }

  fetch(filter = ''): Promise<RoomListing[]> {
    if (this.listing) throw new UserError('The server is still listing rooms. Wait for that list.');
    const query = new Query<RoomListing[]>(this.client, ['LIST'], () => (this.listing = undefined));
    this.listing = { query, words: filter.toLowerCase().split(/[\s*]+/), rooms: [] };
    return query.answer;
  }
}
