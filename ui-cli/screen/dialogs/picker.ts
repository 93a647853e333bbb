import type { ScreenContext } from '../context.js';
import { widthOf } from '../drawing/glyphs.js';
import type { Region } from '../drawing/region.js';
import { drawBox } from './box.js';
import { FilterList } from './filter-list.js';
import { fuzzyFilter } from './fuzzy.js';
import type { Hint, Layer } from './layer-stack.js';

const WIDTH = 72;
const MOST_ROWS = 16;
const LABEL_COLUMN = 24;

export interface Choice {
  readonly label: string;
  readonly detail?: string;
  pick(): unknown;
}

/** A dialog for picking one thing by typing a few of its letters. */
export class Picker implements Layer {
  readonly hints: readonly Hint[] = [
    ['up', ''],
    ['down', 'Choose'],
    ['enter', 'Open'],
    ['escape', 'Close'],
  ];
  private readonly list: FilterList<Choice>;

  constructor(
    private readonly screen: ScreenContext,
    private readonly title: string,
    private readonly choices: readonly Choice[],
  ) {
    this.list = new FilterList(screen, {
      placeholder: 'Type to filter',
      matching: (query) => matching(choices, query),
      onClick: (choice) => this.pick(choice),
      drawItem(row, { label, detail = '' }, isChosen) {
        row.cut('left', Math.max(LABEL_COLUMN, widthOf(label, WIDTH) + 2)).writeClipped(label);
        row.writeClipped(detail, isChosen ? undefined : screen.theme.muted);
      },
    });
  }

  onKey(key: string): void {
    if (key === 'escape') this.screen.layers.close(this);
    else if (key === 'enter') this.pick(this.list.chosen);
    else this.list.onKey(key);
  }

  onPaste(text: string): void {
    this.list.onPaste(text);
  }

  draw(screen: Region): void {
    const height = 1 + Math.min(MOST_ROWS, Math.max(1, this.choices.length));
    this.list.draw(drawBox(screen, this.title, { width: WIDTH, height }, this.screen.theme));
  }

  private pick(choice: Choice | undefined): void {
    if (!choice) return;
    this.screen.layers.close(this);
    this.screen.attempt(choice.pick);
  }
}

/** Labels may match loosely. After them come the choices whose detail holds the query. */
function matching(choices: readonly Choice[], query: string): Choice[] {
  const byDetail = choices.filter(({ detail }) =>
    detail?.toLowerCase().includes(query.toLowerCase()),
  );
  return [...new Set([...fuzzyFilter(choices, query, ({ label }) => label), ...byDetail])];
}
