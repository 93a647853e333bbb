import pages from 'virtual:manual';
import { type StyledText, UserError } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import { clamp, type Region } from '../drawing/region.js';
import { drawBox, drawScrollbar } from './box.js';
import type { Hint, Layer } from './layer-stack.js';
import { layOutMarkdown } from './markdown.js';
import { Picker } from './picker.js';

const WIDTH = 100;

/** Shows a page of the manual, which is the text of the docs. */
export function openManual(screen: ScreenContext, topic: string): void {
  if (!Object.hasOwn(pages, topic)) {
    throw new UserError(`The manual has no page ${topic}. Try ${Object.keys(pages).join(', ')}.`);
  }
  screen.layers.open(new ManualPage(screen, topic));
}

class ManualPage implements Layer {
  readonly hints: readonly Hint[] = [
    ['pageup', ''],
    ['pagedown', 'Scroll'],
    ['tab', 'Other topics'],
    ['escape', 'Close'],
  ];
  private top = 0;
  private height = 0;
  private layout: { width: number; rows: StyledText[] } | undefined;

  constructor(
    private readonly screen: ScreenContext,
    private topic: string,
  ) {}

  onKey(key: string): void {
    const page = Math.max(1, this.height - 1);
    const steps = { up: -1, down: 1, pageup: -page, pagedown: page, space: page };
    const step = { ...steps, home: -Infinity, end: this.layout?.rows.length }[key];
    if (key === 'escape' || key === 'q') this.screen.layers.close(this);
    else if (key === 'tab' || key === 'f1') this.chooseTopic();
    else this.top = Math.max(0, this.top + (step ?? 0));
  }

  draw(screen: Region): void {
    const { theme } = this.screen;
    const box = drawBox(screen, `Help: ${this.topic}`, { width: WIDTH, height: Infinity }, theme);
    const width = box.width - 2;
    if (this.layout?.width !== width) {
      this.layout = { width, rows: layOutMarkdown(pages[this.topic] ?? '', width, theme) };
    }
    const { rows } = this.layout;
    this.height = box.height;
    this.top = clamp(this.top, 0, rows.length - box.height);
    box.onMouse({ scroll: (step) => (this.top += step) });
    drawScrollbar(box, this.top, rows.length, theme);
    rows.slice(this.top, this.top + box.height).forEach((row, y) => box.row(y).write(row));
  }

  private chooseTopic(): void {
    const topics = Object.entries(pages).map(([topic, text]) => ({
      label: topic,
      detail: /^# (.*)/m.exec(text)?.[1],
      pick: () => {
        this.topic = topic;
        this.top = 0;
        this.layout = undefined;
      },
    }));
    this.screen.layers.open(new Picker(this.screen, 'Help topics', topics));
  }
}
