import type { StyledText, TextLike } from '../../plugin-sdk/index.js';
import { NO_SPANS } from '../../plugin-sdk/text/styled-text.js';

/** C0 and C1 controls, except tab and line feed. */
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;
const EVERY_CONTROL = new RegExp(CONTROL, 'g');

/** Replaces what a terminal would act on. The length stays, and so do the offsets of spans. */
export function printable(text: string): string {
  return CONTROL.test(text) ? text.replace(EVERY_CONTROL, '\ufffd') : text;
}

/** A name must also stay on its line. */
export function printableName(name: string): string {
  return printable(name).replace(/[\t\n]/g, ' ');
}

export function printableText(text: TextLike): StyledText {
  if (typeof text !== 'object') return { text: printable(String(text)), spans: NO_SPANS };
  return CONTROL.test(text.text) ? { text: printable(text.text), spans: text.spans } : text;
}
