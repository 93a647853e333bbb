import type { TelnetLink } from './account-options.js';
import { mentionsPassword } from './text/prompts.js';

/** Hidden input is never run as a command, so the way out has to be caught here. */
const WAY_OUT = '/unmask';

const HINT =
  `The server has asked to hide what you type. If it never stops, enter ${WAY_OUT}; ` +
  'to keep it that way, set "Hide typing" in /account edit.';

/** Hides typing while the server claims to echo it (RFC 857), which is how MUDs ask for passwords. */
export class Masking {
  private serverEchoes = false;
  private onlyPasswords: boolean;
  private isAtPassword = false;
  private hasHinted = false;
  private hidden = false;

  constructor(private readonly link: TelnetLink) {
    this.onlyPasswords = link.options.masking === 'passwords';
  }

  setServerEcho(echoes: boolean): void {
    this.serverEchoes = echoes;
    this.update();
  }

  /** Notes the text at which the server waits. */
  waitingAt(text: string): void {
    this.isAtPassword = mentionsPassword(text);
    this.update();
  }

  /** Looks at a line that the user typed. Returns true if it was the way out, and is not to be sent. */
  intercept(text: string): boolean {
    if (!this.hidden) return false;
    if (text === WAY_OUT) {
      this.onlyPasswords = true;
      this.update();
      this.link.main.conversation.write('Typing is now hidden only at password prompts.');
      return true;
    }
    if (!this.isAtPassword && !this.hasHinted) {
      this.hasHinted = true;
      this.link.main.conversation.write(HINT);
    }
    return false;
  }

  private update(): void {
    const hidden = this.serverEchoes && (this.isAtPassword || !this.onlyPasswords);
    if (hidden === this.hidden) return;
    this.hidden = hidden;
    this.link.main.hideInput(hidden);
  }
}
