import {
  fromAnsi,
  type Message,
  sliceText,
  type StyledText,
  type TriggerMatch,
} from 'mudlark/plugin-sdk';
import { watchTable } from './actions.js';
import type { MatchedLine } from './matched-line.js';
import type { World } from './world.js';

/** Marks a prompt that has been through `#prompt` already. */
const RECOGNIZED = 'powwow-prompt';
/** Above every action and mark, however many there are. */
const PRECEDENCE = 1e7;
const MOST_AWAITED = 100;

/** What a `#prompt` made of the start of a line. With no length, that is no prompt. */
interface Verdict {
  readonly seen: string;
  readonly length: number;
  readonly replacement: StyledText | undefined;
}

/** Runs `#prompt`s, once for each prompt however often its line grows, and splits prompts from text. */
export class Prompts {
  /** For the unfinished line, and for the line that is now in the triggers. */
  private unfinished: Verdict | undefined;
  private current: Verdict | undefined;
  private claimedId = 0;
  /** The commands that no prompt has followed yet, for the `reprint` option. */
  private readonly awaited: string[] = [];

  constructor(private readonly world: World) {
    const { hub, account, definitions } = world;
    watchTable(hub, account, world, {
      kind: 'prompt',
      table: definitions.prompts,
      on: 'display',
      precedence: PRECEDENCE,
      accepts: ({ message }) => !message.tags.includes(RECOGNIZED),
      handle: (match, run) => this.handle(match, run),
    });
  }

  hasClaimed(message: Message): boolean {
    return message.id === this.claimedId;
  }

  /** Call this with each received message, before the triggers. */
  follow({ text, tags }: Message): void {
    const { unfinished } = this;
    if (!unfinished && !this.current) return;
    this.current = unfinished && text.startsWith(unfinished.seen) ? unfinished : undefined;
    this.unfinished = tags.includes('provisional') ? this.current : undefined;
  }

  noteSent(text: string): void {
    const { awaited, world } = this;
    if (world.definitions.settings.reprint && awaited.length < MOST_AWAITED) awaited.push(text);
  }

  reset(): void {
    this.unfinished = this.current = undefined;
    this.awaited.length = 0;
  }

  show(prompt: StyledText): void {
    this.world.conversation.receive(prompt, { kind: 'prompt', tags: [RECOGNIZED] });
  }

  private handle(match: TriggerMatch, run: () => MatchedLine): void {
    const { message, conversation } = match;
    const isProvisional = message.tags.includes('provisional');
    const verdict = this.current ?? this.judge(run());
    if (isProvisional) this.unfinished = verdict;
    const { length, replacement } = verdict;
    if (length === 0) return;

    this.claimedId = message.id;
    const { compact } = this.world.definitions.settings;
    if (message.kind === 'prompt' || (length === message.text.length && !compact)) {
      if (replacement) match.replace(replacement, 0, length);
      return;
    }
    match.gag();
    match.stop();
    if (!compact) this.show(replacement ?? sliceText(message, 0, length));
    if (length < message.text.length) conversation.receive(sliceText(message, length));
  }

  private judge(line: MatchedLine): Verdict {
    line.close();
    const { text, prompt, promptLength: length } = line;
    if (!prompt) return { seen: text, length: 0, replacement: undefined };
    this.reprint();
    const seen = text.slice(0, length);
    return { seen, length, replacement: prompt.text === seen ? undefined : fromAnsi(prompt.text) };
  }

  private reprint(): void {
    this.awaited.shift();
    const [next] = this.awaited;
    if (next !== undefined) this.world.conversation.write(`(${next})`, { kind: 'echo' });
  }
}
