import type { Input, TriggerMatch } from 'mudlark/plugin-sdk';
import type { Definitions } from '../definitions/definitions.js';
import { applyMarks, highlightMarks } from './marks.js';

/**
 * The line that an action or a prompt is running for. Where it can, `#print` lets the line itself
 * through, so that it keeps its colours and other plugins see it arrive.
 */
export class MatchedLine {
  /** What `#isprompt` has declared: how much of the line is a prompt, and what to show for it. */
  promptLength = 0;
  prompt: Input | undefined;
  private isKept = false;
  private canBeKept = true;

  constructor(
    private readonly match: TriggerMatch,
    private readonly definitions: Definitions,
    readonly kind: 'action' | 'prompt',
  ) {}

  get text(): string {
    return this.match.message.text;
  }

  show(): void {
    const { match, definitions } = this;
    if (this.canBeKept) highlightMarks(match, definitions);
    else match.conversation.write(applyMarks(match.message, definitions), { kind: 'text' });
    this.isKept ||= this.canBeKept;
    this.canBeKept = false;
  }

  /** Says that something else was printed, which the line must not come before. */
  overtake(): void {
    if (!this.definitions.settings.autoprint) this.canBeKept = false;
  }

  /** Ends the line's pass through the triggers, and says whether it was asked for. */
  close(): boolean {
    this.canBeKept = false;
    return this.isKept;
  }
}
