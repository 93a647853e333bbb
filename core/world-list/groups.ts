import { type Store, UserError } from '../../plugin-sdk/index.js';
import { printableName } from '../conversations/printable.js';

export interface GroupRecord {
  readonly name: string;
  readonly folded: boolean;
}

/** The names and order of the world list's groups. */
export class Groups {
  private records: readonly GroupRecord[];

  constructor(private readonly store: Store) {
    // A group whose record is damaged comes back with the first node that is in it.
    const saved = store.get<GroupRecord[]>('groups');
    this.records = Array.isArray(saved)
      ? saved.filter((each) => typeof each?.name === 'string')
      : [];
  }

  all(): readonly GroupRecord[] {
    return this.records;
  }

  /** Makes the group if need be, and gives its name as it is spelt in the list. */
  ensure(name: string): string {
    const existing = this.find(name);
    if (existing) return existing.name;
    const record = { name: checkName(name), folded: false };
    this.save([...this.records, record]);
    return record.name;
  }

  require(name: string): GroupRecord {
    const record = this.find(name);
    if (record) return record;
    const known = this.records.map((each) => each.name).join(', ');
    throw new UserError(`There is no group ${name}. There are: ${known || 'none'}.`);
  }

  change(name: string, change: Partial<GroupRecord> & { position?: number }): GroupRecord {
    const former = this.require(name);
    const rival = change.name === undefined ? undefined : this.find(change.name);
    if (rival && rival !== former) throw new UserError(`There is already a group ${rival.name}.`);
    const record = {
      name: checkName(change.name ?? former.name),
      folded: change.folded ?? former.folded,
    };
    const position = change.position ?? this.records.indexOf(former);
    this.save(this.records.filter((each) => each !== former).toSpliced(position, 0, record));
    return record;
  }

  remove(name: string): void {
    const record = this.require(name);
    this.save(this.records.filter((each) => each !== record));
  }

  private find(name: string): GroupRecord | undefined {
    return this.records.find((record) => record.name.toLowerCase() === name.toLowerCase());
  }

  private save(records: readonly GroupRecord[]): void {
    this.records = records;
    this.store.set('groups', records);
  }
}

function checkName(name: string): string {
  if (name.trim() === '') throw new UserError('A group needs a name.');
  return printableName(name);
}
