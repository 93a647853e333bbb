import type { Conversation, Hub, Message } from 'mudlark/plugin-sdk';

/** Pauses scripts. A pause that is under way when the plugin unloads never ends. */
export class Waiter {
  /**
   * The line that has just ended a wait. Its script goes on only after the rest of that packet, so
   * the script's next wait starts from this line.
   */
  private readonly justMatched = new WeakMap<Conversation, Message>();

  constructor(private readonly hub: Hub) {}

  sleep(delay: number): Promise<void> {
    return new Promise((resolve) => this.hub.timers.after(delay, resolve, { kind: 'wait' }));
  }

  /** Gives the captures of the next line or prompt that matches, or nothing once the time is up. */
  waitFor(
    conversation: Conversation,
    pattern: RegExp,
    timeout: number,
  ): Promise<readonly string[] | undefined> {
    const missed = this.searchMissed(conversation, pattern);
    if (missed) return Promise.resolve(missed);
    return new Promise((resolve) => {
      const timer = this.hub.timers.after(timeout, () => trigger.dispose(), { kind: 'wait' });
      const trigger = this.hub.triggers.add(
        pattern,
        ({ captures, message }) => {
          this.noteMatch(conversation, message);
          resolve(captures);
          trigger.dispose();
        },
        {
          kind: 'wait',
          account: conversation.account,
          everywhere: true,
          on: 'display',
          bounded: true,
          when: (match) => match.conversation === conversation,
          onEnd: () => {
            timer.dispose();
            if (!this.hub.signal.aborted) resolve(undefined);
          },
        },
      );
    });
  }

  private noteMatch(conversation: Conversation, message: Message): void {
    this.justMatched.set(conversation, message);
    const forget = (): void => {
      if (this.justMatched.get(conversation) === message) this.justMatched.delete(conversation);
    };
    // A script goes on in the next turn, so this must last until the one after.
    setImmediate(() => setImmediate(forget));
  }

  private searchMissed(conversation: Conversation, pattern: RegExp): string[] | undefined {
    const last = this.justMatched.get(conversation);
    if (!last) return undefined;
    const { messages, prompt } = conversation;
    const missed = [...messages.recent(), ...(prompt ? [prompt] : [])].filter(
      ({ id, kind, tags }) =>
        id > last.id && ['text', 'prompt'].includes(kind) && !tags.includes('own'),
    );
    const regex = new RegExp(pattern, pattern.flags.replace('g', ''));
    const message = this.hub.rules.limit(() => missed.find(({ text }) => regex.test(text)));
    if (!message) return undefined;
    this.noteMatch(conversation, message);
    return Array.from<string | undefined>(regex.exec(message.text) ?? []).map((text) => text ?? '');
  }
}
