import type { Frontend } from '../../core/index.js';
import { arg, UserError } from '../../plugin-sdk/index.js';
import type { Printer } from './printer.js';
import type { Transcript } from './transcript.js';
import { nameOf, wordIndicator } from './wording.js';

const REVIEWED_LINES = 20;

/** What the full screen keeps in view, line mode prints when asked. */
export function addReviewCommands(
  { hub }: Frontend,
  transcript: Transcript,
  printer: Printer,
): void {
  hub.commands.add({
    name: 'review',
    summary: 'Prints the latest lines of a conversation, or what a panel shows.',
    args: {
      name: arg.word({ optional: true, complete: () => hub.conversations.list().map(nameOf) }),
    },
    options: { lines: arg.int({ help: `How many. The default is ${REVIEWED_LINES}.` }) },
    run({ args: { name }, options, conversation: here }) {
      const conversation = name === undefined ? here : hub.conversations.find(name, here.account);
      if (!conversation) {
        const open = hub.conversations.list().map(nameOf).join(', ');
        throw new UserError(`No conversation ${name} is open. These are: ${open}.`);
      }
      const { start, end } = conversation.messages;
      const isDrawing = conversation.messages.at(start)?.tags.includes('drawn');
      transcript.replay(conversation, options.lines ?? (isDrawing ? end - start : REVIEWED_LINES));
    },
  });

  hub.commands.add({
    name: 'gauges',
    summary: 'Prints the gauges and status items of this world.',
    run({ conversation }) {
      const indicators = hub.indicators.list(conversation.account);
      if (indicators.length === 0) printer.line('There are no gauges here.');
      for (const indicator of indicators) printer.line(wordIndicator(indicator));
    },
  });
}
