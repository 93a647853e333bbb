// MUME's remote editing (MPI). The telnet protocol frames the messages; these are their bodies:
//   from the server   E: "M" id "\n" title "\n" text      V: text to read
//   to the server     E: "E" id "\n" text, or "C" id "\n" to cancel
import { type Account, fromAnsi, type Input, UserError } from 'mudlark/plugin-sdk';
import { EMPTY } from '../language/syntax.js';
import { runBody } from '../runtime/interpreter.js';
import type { World } from './world.js';

const CHANNEL = 'mpi';
const MOST_EDITS = 32;

interface Edit {
  readonly title: string;
  readonly cancelling: AbortController;
}

export class RemoteEditing {
  /** By the number that `#edit` shows. */
  readonly edits = new Map<number, Edit>();
  /** What to run when the first edit starts, and when the last ends. */
  hooks = { start: EMPTY, end: EMPTY };

  constructor(private readonly world: World) {
    world.hub.data.on(CHANNEL, '*', ({ account, name, value }) => {
      if (!world.sessions.of(account)) return;
      if (name === 'E') return this.edit(account, String(value));
      if (name === 'V') this.view(account, String(value));
    });
  }

  send(account: Account | undefined, letter: string, body = ''): void {
    if (account && this.world.hub.data.send(account, CHANNEL, letter, body)) return;
    throw new UserError('Remote editing needs a connected MUD. Put #identify in #init.');
  }

  private view(account: Account, text: string): void {
    for (const line of text.replace(/\n$/, '').split('\n')) {
      account.conversation.write(fromAnsi(line), { kind: 'text' });
    }
  }

  private async edit(account: Account, body: string): Promise<void> {
    const [, id, title = '', text = ''] = /^M([^\n]*)\n([^\n]*)\n?([^]*)$/.exec(body) ?? [];
    if (id === undefined) {
      throw new UserError('The server asked for an edit in a form that is not known.');
    }
    const edited = this.edits.size < MOST_EDITS ? await this.ask(account, title, text) : undefined;
    const { hub } = this.world;
    if (hub.signal.aborted) return;
    const reply =
      edited === undefined ? `C${id}\n` : `E${id}\n${edited.replace(/(?<=[^\n])$/, '\n')}`;
    if (hub.data.send(account, CHANNEL, 'E', reply) || edited === undefined) return;
    account.conversation.write(`The connection has closed, so this was not sent:\n${edited}`, {
      kind: 'error',
    });
  }

  private async ask(account: Account, title: string, text: string): Promise<string | undefined> {
    let number = 1;
    while (this.edits.has(number)) number++;
    const cancelling = new AbortController();
    this.edits.set(number, { title: fromAnsi(title).text, cancelling });
    if (this.edits.size === 1) this.runHook(account, this.hooks.start);
    try {
      return await this.world.hub.requests.input({
        title: `Edit ${fromAnsi(title).text}`,
        default: text,
        multiline: true,
        account,
        signal: cancelling.signal,
      });
    } finally {
      this.edits.delete(number);
      // After the reply, which the server waits for before it takes commands again.
      if (this.edits.size === 0) setImmediate(() => this.runHook(account, this.hooks.end));
    }
  }

  private runHook({ conversation }: Account, command: Input): void {
    this.world.start({ conversation }, (context) => runBody(command, context));
  }
}
