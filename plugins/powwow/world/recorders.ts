import { type Message, type MessageKind, type Registration, toAnsi } from 'mudlark/plugin-sdk';
import { LogFile } from '../system/log-file.js';
import type { World } from './world.js';

export type RecorderKind = 'capture' | 'movie' | 'record';

type Line = Pick<Message, 'text' | 'spans' | 'time' | 'kind'>;
type Format = (line: Line) => string;

const RECEIVED: readonly MessageKind[] = ['text', 'prompt'];

/** The format that powwow-movieplay reads. */
function movieFormat(): Format {
  let previous: number | undefined;
  return (line) => {
    const pause = Math.round(line.time - (previous ?? line.time));
    previous = line.time;
    const entry = `${line.kind === 'prompt' ? 'prompt' : 'line'} ${toAnsi(line)}\n`;
    return pause > 0 ? `sleep ${pause}\n${entry}` : entry;
  };
}

/** The files of `#capture`, `#movie` and `#record`. */
export class Recorders {
  private readonly open = new Map<RecorderKind, { file: LogFile; ending: Registration }>();

  constructor(private readonly world: World) {}

  pathOf(kind: RecorderKind): string | undefined {
    return this.open.get(kind)?.file.path;
  }

  start(kind: RecorderKind, path: string, append: boolean): void {
    const { conversation } = this.world;
    const file = new LogFile(path, append, (message) => {
      conversation.write(`${message} The #${kind} has ended.`, { kind: 'error' });
      this.stop(kind);
    });
    const hub = this.world.hub.child();
    hub.onEnd(() => file.close());
    this.open.set(kind, { file, ending: hub });
    if (kind === 'record') return;

    const format: Format = kind === 'movie' ? movieFormat() : (line) => `${toAnsi(line)}\n`;
    for (const line of this.bufferedLines()) file.write(format(line));
    hub.signals.on('message-added', ({ conversation: where, message }) => {
      if (where === conversation && RECEIVED.includes(message.kind)) file.write(format(message));
    });
    hub.signals.on('message-sent', ({ conversation: where, text }) => {
      if (where !== conversation) return;
      file.write(format({ text, spans: [], time: hub.timers.now(), kind: 'echo' }));
    });
  }

  stop(kind: RecorderKind): void {
    const recorder = this.open.get(kind);
    this.open.delete(kind);
    recorder?.ending.dispose();
  }

  noteTyped(line: string): void {
    this.open.get('record')?.file.write(`${line}\n`);
  }

  /** The latest lines that fit in `#setvar buffer`. */
  private bufferedLines(): Line[] {
    const { conversation, definitions } = this.world;
    const lines: Line[] = [];
    let room = definitions.settings.buffer;
    for (const message of conversation.messages.recent().reverse()) {
      if (!RECEIVED.includes(message.kind) && message.kind !== 'echo') continue;
      room -= message.text.length + 1;
      if (room < 0) break;
      lines.push(message);
    }
    return lines.reverse();
  }
}
