import type { ScreenContext } from '../context.js';
import type { Region } from '../drawing/region.js';
import { meaningOf } from '../keymap.js';
import type { Layer } from './layer-stack.js';

/** Takes one key, and says what it is called and what it does. */
export class KeyCheck implements Layer {
  readonly hints = [];
  readonly isRaw = true;

  constructor(private readonly screen: ScreenContext) {}

  onKey(key: string, sequence: string): void {
    const { hub, frontend, layers } = this.screen;
    const isBound = [key, sequence].some((form) => hub.keys.isBound(form, frontend.focus));
    const [name = 'nothing', text = ''] = meaningOf(key) ?? [];
    const meaning = name === 'insert' ? `It types "${text}".` : `It does ${name}.`;
    const use = isBound ? 'It has a binding: see /bind.' : meaning;
    layers.close(this);
    frontend.focus.write(`That key is ${key}, and sends ${inCaretNotation(sequence)}. ${use}`);
  }

  draw(_screen: Region, line: Region): void {
    line.fill().write(' Press a key to learn its name. ', this.screen.theme.accent);
    line.placeCursor();
  }
}

function inCaretNotation(sequence: string): string {
  const caret = (control: string): string =>
    `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`;
  return sequence.replace(/[\0-\x1f\x7f]/g, caret);
}
