import { Input } from 'mudlark/plugin-sdk';
import type { Value } from '../calculator/values.js';
import { keyLabelled } from '../language/key-sequences.js';
import type { Sigil } from '../language/variables.js';
import type { Action, Alias, Binding, Delay, Mark } from './entries.js';
import { IndexedTable } from './indexed-table.js';
import { defaultSettings, type Settings } from './settings.js';
import { Table } from './table.js';

const KEYPAD = {
  KP2: 's',
  KP3: 'd',
  KP4: 'w',
  KP5: 'exits',
  KP6: 'e',
  KP7: 'look',
  KP8: 'n',
  KP9: 'u',
};

export const DEFAULT_BINDINGS: readonly Binding[] = Object.entries(KEYPAD).map(
  ([key, command]) => ({
    key,
    sequence: keyLabelled(key)?.sequence ?? '',
    command: Input.from(command),
  }),
);

/** All that a definition file holds. */
export class Definitions {
  readonly aliases = new Table<Alias>();
  readonly actions = new IndexedTable<Action>(({ pattern }) => pattern.text);
  readonly prompts = new IndexedTable<Action>(({ pattern }) => pattern.text);
  readonly marks = new Table<Mark>();
  readonly bindings = new IndexedTable<Binding>(({ sequence }) => sequence);
  readonly delays = new Table<Delay>();
  private readonly globals: Record<Sigil, Map<string, Value>> = { $: new Map(), '@': new Map() };
  private current = defaultSettings();

  constructor(private readonly onChange: () => void) {
    this.resetBindings();
    for (const table of this.tables) table.watch(onChange);
  }

  get settings(): Settings {
    return this.current;
  }

  change(settings: Partial<Settings>): void {
    this.current = { ...this.current, ...settings };
    this.onChange();
  }

  variables(sigil: Sigil): ReadonlyMap<string, Value> {
    return this.globals[sigil];
  }

  /** With no value, deletes it. */
  setVariable(sigil: Sigil, name: string, value: Value | undefined): void {
    if (value === undefined) this.globals[sigil].delete(name);
    else this.globals[sigil].set(name, value);
    this.onChange();
  }

  resetVariables(): void {
    for (const variables of Object.values(this.globals)) variables.clear();
    this.onChange();
  }

  resetBindings(): void {
    this.bindings.clear();
    for (const binding of DEFAULT_BINDINGS) this.bindings.set(binding);
  }

  resetAll(): void {
    for (const table of this.tables) table.clear();
    this.resetBindings();
    this.resetVariables();
  }

  private get tables(): Pick<Table<never>, 'clear' | 'watch'>[] {
    return [this.aliases, this.actions, this.prompts, this.marks, this.bindings, this.delays];
  }
}
