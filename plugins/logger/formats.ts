import { extname } from 'node:path';
import { joinText, type Message, styled, type StyledText, toAnsi } from 'mudlark/plugin-sdk';
import { timeOfDay } from './dates.js';
import { htmlHeader, htmlLine } from './html.js';
import { RECORDING_HEADER, recordingLine } from './recording.js';

export interface LineContext {
  readonly hasTimestamp: boolean;
  /** Milliseconds since the message before. */
  readonly delay: number;
}

interface Format {
  /** The first is given to files that Mudlark names. */
  readonly extensions: readonly [string, ...string[]];
  /** What an empty file starts with. */
  header(title: string): string;
  line(message: Message, context: LineContext): string;
}

export const FORMATS = {
  plain: {
    extensions: ['.log', '.txt'],
    header: () => '',
    line: (message, context) => worded(message, context).text,
  },
  ansi: {
    extensions: ['.ansi', '.ans'],
    header: () => '',
    line: (message, context) => toAnsi(worded(message, context)),
  },
  html: {
    extensions: ['.html', '.htm'],
    header: htmlHeader,
    line: (message, context) => htmlLine(worded(message, context)),
  },
  recording: {
    extensions: ['.jsonl'],
    header: () => RECORDING_HEADER,
    line: (message, { delay }) => recordingLine(message, delay),
  },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export function formatOfFile(path: string): FormatName {
  const extension = extname(path).toLowerCase();
  const names = Object.keys(FORMATS) as FormatName[];
  return (
    names.find((name) => FORMATS[name].extensions.some((each) => each === extension)) ?? 'plain'
  );
}

function worded(message: Message, { hasTimestamp }: LineContext): StyledText {
  const lead = leadOf(message);
  if (!hasTimestamp) return lead === '' ? message : joinText([lead, message]);
  return joinText([styled(`[${timeOfDay(message.time)}]`, { dim: true }), ' ', lead, message]);
}

function leadOf({ kind, from }: Message): string {
  switch (kind) {
    case 'text':
      return from ? `<${from}> ` : '';
    case 'action':
      return from ? `* ${from} ` : '* ';
    case 'notice':
      return from ? `-${from}- ` : '';
    case 'prompt':
      return '';
    case 'echo':
      return '> ';
    default:
      return '-- ';
  }
}
