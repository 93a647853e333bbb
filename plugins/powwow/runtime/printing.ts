import { AnsiDecoder } from 'mudlark/plugin-sdk';
import { applyMarks } from '../world/marks.js';
import type { Context } from './context.js';

const BELL = '\x07';

/** Shows text and a line end, with its colour codes and the world's marks. */
export function print(text: string, context: Context): void {
  const { line } = context.setting;
  if (line?.text === text && context.run.unprinted === '') line.show();
  else printRaw(`${text}\n`, context);
}

/** A conversation holds whole lines, so an unfinished one waits for more, or for the run to end. */
export function printRaw(text: string, context: Context): void {
  const { run, setting, definitions } = context;
  if (text.includes(BELL)) ringBell(context);
  const lines = (run.unprinted + text.replaceAll(BELL, '')).split('\n');
  run.unprinted = lines.pop() ?? '';
  const decoder = new AnsiDecoder();
  for (const line of lines) {
    setting.line?.overtake();
    setting.conversation.write(applyMarks(decoder.write(line), definitions), { kind: 'text' });
  }
}

export function finishPrinting(context: Context): void {
  if (context.run.unprinted !== '') printRaw('\n', context);
}

export function ringBell({ world, setting: { conversation } }: Context): void {
  world.hub.notify.alert({ title: conversation.title, text: 'Beep', conversation, bell: true });
}
