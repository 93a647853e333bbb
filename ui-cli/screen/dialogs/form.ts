import { checkValue, isMasked } from '../../../plugin-sdk/field-values.js';
import {
  type Field,
  joinText,
  messageOf,
  type Request,
  styled,
} from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import { widthOf } from '../drawing/glyphs.js';
import { clamp, type Region } from '../drawing/region.js';
import { wrapText } from '../drawing/wrap.js';
import { BOX_MARGIN, drawBox, drawScrollbar } from './box.js';
import { type Control, controlFor } from './form-controls.js';
import type { Hint, Layer } from './layer-stack.js';

const WIDTH = 72;
const MOST_HELP_ROWS = 4;
const MARKER_WIDTH = '› '.length;
const SCROLLBAR_WIDTH = 2;

/** What a form asks, and where its answer goes. */
export type Question = Omit<Request, 'id' | 'owner'>;

interface Entry {
  readonly key: string;
  readonly field: Field;
  readonly control: Control;
  problem?: string;
}

/** Some rows of the form. */
interface Block {
  readonly height: number;
  readonly entry?: Entry;
  draw(region: Region): void;
}

/** The one dialog for every request: questions, preference frames and the account editor. */
export class Form implements Layer {
  private readonly entries: readonly Entry[];
  private focus = 0;
  /** The first block on show. */
  private top = 0;
  private followsFocus = true;
  /** What is wrong with the answer as a whole. */
  private problem: string | undefined;
  /** Which button of a yes-or-no question Enter presses. */
  private isYes: boolean;

  constructor(
    private readonly screen: ScreenContext,
    private readonly question: Question,
  ) {
    const fields = this.isYesOrNo ? [] : Object.entries(question.fields);
    this.isYes = !this.isYesOrNo || question.fields.value?.default === true;
    this.entries = fields
      .filter(([, field]) => field.type !== 'label')
      .map(([key, field]) => ({
        key,
        field,
        control: controlFor(screen, field, fields.length === 1),
      }));
    this.focused?.control.onFocus?.();
    this.followsFocus = !this.isYesOrNo;
  }

  get hints(): Hint[] {
    const own: Hint[] = [...(this.focused?.control.hints ?? [])];
    if (this.isYesOrNo) own.push(['y', 'Yes'], ['n', 'No']);
    else own.push(['enter', 'OK']);
    if (this.entries.length > 1) own.unshift(['tab', 'Next']);
    return [...own, ['escape', 'Cancel']];
  }

  onKey(key: string): void {
    if (key === 'pageup' || key === 'pagedown') return this.scroll(key === 'pageup' ? -5 : 5);
    this.followsFocus = true;
    if (key === 'escape') this.cancel();
    else if (this.isYesOrNo) this.onYesOrNoKey(key);
    else if (key === 'enter' && this.isBeforeRepeat) this.moveFocus(this.focus + 1);
    else if (key === 'enter') this.submit();
    else if (this.focused?.control.onKey(key)) this.recheck();
    else if (key === 'tab' || key === 'down') this.moveFocus(this.focus + 1);
    else if (key === 'shift-tab' || key === 'up') this.moveFocus(this.focus - 1);
  }

  onPaste(text: string): void {
    this.focused?.control.onPaste?.(text);
    this.recheck();
  }

  draw(screen: Region): void {
    const { theme } = this.screen;
    const width = Math.min(WIDTH, screen.width - BOX_MARGIN);
    const blocks = this.blocks(width - SCROLLBAR_WIDTH);
    const helpRows = this.helpHeight(width) + 1;
    const height = heightOf(blocks) + helpRows + 1;
    const box = drawBox(screen, this.title, { width, height }, theme);

    this.drawButtons(box.cut('bottom', 1));
    const help = box.cut('bottom', Math.min(helpRows, box.height - 3)).part(0, 1);
    const note = this.problem ?? this.focused?.field.help ?? '';
    wrapText(note, help.width).forEach((row, y) => {
      help.row(y).write(row, this.problem ? theme.error : theme.muted);
    });

    this.settleTop(blocks, box.height);
    box.onMouse({ scroll: (rows) => this.scroll(rows) });
    drawScrollbar(box, heightOf(blocks.slice(0, this.top)), heightOf(blocks), theme);
    for (const block of blocks.slice(this.top)) block.draw(box.cut('top', block.height));
  }

  private get isYesOrNo(): boolean {
    return this.question.kind === 'confirm';
  }

  private get focused(): Entry | undefined {
    return this.entries[this.focus];
  }

  /** People press Enter between a new password and its repetition. */
  private get isBeforeRepeat(): boolean {
    const pair = this.entries.slice(this.focus, this.focus + 2);
    return pair.length === 2 && pair.every(({ field }) => isMasked(field));
  }

  /** A question of one field stands inside the box, where it has room to wrap. */
  private get title(): string {
    const { kind, title, account } = this.question;
    return kind === 'fields' ? title : (account?.name ?? 'Mudlark');
  }

  /** Room for the longest help, so that the box keeps its size as the focus moves. */
  private helpHeight(width: number): number {
    const notes = [this.problem, ...this.entries.map(({ field }) => field.help)];
    const heights = notes.map((note) => (note ? wrapText(note, width).length : 0));
    return Math.min(Math.max(...heights), MOST_HELP_ROWS);
  }

  private blocks(width: number): Block[] {
    const { theme } = this.screen;
    const { kind, title, description, fields } = this.question;
    const blocks: Block[] = [];
    const addText = (text: Parameters<typeof wrapText>[0], indent = 0, entry?: Entry): void => {
      for (const row of wrapText(text, width - indent)) {
        blocks.push({ height: 1, entry, draw: (region) => region.part(indent).write(row) });
      }
    };
    const widest = Math.max(0, ...this.entries.map(({ field }) => widthOf(field.label, width)));
    const labelWidth = kind === 'fields' ? Math.min(widest + 4, width >> 1) : 0;

    if (kind !== 'fields') addText(styled(title, { bold: true }));
    if (description) addText(description);
    if (blocks.length > 0 && this.entries.length > 0) addText('');
    let section: string | undefined;
    for (const [key, field] of Object.entries(fields)) {
      const entry = this.entries.find((candidate) => candidate.key === key);
      if (field.section !== section && blocks.length > 0) addText('');
      if (field.section !== section && field.section) {
        addText(styled(field.section, { ...theme.accent, bold: true }), 0, entry);
      }
      section = field.section;
      if (field.type === 'label') addText(field.label);
      if (!entry) continue;
      blocks.push(this.blockOf(entry, labelWidth));
      if (entry.problem) addText(styled(entry.problem, theme.error), labelWidth, entry);
    }
    return blocks;
  }

  /** A field beside its label, which wraps if it must. */
  private blockOf(entry: Entry, labelWidth: number): Block {
    const { theme } = this.screen;
    const { field, control } = entry;
    const isFocused = entry === this.focused;
    const label = joinText([
      styled(field.label, { bold: isFocused }),
      field.required ? styled('*', theme.warning) : '',
    ]);
    const textWidth = labelWidth - MARKER_WIDTH - 1;
    const labelRows = textWidth > 0 ? wrapText(label, textWidth) : [];
    return {
      entry,
      height: Math.max(control.height, labelRows.length),
      draw: (region) => {
        region.onMouse({ click: () => this.moveFocus(this.entries.indexOf(entry)) });
        const margin = region.cut('left', labelWidth);
        margin.cut('left', MARKER_WIDTH).write(isFocused ? '›' : '', theme.accent);
        labelRows.forEach((row, y) => margin.row(y).write(row));
        control.draw(region.cut('top', control.height), isFocused);
      },
    };
  }

  private drawButtons(row: Region): void {
    const { theme } = this.screen;
    const button = (label: string, isDefault: boolean, click: () => void): void => {
      row.writeRight(`  ${label}  `, isDefault ? theme.primary : theme.well).onMouse({ click });
      row.cut('right', 2);
    };
    if (this.isYesOrNo) {
      button('No', !this.isYes, () => this.answer({ value: false }));
      button('Yes', this.isYes, () => this.answer({ value: true }));
    } else {
      button('Cancel', false, () => this.cancel());
      button('OK', true, () => this.submit());
    }
  }

  /** Scrolls no further than it must to show the focused field, and no further than the end. */
  private settleTop(blocks: readonly Block[], height: number): void {
    const firstFitting = (end: number): number => {
      let start = end;
      for (let rows = 0; start > 0; start--) {
        rows += blocks[start - 1]?.height ?? 0;
        if (rows > height) break;
      }
      return Math.min(start, end - 1);
    };
    const isFocused = ({ entry }: Block): boolean => entry === this.focused;
    if (this.followsFocus && this.focused) {
      const highest = this.focus === 0 ? 0 : blocks.findIndex(isFocused);
      this.top = clamp(this.top, firstFitting(blocks.findLastIndex(isFocused) + 1), highest);
    }
    this.top = clamp(this.top, 0, firstFitting(blocks.length));
  }

  private scroll(blocks: number): void {
    this.followsFocus = false;
    this.top += blocks;
  }

  private onYesOrNoKey(key: string): void {
    if (key === 'enter') this.answer({ value: this.isYes });
    else if (/^[yn]$/i.test(key)) this.answer({ value: key.toLowerCase() === 'y' });
    else if (['left', 'right', 'tab', 'shift-tab'].includes(key)) this.isYes = !this.isYes;
    else if (key === 'up' || key === 'down') this.scroll(key === 'up' ? -1 : 1);
  }

  private moveFocus(index: number): void {
    if (!this.focused) return;
    check(this.focused);
    this.focus = (index + this.entries.length) % this.entries.length;
    this.focused.control.onFocus?.();
  }

  /** A complaint goes away as soon as it is met, but does not come while the user still types. */
  private recheck(): void {
    if (this.focused?.problem) check(this.focused);
  }

  private submit(): void {
    const values = Object.fromEntries(this.entries.map((entry) => [entry.key, check(entry)]));
    const faulty = this.entries.findIndex(({ problem }) => problem !== undefined);
    if (faulty === -1) this.answer(values);
    else this.moveFocus(faulty);
  }

  private answer(values: Record<string, unknown>): void {
    try {
      this.question.answer(values);
      this.screen.layers.close(this);
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  private cancel(): void {
    this.screen.layers.close(this);
    this.question.cancel();
  }
}

/** Gives the entry's value, or notes what is wrong with it. */
function check(entry: Entry): unknown {
  try {
    entry.problem = undefined;
    return checkValue(entry.field, entry.control.value());
  } catch (error) {
    entry.problem = messageOf(error);
    return undefined;
  }
}

function heightOf(blocks: readonly Block[]): number {
  return blocks.reduce((sum, block) => sum + block.height, 0);
}
