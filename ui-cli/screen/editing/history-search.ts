import { restyleText, styled } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import type { Hint, Layer } from '../dialogs/layer-stack.js';
import type { Region } from '../drawing/region.js';
import { editWithKey } from '../keymap.js';
import { textOfKey } from '../tty/key-names.js';
import type { Draft } from './draft.js';

/** Finds an earlier line by any part of it, as Ctrl-R does in a shell. */
export class HistorySearch implements Layer {
  readonly hints: readonly Hint[] = [
    ['ctrl-r', 'Older'],
    ['enter', 'Send'],
    ['tab', 'Edit'],
    ['escape', 'Cancel'],
  ];
  private readonly newestFirst: readonly string[];
  private query = '';
  private skipped = 0;

  constructor(
    private readonly screen: ScreenContext,
    private readonly draft: Draft,
  ) {
    this.newestFirst = draft.pastLines.reverse();
  }

  onKey(key: string): void {
    const text = textOfKey(key);
    if (text !== undefined) this.onPaste(text);
    else if (key === 'backspace') this.setQuery([...this.query].slice(0, -1).join(''));
    else if (key === 'ctrl-r' || key === 'up') this.skip(1);
    else if (key === 'ctrl-s' || key === 'down') this.skip(-1);
    else if (key === 'escape' || key === 'ctrl-g') this.screen.layers.close(this);
    else this.accept(key);
  }

  onPaste(text: string): void {
    this.setQuery(this.query + text);
  }

  draw(_screen: Region, line: Region): void {
    const { theme } = this.screen;
    const found = this.matches[this.skipped];
    line.fill().write(' History: ', theme.accent);
    line.write(this.query);
    line.placeCursor();
    line.write('  › ', theme.muted);
    if (found === undefined) return void line.write('No match', theme.warning);
    const start = found.toLowerCase().indexOf(this.query.toLowerCase());
    line.writeClipped(restyleText(styled(found), start, start + this.query.length, theme.chosen));
  }

  private get matches(): string[] {
    return this.newestFirst.filter((line) => line.toLowerCase().includes(this.query.toLowerCase()));
  }

  private setQuery(query: string): void {
    this.query = query;
    this.skipped = 0;
  }

  private skip(step: number): void {
    if (this.matches[this.skipped + step] !== undefined) this.skipped += step;
  }

  private accept(key: string): void {
    const { draft, screen } = this;
    const found = this.matches[this.skipped];
    screen.layers.close(this);
    if (found === undefined || draft.conversation.inputHidden) return;
    draft.editor.set(found);
    if (key === 'enter') screen.attempt(() => draft.enter());
    else editWithKey(draft.editor, key);
  }
}
