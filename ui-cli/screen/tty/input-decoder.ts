import { nameOfCharacter, nameOfCsi, nameOfSs3, withAlt } from './key-names.js';

export interface KeyEvent {
  readonly type: 'key';
  /** As `/bind` spells it. A sequence that is not known has the name `unknown`. */
  readonly name: string;
  readonly sequence: string;
}

export interface PasteEvent {
  readonly type: 'paste';
  /** Absent if it was longer than `LONGEST_PASTE`. */
  readonly text: string | undefined;
}

export interface MouseEvent {
  readonly type: 'mouse';
  readonly action: 'press' | 'release' | 'move' | 'wheel-up' | 'wheel-down';
  readonly x: number;
  readonly y: number;
}

export type InputEvent = KeyEvent | PasteEvent | MouseEvent;

export const LONGEST_PASTE = 1024 * 1024;

const ESC = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';
const MOUSE = /\x1b\[<(\d{1,4});(\d{1,5});(\d{1,5})([Mm])/y;
/** A terminal without SGR reports sends three raw characters. */
const OLD_MOUSE = /\x1b\[M.{3}/sy;
const LINUX_FUNCTION_KEY = /\x1b\[\[([A-E])/y;
const CSI = /\x1b\[([0-?]{0,32})([$@-~])/y;
const SS3 = /\x1bO([\d;]{0,8})([@-~])/y;
const UNFINISHED = /\x1b\x1b?(?:\[[0-?]{0,32}|\[\[|\[M.{0,2}|O[\d;]{0,8})?$/sy;

/** Turns what a terminal sends into events, however the text is split. */
export class InputDecoder {
  private pending = '';
  private paste: string | undefined;

  constructor(private readonly emit: (event: InputEvent) => void) {}

  /** Whether it holds an escape, which is a key of its own unless more follows soon. */
  get isWaiting(): boolean {
    return this.pending !== '' && this.paste === undefined;
  }

  write(text: string): void {
    this.decode(this.pending + text, false);
  }

  /** Takes what is held as complete. */
  flush(): void {
    this.decode(this.pending, true);
  }

  private decode(text: string, isComplete: boolean): void {
    let index = 0;
    while (index < text.length) {
      let next: number;
      if (this.paste !== undefined) next = this.readPaste(text, index);
      else if (!isComplete && matchAt(UNFINISHED, text, index)) break;
      else next = this.readEvent(text, index);
      if (next === index) break;
      index = next;
    }
    this.pending = text.slice(index);
  }

  private readPaste(text: string, index: number): number {
    const end = text.indexOf(PASTE_END, index);
    // The end marker may be cut in two, so what could be its start stays unread.
    const taken = end === -1 ? Math.max(index, text.length - PASTE_END.length) : end;
    let paste = this.paste ?? '';
    if (paste.length <= LONGEST_PASTE) paste += text.slice(index, taken);
    this.paste = end === -1 ? paste : undefined;
    if (end === -1) return taken;
    this.emit({ type: 'paste', text: paste.length > LONGEST_PASTE ? undefined : paste });
    return end + PASTE_END.length;
  }

  private readEvent(text: string, index: number): number {
    if (text.startsWith(PASTE_START, index)) {
      this.paste = '';
      return index + PASTE_START.length;
    }
    const mouse = matchAt(MOUSE, text, index) ?? matchAt(OLD_MOUSE, text, index);
    if (mouse) {
      const event = mouseEventOf(mouse);
      if (event) this.emit(event);
      return index + mouse[0].length;
    }
    const key = keyAt(text, index);
    this.emit(key);
    return index + key.sequence.length;
  }
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function keyAt(text: string, index: number): KeyEvent {
  const whole = sequenceAt(text, index);
  if (whole) return whole;
  const first = characterAt(text, index);
  if (first.sequence !== ESC || index + 1 === text.length) return first;
  const next = sequenceAt(text, index + 1) ?? characterAt(text, index + 1);
  const isAlt = next.name !== 'escape' && next.name !== 'unknown';
  return isAlt ? key(withAlt(next.name), ESC + next.sequence) : first;
}

function characterAt(text: string, index: number): KeyEvent {
  const character = String.fromCodePoint(text.codePointAt(index) ?? 0);
  return key(nameOfCharacter(character), character);
}

function sequenceAt(text: string, index: number): KeyEvent | undefined {
  const linux = matchAt(LINUX_FUNCTION_KEY, text, index);
  if (linux) return key(`f${'ABCDE'.indexOf(linux[1] ?? '') + 1}`, linux[0]);
  const csi = matchAt(CSI, text, index);
  if (csi) return key(nameOfCsi(csi[1] ?? '', csi[2] ?? ''), csi[0]);
  const ss3 = matchAt(SS3, text, index);
  return ss3 ? key(nameOfSs3(ss3[1] ?? '', ss3[2] ?? ''), ss3[0]) : undefined;
}

function key(name: string | undefined, sequence: string): KeyEvent {
  return { type: 'key', name: name ?? 'unknown', sequence };
}

function mouseEventOf([, code, column, row, final]: RegExpExecArray): MouseEvent | undefined {
  const at = { type: 'mouse', x: Number(column) - 1, y: Number(row) - 1 } as const;
  // Bits 4, 8 and 16 are the modifier keys, and 32 is motion.
  const button = code === undefined ? -1 : Number(code) & ~0b11100;
  if (button === 64) return { ...at, action: 'wheel-up' };
  if (button === 65) return { ...at, action: 'wheel-down' };
  if (button === 0) return { ...at, action: final === 'M' ? 'press' : 'release' };
  return button >= 32 && button < 64 ? { ...at, action: 'move' } : undefined;
}
