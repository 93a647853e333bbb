const MOST_UNDO_STEPS = 100;
const MOST_KILLS = 20;

interface State {
  readonly text: string;
  readonly cursor: number;
}

/** Deleted text, newest first. The editors of one screen share it. */
export class KillRing {
  private readonly kills: string[] = [];

  get newest(): string {
    return this.kills[0] ?? '';
  }

  add(text: string): void {
    this.kills.unshift(text);
    this.kills.splice(MOST_KILLS);
  }

  replaceNewest(text: string): void {
    this.kills[0] = text;
  }

  rotate(): void {
    this.kills.push(...this.kills.splice(0, 1));
  }
}

/** A text being typed, with its cursor and selection. */
export class LineEditor {
  text = '';
  cursor = 0;
  /** The other end of the selection. */
  anchor: number | undefined;
  /** While set, moving the cursor stretches the selection. */
  isSelecting = false;
  /** What the last change was, since some carry on from the one before. */
  lastChange: 'typing' | 'kill' | 'yank' | undefined;
  /** Characters that end a word, besides spaces. By default, all but letters and digits do. */
  delimiters: string | undefined;
  private readonly undoSteps: State[] = [];

  /** A masked editor has a kill ring of its own, so that its text can be yanked nowhere else. */
  static masked(): LineEditor {
    return new LineEditor(new KillRing(), true);
  }

  constructor(
    readonly kills = new KillRing(),
    public isMasked = false,
  ) {}

  get selection(): readonly [start: number, end: number] | undefined {
    const { anchor = this.cursor, cursor } = this;
    return anchor === cursor ? undefined : [Math.min(anchor, cursor), Math.max(anchor, cursor)];
  }

  set(text: string): void {
    this.replace(0, this.text.length, text);
  }

  /** Types over the selection, or at the cursor. */
  insert(text: string): void {
    const [start, end] = this.selection ?? [this.cursor, this.cursor];
    this.replace(start, end, text, 'typing');
  }

  /** Leaves the cursor after the new text. */
  replace(start: number, end: number, text: string, change?: LineEditor['lastChange']): void {
    const isSameStep = change === 'typing' && this.lastChange === change;
    if (!isSameStep) this.undoSteps.push({ text: this.text, cursor: this.cursor });
    if (this.undoSteps.length > MOST_UNDO_STEPS) this.undoSteps.shift();
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.isSelecting = false;
    this.moveTo(start + text.length);
    this.lastChange = change;
  }

  moveTo(position: number, isSelecting = this.isSelecting): void {
    this.anchor = isSelecting ? (this.anchor ?? this.cursor) : undefined;
    this.cursor = position;
    this.lastChange = undefined;
  }

  selectAll(): void {
    this.moveTo(this.text.length);
    this.anchor = 0;
  }

  /** Moves the selection, or else the text up to `position`, to the kill ring. */
  kill(position: number): void {
    const { cursor, kills } = this;
    const [start, end] = this.selection ?? [Math.min(cursor, position), Math.max(cursor, position)];
    const killed = this.text.slice(start, end);
    if (killed === '') return;
    if (this.lastChange !== 'kill') kills.add(killed);
    else kills.replaceNewest(start < cursor ? killed + kills.newest : kills.newest + killed);
    this.replace(start, end, '', 'kill');
  }

  undo(): void {
    const state = this.undoSteps.pop();
    if (!state) return;
    this.text = state.text;
    this.moveTo(state.cursor, false);
  }

  /** The start of the word at or before `from`. */
  wordStart(from = this.cursor): number {
    let index = from;
    while (index > 0 && !this.isInWord(index - 1)) index--;
    while (index > 0 && this.isInWord(index - 1)) index--;
    return index;
  }

  /** The end of the word at or after `from`. */
  wordEnd(from = this.cursor): number {
    let index = from;
    while (index < this.text.length && !this.isInWord(index)) index++;
    while (index < this.text.length && this.isInWord(index)) index++;
    return index;
  }

  private isInWord(index: number): boolean {
    // Stopping between words would give away the shape of a secret.
    if (this.isMasked) return true;
    const unit = this.text.charAt(index);
    if (this.delimiters === undefined) return /[\p{L}\p{N}\p{M}\p{Cs}_\u200d]/u.test(unit);
    return unit !== ' ' && !this.delimiters.includes(unit);
  }
}
