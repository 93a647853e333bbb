import type { ScreenContext } from '../context.js';
import { clamp, type Region } from '../drawing/region.js';
import { drawEditor } from '../editing/draw-editor.js';
import { LineEditor } from '../editing/line-editor.js';
import { editWithKey } from '../keymap.js';
import { drawScrollbar } from './box.js';

const STEPS: Readonly<Record<string, number>> = {
  up: -1,
  'ctrl-p': -1,
  'shift-tab': -1,
  down: 1,
  'ctrl-n': 1,
  tab: 1,
  pageup: -10,
  pagedown: 10,
};

export interface ListOptions<Item> {
  readonly placeholder: string;
  matching(query: string): readonly Item[];
  drawItem(row: Region, item: Item, isChosen: boolean): void;
  /** `column` counts from the start of the row. */
  onClick(item: Item, column: number): void;
}

/** A list that narrows as the user types, with one item chosen. */
export class FilterList<Item> {
  private readonly query: LineEditor;
  private index = 0;
  private top = 0;

  constructor(
    private readonly screen: ScreenContext,
    private readonly options: ListOptions<Item>,
  ) {
    this.query = new LineEditor(screen.kills);
  }

  get chosen(): Item | undefined {
    return this.items[this.index];
  }

  onKey(key: string): void {
    const before = this.query.text;
    if (Object.hasOwn(STEPS, key)) this.move(STEPS[key] ?? 0);
    else editWithKey(this.query, key);
    if (this.query.text !== before) this.index = 0;
  }

  onPaste(text: string): void {
    this.query.insert(text);
    this.index = 0;
  }

  draw(region: Region): void {
    const { theme } = this.screen;
    const filter = region.cut('top', 1).fill(theme.well).inset(1);
    if (this.query.text === '') filter.part().write(this.options.placeholder, theme.muted);
    drawEditor(filter, this.query);

    const { items } = this;
    this.move(0);
    this.top = clamp(this.top, this.index - region.height + 1, this.index);
    region.onMouse({ scroll: (rows) => this.move(Math.sign(rows)) });
    drawScrollbar(region, this.top, items.length, theme);
    if (items.length === 0) region.part(1).write('Nothing matches.', theme.muted);
    items.slice(this.top, this.top + region.height).forEach((item, y) => {
      const index = this.top + y;
      const row = region.row(y).onMouse({
        click: ({ x }) => {
          this.index = index;
          this.options.onClick(item, x - region.x);
        },
      });
      if (index === this.index) row.fill(theme.chosen);
      this.options.drawItem(row.inset(1), item, index === this.index);
    });
  }

  private get items(): readonly Item[] {
    return this.options.matching(this.query.text);
  }

  private move(step: number): void {
    this.index = clamp(this.index + step, 0, this.items.length - 1);
  }
}
