import type { ScreenContext } from '../context.js';
import { confirm } from '../dialogs/confirm.js';
import type { Draft } from './draft.js';

const PREVIEW_LINES = 5;
const PREVIEW_LENGTH = 60;

/** Pasted text with plain line ends, and without other controls or the last line's end. */
export function cleanPaste(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|\ufeff/gu, '')
    .replace(/\n$/, '');
}

/** One line joins the draft. Several are sent as they are: none of them is a command or an alias. */
export function paste(screen: ScreenContext, draft: Draft, text: string): void {
  const { conversation } = draft;
  const lines = text.split('\n');
  if (lines.length === 1 || conversation.inputHidden) return draft.editor.insert(lines[0] ?? '');

  const send = (): void => {
    for (const line of lines) conversation.send(draft.prefixed(line));
  };
  if (lines.length < screen.settings.get('pasteLines')) return send();
  const preview = lines.slice(0, PREVIEW_LINES).map((line) => line.slice(0, PREVIEW_LENGTH));
  if (lines.length > PREVIEW_LINES) preview.push('…');
  confirm(screen, `Send ${lines.length} lines to ${conversation.title}?`, send, preview.join('\n'));
}
