import type { Member, RoomReporter } from 'mudlark/plugin-sdk';
import type { Client } from './client.js';

export interface Occupant {
  readonly nick: string;
  /** The letters of its ranks, such as `ov`. */
  readonly modes: string;
  /** Empty until the server has told. */
  readonly host: string;
  readonly away?: boolean;
}

/** A channel that the user is in. It keeps the hub's list of members in step with its own. */
export class Channel {
  readonly reporter: RoomReporter;
  /** When each nick last spoke, by key. */
  readonly lastSpoke = new Map<string, number>();
  private occupants = new Map<string, Occupant>();

  constructor(
    private readonly client: Client,
    readonly name: string,
  ) {
    this.reporter = client.link.room(name);
  }

  get size(): number {
    return this.occupants.size;
  }

  find(nick: string): Occupant | undefined {
    return this.occupants.get(this.client.key(nick));
  }

  replaceAll(occupants: readonly Occupant[]): void {
    const former = this.occupants;
    this.occupants = new Map();
    for (const occupant of occupants) {
      const key = this.client.key(occupant.nick);
      const known = former.get(key);
      const host = occupant.host || (known?.host ?? '');
      this.occupants.set(key, known ? { ...known, ...occupant, host } : occupant);
    }
    this.reporter.members([...this.occupants.values()].map((each) => this.toMember(each)));
  }

  add(occupant: Occupant): void {
    this.occupants.set(this.client.key(occupant.nick), occupant);
    this.reporter.member(this.toMember(occupant));
  }

  update(nick: string, change: Partial<Occupant>): void {
    const former = this.find(nick);
    if (!former) return;
    const occupant = { ...former, ...change };
    this.occupants.delete(this.client.key(nick));
    this.occupants.set(this.client.key(occupant.nick), occupant);
    this.reporter.member(this.toMember(occupant), change.nick && former.nick);
  }

  remove(nick: string): void {
    if (this.occupants.delete(this.client.key(nick))) this.reporter.memberLeft(nick);
  }

  private toMember({ nick, modes, away }: Occupant): Member {
    const prefixes = this.client.network.options.PREFIX;
    const place = modes ? prefixes.findIndex(({ mode }) => modes.includes(mode)) : -1;
    const prefix = place === -1 ? undefined : prefixes[place];
    return { name: nick, away, badge: prefix?.symbol, rank: prefix && prefixes.length - place };
  }
}
