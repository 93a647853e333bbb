import { type Conversation, type Storage, UserError } from '../../../plugin-sdk/index.js';
import type { Side } from '../drawing/region.js';

export const MAIN_PANE = 'main';
export const SIDES = ['top', 'bottom', 'left', 'right'] as const;

const SIZE = /^(?:(\d{1,3})%([+-]\d{1,4})?|(\d{1,4}))$/;

/** A pane is cut off one side of an earlier pane. This is also the form in which it is stored. */
export interface Pane {
  readonly name: string;
  /** The pane that it is cut from. */
  readonly of: string;
  readonly side: Side;
  /** Rows or columns, such as `8`, `30%` or `30%+2`. */
  readonly size: string;
  /** A conversation's id or name, or a word that starts with `@`. */
  readonly shows: string;
  /** As `parseStyle` reads it. */
  readonly style?: string;
}

/** The panes of a tab besides its main one, in the order in which they are cut. */
export type Layout = readonly Pane[];

/** The cells that a size stands for, where 100% is `whole`. */
export function cellsOf(size: string, whole: number): number {
  const [matched, percent = 0, offset = 0, cells = 0] = SIZE.exec(size) ?? [];
  if (!matched || Number(percent) > 100) {
    throw new UserError(`"${size}" is not a size. Write one like 8, 30% or 30%+2.`);
  }
  return Math.floor((whole * Number(percent)) / 100) + Number(offset) + Number(cells);
}

/** The layout of each tab, saved as it changes, and the layouts that the user has named. */
export class LayoutStore {
  private readonly byTab = new WeakMap<Conversation, Layout>();

  constructor(private readonly storage: Storage) {}

  of(tab: Conversation): Layout {
    const layout = this.byTab.get(tab) ?? this.storeOf(tab).get<Layout>(`tab/${tab.id}`) ?? [];
    this.byTab.set(tab, layout);
    return layout;
  }

  set(tab: Conversation, layout: Layout): void {
    this.storeOf(tab).set(`tab/${tab.id}`, layout);
    this.byTab.set(tab, layout);
  }

  names(): string[] {
    return this.storage.entries('layout/').map(([key]) => key.slice('layout/'.length));
  }

  named(name: string): Layout {
    const layout = this.storage.get<Layout>(`layout/${name}`);
    if (!layout) throw new UserError(`There is no layout ${name}. /layout lists them.`);
    return layout;
  }

  save(name: string, layout: Layout): void {
    this.storage.set(`layout/${name}`, layout);
  }

  remove(name: string): void {
    this.named(name);
    this.storage.delete(`layout/${name}`);
  }

  private storeOf({ account }: Conversation): Pick<Storage, 'get' | 'set'> {
    return account ? this.storage.of(account) : this.storage;
  }
}
