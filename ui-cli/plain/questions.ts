import type { Frontend } from '../../core/index.js';
import type { Request } from '../../plugin-sdk/index.js';
import { Form } from './form.js';
import type { Typing } from './line-source.js';
import type { Printer } from './printer.js';
import { hint } from './wording.js';

const CANCEL = '/cancel';

/** Puts the hub's requests to the user, one at a time. */
export class Questions {
  private current: Form | undefined;
  private promptRevision: number | undefined;
  private promptSoon: NodeJS.Immediate | undefined;

  constructor(
    private readonly frontend: Frontend,
    private readonly printer: Printer,
    private readonly typing: () => Typing,
  ) {
    const { hub } = frontend;
    hub.signals.on('request-opened', ({ request }) => this.opened(request));
    hub.signals.on('request-closed', ({ request }) => this.closed(request));
    // Text that arrives meanwhile would leave the user typing under the wrong words.
    hub.signals.on('message-added', () => this.repeatPromptSoon());
    hub.onEnd(() => clearImmediate(this.promptSoon));
  }

  get form(): Form | undefined {
    return this.current;
  }

  /** Asks the next question, unless one is open or it would swallow a half-typed line. */
  askNext(): void {
    const [request] = this.frontend.hub.requests.pending();
    if (this.current || !request || this.typing().isTyping) return;
    this.current = new Form(request, this.frontend.hub, this.printer);
    this.current.start();
    this.prompt();
  }

  /** Whether the line is for the open question. One that nobody asked for lets commands by. */
  wants(line: string): boolean {
    const form = this.current;
    if (!form) return false;
    if (line === '/quit' || line === '/detach') return false;
    if (line === CANCEL || form.isMasked || this.frontend.askedFor(form.request)) return true;
    const [word] = line.split(' ', 1);
    const commands = this.frontend.hub.commands.list();
    return !commands.some(({ name }) => `/${name.split(' ', 1)[0]}` === word);
  }

  /** A pipe cannot see a question that it did not ask for, so a stranger's must not swallow its text. */
  wantsPiped(line: string): boolean {
    const request = this.current?.request;
    const isUnasked = request?.kind === 'confirm' && !this.frontend.askedFor(request);
    return isUnasked ? /^(y|yes|n|no|\/cancel)$/i.test(line.trim()) : this.wants(line);
  }

  take(line: string): void {
    if (line === CANCEL) return this.cancel();
    this.current?.take(line);
    this.prompt();
  }

  cancel(): void {
    this.current?.request.cancel();
  }

  /** Shows the open question's prompt, unless it is the last thing on the screen already. */
  prompt(): void {
    const { printer, current } = this;
    const isShown = printer.isMidLine && printer.revision === this.promptRevision;
    if (current && !isShown) {
      printer.endLine();
      printer.append(current.prompt);
      this.promptRevision = printer.revision;
    }
    this.typing().refresh();
  }

  private repeatPromptSoon(): void {
    if (!this.current) return;
    this.promptSoon ??= setImmediate(() => {
      this.promptSoon = undefined;
      this.prompt();
    });
  }

  private opened(request: Request): void {
    if (!this.current && this.typing().isTyping) {
      this.printer.line(hint(`A question waits until you finish your line: ${request.title}`));
    }
    this.askNext();
  }

  private closed(request: Request): void {
    if (request.id !== this.current?.request.id) return;
    this.current = undefined;
    // Its prompt is still open if the answer did not come from here.
    if (this.printer.isMidLine) this.printer.line(hint('The question was closed.'));
    this.typing().refresh();
    this.askNext();
  }
}
