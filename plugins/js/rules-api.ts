import type { Conversation, Input, Registration } from 'mudlark/plugin-sdk';

/** What the `rules` plugin provides. */
export interface RulesApi {
  evaluateWith(evaluator: (code: Input, conversation: Conversation) => string): Registration;
  waitFor(
    conversation: Conversation,
    pattern: RegExp,
    timeout: number,
  ): Promise<readonly string[] | undefined>;
}
