import { Input, type Store, type Timer } from 'mudlark/plugin-sdk';
import { writeDefinitions, writeName } from '../definitions/writing.js';
import { escape } from '../language/escapes.js';
import { runFile } from '../runtime/loading.js';
import { NO_HOST } from './sessions.js';
import type { World } from './world.js';

/** The version of the format that powwow 1.2 writes. */
const HEADER = '#savefile-version 6';
const DEFINITIONS = 'definitions';
/** Actions may change a variable with every line, which is not worth a write each time. */
const SAVE_DELAY = 1000;

/** Keeps a world's definitions in the hub's store, as the text of a definition file. */
export class Saver {
  private readonly store: Store;
  private isRestored = false;
  private pending: Timer | undefined;
  private hasChanges = false;
  private saved: string | undefined;

  constructor(private readonly world: World) {
    this.store = world.hub.storage.of(world.account);
  }

  async restore(): Promise<void> {
    const { world } = this;
    const text = this.store.get<string>(DEFINITIONS) ?? '';
    const failures = await world.finish({ reading: 'import' }, (context) =>
      runFile(`The saved definitions of ${world.account.name}`, text, context),
    );
    // The next save would drop the lines that failed.
    if (failures) this.store.set(`${DEFINITIONS}-${world.hub.timers.now()}`, text);
    this.isRestored = true;
  }

  noteChange(): void {
    this.hasChanges = this.isRestored;
  }

  /** Saves any change: at once if the user typed it, and otherwise shortly. */
  settle(wasTyped: boolean): void {
    if (!this.hasChanges) return;
    const { hub, account } = this.world;
    // Typing is slow, so a second change so soon is part of a paste, which is saved as one.
    if (wasTyped && !this.pending) this.save();
    this.pending ??= hub.timers.after(SAVE_DELAY, () => this.saveNow(), {
      kind: 'autosave',
      account,
      bounded: true,
    });
  }

  saveNow(): void {
    this.pending?.dispose();
    this.pending = undefined;
    if (this.hasChanges) this.save();
  }

  /** A file that powwow itself can load. */
  fileText(): string {
    const { host, port } = this.world.account.options;
    const address = host && host !== NO_HOST ? [`#host ${host} ${port}`] : [];
    return [HEADER, ...address, ...this.lines(), ''].join('\n');
  }

  private save(): void {
    const { file } = this.world;
    const text = [...this.lines(), ...(file ? [`#file =${writeName(file)}`] : [])].join('\n');
    if (text !== this.saved) this.store.set(DEFINITIONS, text);
    this.saved = text;
    this.hasChanges = false;
  }

  private lines(): string[] {
    const { definitions, keyboard } = this.world;
    const { history, words } = definitions.settings;
    return [
      ...writeDefinitions(definitions),
      ...(history ? keyboard.history.map((line) => `#put ${escape(line)}`) : []),
      ...(words ? [...keyboard.words].map((word) => `#add ${escape(Input.from(word))}`) : []),
    ];
  }
}
