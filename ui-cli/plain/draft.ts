import { matching, type Offer, offerFor } from '../screen/editing/candidates.js';
import { EDITING_FUNCTIONS, isEditingFunction } from '../screen/editing/editing-functions.js';
import { LineEditor } from '../screen/editing/line-editor.js';
import { Recall } from '../screen/editing/recall.js';
import { printable } from '../standard-streams.js';
import type { Dialogue } from './dialogue.js';

const MOST_CANDIDATES_LISTED = 40;

/** A line that is being typed: the full screen's editor, with completion that only prints. */
export class Draft {
  readonly editor: LineEditor;
  private readonly recall = new Recall(() => this.pastLines());

  constructor(private readonly dialogue: Dialogue) {
    this.editor = dialogue.isMasked ? LineEditor.masked() : new LineEditor();
  }

  get isEmpty(): boolean {
    return this.editor.text === '';
  }

  /** Runs one of the full screen's functions. Returns false for one that line mode lacks. */
  perform(name: string, text = ''): boolean {
    if (name === 'insert') this.editor.insert(oneLine(text));
    else if (name === 'history-previous') this.recall.step(this.editor, -1);
    else if (name === 'history-next') this.recall.step(this.editor, 1);
    else if (name === 'complete') this.complete();
    else if (isEditingFunction(name)) EDITING_FUNCTIONS[name](this.editor);
    else return false;
    return true;
  }

  set(text: string): void {
    this.recall.reset();
    this.editor.set(oneLine(text));
  }

  private pastLines(): string[] {
    const { addressee, history, frontend } = this.dialogue;
    return addressee === 'hub' ? history.lines(frontend.focus).map(oneLine) : [];
  }

  /** Fills in as much as is certain, or else lists the candidates. */
  private complete(): void {
    const { editor, dialogue } = this;
    if (editor.isMasked) return;
    const { start, candidates, finish } = this.offer();
    const shared = oneLine(sharedStart(candidates));
    if (candidates.length === 1) {
      editor.replace(start, editor.cursor, finish(shared));
    } else if (shared.length > editor.cursor - start) {
      editor.replace(start, editor.cursor, shared);
    } else if (candidates.length > 0) {
      const listed = candidates.slice(0, MOST_CANDIDATES_LISTED).join('  ');
      const hasMore = candidates.length > MOST_CANDIDATES_LISTED;
      dialogue.printer.line(hasMore ? `${listed}  and more` : listed);
      dialogue.questions.prompt();
    }
  }

  private offer(): Offer {
    const { editor } = this;
    const { questions, frontend } = this.dialogue;
    if (!questions.form) return offerFor(editor, frontend.focus, frontend.hub.commands);
    const candidates = matching(editor.text.slice(0, editor.cursor), questions.form.choices);
    return { start: 0, candidates, finish: (answer) => answer };
  }
}

function sharedStart([first = '', ...others]: readonly string[]): string {
  let shared = '';
  for (const character of first) {
    const longer = (shared + character).toLowerCase();
    if (!others.every((other) => other.toLowerCase().startsWith(longer))) break;
    shared += character;
  }
  return shared;
}

function oneLine(text: string): string {
  return printable(text).replace(/[\t\n]/g, ' ');
}
