import { type Conversation, type Hub, type Registration, UserError } from 'mudlark/plugin-sdk';
import { type Frame, readRecording, textOf } from './recording.js';

/** So that the screen and the keyboard stay live at any speed. */
const FRAMES_PER_TURN = 500;

export interface ReplayOptions {
  readonly speed: number;
  /** The world whose triggers get the lines. Without one, they are only shown, in a panel. */
  readonly into?: Conversation;
}

/** Plays one recording at a time, as fast as it came or at a multiple of that. */
export class Replay {
  path: string | undefined;
  private timer: Registration | undefined;

  constructor(private readonly hub: Hub) {}

  /** Gives the conversation that it plays in. */
  async start(path: string, options: ReplayOptions): Promise<Conversation> {
    const { frames, damaged } = await readRecording(path);
    if (frames.length === 0 && damaged.length === 0) throw new UserError(`${path} holds no lines.`);
    this.stop();
    const stage = options.into ?? this.hub.conversations.panel({ name: 'replay' });
    if (!options.into) stage.clear();
    if (damaged.length > 0) {
      const lines = `${damaged.length} in all, from line ${damaged[0]}`;
      stage.write(`Damaged lines of ${path} are left out: ${lines}.`, { kind: 'warning' });
    }
    this.path = path;
    this.play(frames, stage, options);
    return stage;
  }

  stop(): void {
    this.timer?.dispose();
    this.timer = this.path = undefined;
  }

  private play(frames: readonly Frame[], stage: Conversation, options: ReplayOptions): void {
    const { timers } = this.hub;
    let position = 0;
    // Counted from the start, so that the lateness of timers does not add up.
    let lastDue = timers.now();

    const playWhatIsDue = (): void => {
      for (let played = 0; this.timer && stage.isOpen; played++) {
        const frame = frames[position];
        if (!frame) {
          stage.write('The replay has ended.');
          break;
        }
        const due = lastDue + frame.delay / options.speed;
        if (due > timers.now() || played === FRAMES_PER_TURN) {
          this.timer = timers.after(Math.max(0, Math.ceil(due - timers.now())), playWhatIsDue);
          return;
        }
        lastDue = due;
        position++;
        const details = { kind: frame.kind, from: frame.from };
        if (options.into && frame.kind !== 'echo') stage.receive(textOf(frame), details);
        else stage.write(textOf(frame), details);
      }
      this.stop();
    };
    this.timer = timers.after(0, playWhatIsDue);
  }
}
