import { EDITING_FUNCTIONS, isEditingFunction } from '../screen/editing/editing-functions.js';
import { LineEditor } from '../screen/editing/line-editor.js';
import { printable } from '../standard-streams.js';
import { complete, sharedStart } from './completion.js';
import type { Dialogue } from './dialogue.js';

const MOST_CANDIDATES_LISTED = 40;

/** A line that is being typed: the full screen's editor, with history and completion that only print. */
export class Draft {
  readonly editor: LineEditor;
  /** While going through the history: the lines, ending with what was typed, and the place. */
  private recall: { readonly lines: readonly string[]; index: number } | undefined;

  constructor(private readonly dialogue: Dialogue) {
    this.editor = dialogue.isMasked ? LineEditor.masked() : new LineEditor();
  }

  get isEmpty(): boolean {
    return this.editor.text === '';
  }

  /** Runs one of the full screen's functions. Returns false for one that line mode lacks. */
  perform(name: string, text = ''): boolean {
    if (name === 'history-previous' || name === 'history-next') {
      this.stepThroughHistory(name === 'history-next' ? 1 : -1);
      return true;
    }
    this.recall = undefined;
    if (name === 'insert') this.editor.insert(oneLine(text));
    else if (name === 'complete') this.complete();
    else if (isEditingFunction(name)) EDITING_FUNCTIONS[name](this.editor);
    else return false;
    return true;
  }

  set(text: string): void {
    this.recall = undefined;
    this.editor.set(oneLine(text));
  }

  /** Goes through the lines that begin with what was typed. */
  private stepThroughHistory(step: number): void {
    const { addressee, history, frontend } = this.dialogue;
    if (addressee !== 'hub') return;
    if (!this.recall) {
      const typed = this.editor.text;
      const earlier = history.lines(frontend.focus).filter((line) => line.startsWith(typed));
      this.recall = { lines: [...earlier, typed], index: earlier.length };
    }
    const line = this.recall.lines[this.recall.index + step];
    if (line === undefined) return;
    this.recall.index += step;
    this.editor.set(oneLine(line));
  }

  /** Fills in as much as is certain, or else lists the candidates. */
  private complete(): void {
    const { editor, dialogue } = this;
    if (editor.isMasked) return;
    const { start, candidates } = complete(editor.text.slice(0, editor.cursor), dialogue);
    const isOnly = candidates.length === 1;
    const shared = oneLine(sharedStart(candidates));
    if (isOnly || shared.length > editor.cursor - start) {
      const isWholeWord = isOnly && !dialogue.questions.form && !shared.endsWith('/');
      editor.replace(start, editor.cursor, isWholeWord ? `${shared} ` : shared);
    } else if (candidates.length > 0) {
      const unlisted = candidates.length - MOST_CANDIDATES_LISTED;
      const listed = candidates.slice(0, MOST_CANDIDATES_LISTED).join('  ');
      dialogue.printer.line(unlisted > 0 ? `${listed}  and ${unlisted} more` : listed);
      dialogue.questions.prompt();
    }
  }
}

function oneLine(text: string): string {
  return printable(text).replace(/[\t\n]/g, ' ');
}
