import { printable } from '../standard-streams.js';
import { complete, sharedStart } from './completion.js';
import type { Dialogue } from './dialogue.js';
import { Draft } from './draft.js';

const MOST_CANDIDATES_LISTED = 40;

/** The editing keys of a shell, on one draft. Each addressee has its own, so no secret is yanked. */
export class LineEditor {
  readonly draft = new Draft();
  private killed = '';
  /** While going through the history: the lines, ending with what was typed, and the place. */
  private recall: { readonly lines: readonly string[]; index: number } | undefined;

  private readonly actions: Readonly<Record<string, (draft: Draft) => unknown>> = {
    left: (draft) => (draft.cursor = draft.previousCharacter),
    right: (draft) => (draft.cursor = draft.nextCharacter),
    'ctrl-left': (draft) => (draft.cursor = draft.previousWord),
    'ctrl-right': (draft) => (draft.cursor = draft.nextWord),
    home: (draft) => (draft.cursor = 0),
    end: (draft) => (draft.cursor = draft.text.length),
    backspace: (draft) => draft.cutTo(draft.previousCharacter),
    delete: (draft) => draft.cutTo(draft.nextCharacter),
    'ctrl-w': (draft) => (this.killed = draft.cutTo(draft.previousWord)),
    'alt-d': (draft) => (this.killed = draft.cutTo(draft.nextWord)),
    'ctrl-u': (draft) => (this.killed = draft.cutTo(0)),
    'ctrl-k': (draft) => (this.killed = draft.cutTo(draft.text.length)),
    'ctrl-y': (draft) => draft.insert(this.killed),
    up: () => this.stepThroughHistory(-1),
    down: () => this.stepThroughHistory(1),
    tab: () => this.complete(),
  };

  constructor(private readonly dialogue: Dialogue) {}

  press(key: string): void {
    const name = SYNONYMS[key] ?? key;
    if (name !== 'up' && name !== 'down') this.recall = undefined;
    this.actions[name]?.(this.draft);
  }

  type(text: string): void {
    this.recall = undefined;
    this.draft.insert(text);
  }

  /** Empties the draft, and gives what it held. */
  take(): string {
    const { text } = this.draft;
    this.draft.set('');
    this.recall = undefined;
    if (this.dialogue.isMasked) this.killed = '';
    return text;
  }

  /** Goes through the lines that begin with what was typed. */
  private stepThroughHistory(step: number): void {
    const { addressee, history, frontend } = this.dialogue;
    if (addressee !== 'hub') return;
    if (!this.recall) {
      const typed = this.draft.text;
      const earlier = history.lines(frontend.focus).filter((line) => line.startsWith(typed));
      this.recall = { lines: [...earlier, typed], index: earlier.length };
    }
    const line = this.recall.lines[this.recall.index + step];
    if (line === undefined) return;
    this.recall.index += step;
    this.draft.set(oneLine(line));
  }

  /** Fills in as much as is certain, or else lists the candidates. */
  private complete(): void {
    const { draft, dialogue } = this;
    if (dialogue.isMasked) return;
    const { start, candidates } = complete(draft.text.slice(0, draft.cursor), dialogue);
    const isOnly = candidates.length === 1;
    const shared = oneLine(sharedStart(candidates));
    if (isOnly || shared.length > draft.cursor - start) {
      const isWholeWord = isOnly && !dialogue.questions.form && !shared.endsWith('/');
      draft.cutTo(start);
      draft.insert(isWholeWord ? `${shared} ` : shared);
    } else if (candidates.length > 0) {
      const unlisted = candidates.length - MOST_CANDIDATES_LISTED;
      const listed = candidates.slice(0, MOST_CANDIDATES_LISTED).join('  ');
      dialogue.printer.line(unlisted > 0 ? `${listed}  and ${unlisted} more` : listed);
      dialogue.questions.prompt();
    }
  }
}

const SYNONYMS: Readonly<Record<string, string>> = {
  'ctrl-b': 'left',
  'ctrl-f': 'right',
  'alt-b': 'ctrl-left',
  'alt-f': 'ctrl-right',
  'ctrl-a': 'home',
  'ctrl-e': 'end',
  'ctrl-d': 'delete',
  'alt-backspace': 'ctrl-w',
  'ctrl-p': 'up',
  'ctrl-n': 'down',
};

function oneLine(text: string): string {
  return printable(text).replace(/[\t\n]/g, ' ');
}
