import { isMasked } from '../../../plugin-sdk/field-values.js';
import type { Request } from '../../../plugin-sdk/index.js';
import type { ScreenContext } from '../context.js';
import { Form } from './form.js';

/**
 * Decides when a request gets the keyboard. One that the user asked for opens at once, unless they
 * have begun to type something else. Any other waits, announced, until they turn to it.
 */
export class RequestDesk {
  /** Whether a key has gone to the input line since the user last entered something. */
  isUserTyping = false;
  private readonly forms = new Map<Request, Form>();
  private isInviting = false;

  constructor(private readonly screen: ScreenContext) {
    const { hub, frontend, layers } = screen;
    hub.signals.on('request-opened', ({ request }) => {
      const isExpected = frontend.askedFor(request) || this.isAwaitedSecret(request);
      const isFree = !this.isUserTyping && this.forms.size === 0;
      if (this.isInviting || (isExpected && isFree)) this.open(request);
    });
    hub.signals.on('request-closed', ({ request }) => {
      const form = this.forms.get(request);
      this.forms.delete(request);
      if (form) layers.close(form);
    });
  }

  get waiting(): Request[] {
    return this.screen.hub.requests.pending().filter((request) => !this.forms.has(request));
  }

  openNext(): void {
    const [request] = this.waiting;
    if (request) this.open(request);
  }

  /** Runs something that the user chose, whose request opens at once. */
  invite<Result>(work: () => Result): Result {
    this.isInviting = true;
    try {
      return work();
    } finally {
      this.isInviting = false;
    }
  }

  /** Left waiting, the vault's passphrase or the front world's password would go into the input line. */
  private isAwaitedSecret({ owner, account, fields }: Request): boolean {
    const world = this.screen.frontend.focus.account;
    const isForWorld = world?.state === 'connecting' && (account ?? world) === world;
    return (owner === 'core' || isForWorld) && Object.values(fields).some(isMasked);
  }

  private open(request: Request): void {
    this.isUserTyping = false;
    const form = new Form(this.screen, request);
    this.forms.set(request, form);
    this.screen.layers.open(form);
  }
}
