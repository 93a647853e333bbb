// A recording is JSON Lines: a header, and then one message a line with its colours as ANSI codes.
import { readFile, stat } from 'node:fs/promises';
import {
  AnsiDecoder,
  decodeTextFile,
  joinText,
  type Message,
  type MessageKind,
  type StyledText,
  toAnsi,
  UserError,
} from 'mudlark/plugin-sdk';
import * as v from 'valibot';
import { reasonOf } from './files.js';

const VERSION = 1;
const LARGEST_MIB = 128;

/** What came and what was sent. Mudlark's own remarks would mislead in a replay. */
export const RECORDED: MessageKind[] = ['text', 'prompt', 'action', 'notice', 'event', 'echo'];

const Header = v.object({ mudlark: v.literal('recording'), version: v.number() });
const Frame = v.object({
  /** Milliseconds since the frame before. */
  delay: v.pipe(v.number(), v.finite(), v.minValue(0)),
  kind: v.optional(v.picklist(RECORDED), 'text'),
  from: v.optional(v.string()),
  text: v.string(),
});

export type Frame = v.InferOutput<typeof Frame>;

export const RECORDING_HEADER = `${JSON.stringify({ mudlark: 'recording', version: VERSION })}\n`;

export function recordingLine(message: Message, delay: number): string {
  const { kind, from } = message;
  const text = toAnsi(message, { links: true });
  return JSON.stringify({ delay, kind, from, text } satisfies Frame);
}

export function textOf(frame: Frame): StyledText {
  const decoder = new AnsiDecoder();
  const lines = frame.text.split('\n').map((line) => decoder.write(line));
  return joinText(lines, '\n');
}

/** Gives the frames, and the numbers of the lines that are damaged, as by a crash or a full disk. */
export async function readRecording(path: string): Promise<{ frames: Frame[]; damaged: number[] }> {
  const lines = decodeTextFile(await readBounded(path)).split('\n');
  const start = lines.findIndex((line) => line.trim() !== '');
  const header = v.safeParse(Header, parseJson(lines[start] ?? ''));
  if (!header.success) throw new UserError(`${path} is not a recording. /log record makes one.`);
  if (header.output.version > VERSION) {
    throw new UserError(`${path} was recorded by a later Mudlark. Upgrade to replay it.`);
  }

  const frames: Frame[] = [];
  const damaged: number[] = [];
  lines.forEach((line, index) => {
    if (line.trim() === '') return;
    const value = parseJson(line);
    const frame = v.safeParse(Frame, value);
    if (frame.success) frames.push(frame.output);
    else if (!v.is(Header, value)) damaged.push(index + 1);
  });
  return { frames, damaged };
}

async function readBounded(path: string): Promise<Buffer> {
  try {
    const file = await stat(path);
    if (!file.isFile()) throw new Error('it is not a file');
    if (file.size > LARGEST_MIB * 2 ** 20) throw new Error(`it is over ${LARGEST_MIB} MiB`);
    return await readFile(path);
  } catch (error) {
    throw new UserError(`Cannot replay ${path}: ${reasonOf(error)}.`);
  }
}

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
