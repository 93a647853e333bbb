import { escapeRegex } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import type { Hint, Layer } from '../dialogs/layer-stack.js';
import type { Region } from '../drawing/region.js';
import { drawEditor } from '../editing/draw-editor.js';
import { LineEditor } from '../editing/line-editor.js';
import { editWithKey } from '../keymap.js';
import type { Viewport } from './viewport.js';

const LONGEST_QUERY = 500;

/** Searches a pane's scrollback as the user types. Capitals in the query make case matter. */
export class SearchMode implements Layer {
  readonly hints: readonly Hint[] = [
    ['up', 'Older'],
    ['down', 'Newer'],
    ['enter', 'Stay here'],
    ['escape', 'Back to the end'],
  ];
  private readonly query: LineEditor;
  private hasFailed = false;

  constructor(
    private readonly screen: ScreenContext,
    private readonly viewport: Viewport,
  ) {
    this.query = new LineEditor(screen.kills);
  }

  onKey(key: string): void {
    const { query, viewport } = this;
    const before = query.text;
    if (key === 'escape') viewport.follow();
    if (key === 'escape' || key === 'enter') this.screen.layers.close(this);
    else if (['up', 'ctrl-s', 'ctrl-r', 'ctrl-p'].includes(key)) this.step(-1);
    else if (key === 'down' || key === 'ctrl-n') this.step(1);
    else if (key === 'pageup' || key === 'pagedown') {
      this.screen.attempt(() => viewport.scrollPages(key === 'pageup' ? -1 : 1));
    } else if (editWithKey(query, key) && query.text !== before) this.refine();
  }

  onPaste(text: string): void {
    this.query.insert(text);
    this.refine();
  }

  onClose(): void {
    this.viewport.search = undefined;
    if (!this.viewport.isScrolled) this.viewport.follow();
  }

  draw(_screen: Region, line: Region): void {
    const { theme } = this.screen;
    line.fill().write(' Search: ', theme.accent);
    const advice = this.viewport.canSearchFurther ? ': Up looks in the history' : '';
    if (this.hasFailed) line.writeRight(` No match${advice} `, theme.warning);
    drawEditor(line, this.query);
  }

  private get pattern(): RegExp {
    const text = this.query.text.slice(0, LONGEST_QUERY);
    return new RegExp(escapeRegex(text), text === text.toLowerCase() ? 'gi' : 'g');
  }

  /** A longer query stays on the same match for as long as it fits. */
  private refine(): void {
    const match = this.viewport.search?.match;
    const from = match && { ...match, offset: match.offset + 1 };
    if (this.query.text === '') this.viewport.search = undefined;
    this.hasFailed = this.query.text !== '' && !this.viewport.find(this.pattern, -1, from);
  }

  private step(direction: 1 | -1): void {
    const { viewport } = this;
    const look = (): void => {
      if (!viewport.search) return;
      this.hasFailed = !viewport.find(this.pattern, direction, viewport.search.match);
    };
    look();
    if (!this.hasFailed || direction === 1 || !viewport.canSearchFurther) return;
    this.screen.attempt(() => viewport.searchFurther().then(look));
  }
}
