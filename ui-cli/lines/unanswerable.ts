import type { Frontend } from '../../core/index.js';
import type { Request } from '../../plugin-sdk/index.js';
import type { Terminal } from '../terminal.js';

/**
 * Once the input has ended, cancels each request that nobody is left to answer, so that the run
 * does not wait for ever. On a shared hub, the requests of others wait for the next terminal.
 */
export function cancelUnanswerable(frontend: Frontend, terminal: Terminal): void {
  const { hub } = frontend;
  if (hub.signal.aborted) return;
  const cancel = (request: Request): void => {
    if (terminal.isAttached && !frontend.askedFor(request)) return;
    hub.notify.warning(`The input has ended, so "${request.title}" got no answer.`);
    request.cancel();
  };
  hub.requests.pending().forEach(cancel);
  hub.signals.on('request-opened', ({ request }) => cancel(request));
}
