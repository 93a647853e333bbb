import type { Frontend } from '../../core/index.js';
import type { Conversation } from '../../plugin-sdk/index.js';
import type { Printer } from './printer.js';
import { hint, nameOf } from './wording.js';

/** Drawings and gauges change too often to print, so each is mentioned once, with its command. */
export function mentionWhatIsNotPrinted({ hub }: Frontend, printer: Printer): void {
  const mentioned = new WeakSet<Conversation>();
  hub.signals.on('message-added', ({ conversation, message }) => {
    if (!message.tags.includes('drawn') || mentioned.has(conversation)) return;
    mentioned.add(conversation);
    printer.line(hint(`/review ${nameOf(conversation)} prints what that panel shows.`));
  });
  const firstIndicator = hub.signals.on('indicators-changed', () => {
    firstIndicator.dispose();
    printer.line(hint('/gauges prints the gauges and status items.'));
  });
}
