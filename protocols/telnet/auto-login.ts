import { asksForName, isQuestion, mentionsPassword } from './text/prompts.js';

export interface Credentials {
  readonly user: string;
  readonly password: string | undefined;
  readonly style: 'auto' | 'prompts' | 'connect';
}

export interface LoginHost {
  /** Sends a line that is shown nowhere. */
  send(line: string): void;
  now(): number;
}

/** After this, text that looks like a login prompt may well come from another player. */
const LOGIN_WINDOW_MS = 60_000;

/** How a MUSH or MOO says to log in, such as `connect <name> <password>`. */
const CONNECT_HINT = /\bconnect\s+\S{0,12}(name|user|char|player)\S{0,12}\s+\S{0,12}password/i;

/** Only at the start of a line, where no player's words stand. The last is the wording of MUSHes. */
const REFUSAL = new RegExp(
  [
    '^\\W{0,8}(sorry\\W+)?(wrong|incorrect|invalid|bad) (password|login)',
    '^\\W{0,8}(the |that |your )?(password|login) (is |was )?(wrong|incorrect|invalid|failed)',
    '^either that player does not exist',
  ].join('|'),
  'i',
);

/** Gives the name and the password when the server asks, each at most once. */
export class AutoLogin {
  /** The server refused the password, and the user has typed nothing since. */
  wasRefused = false;

  private step: 'name' | 'password' | 'verdict' | 'done' = 'name';
  private hasTyped = false;
  private readonly deadline: number;

  constructor(
    private readonly credentials: Credentials,
    private readonly host: LoginHost,
  ) {
    this.deadline = host.now() + LOGIN_WINDOW_MS;
  }

  /** Reads a line that has ended. */
  readLine(text: string): void {
    if (this.step === 'done' || text.trim() === '') return;
    if (this.isAwaiting('verdict')) this.readVerdict(text);
    else if (this.isAwaiting('name') && this.invitesConnect(text)) this.sendConnect();
  }

  /** Reads the text at which the server has stopped to wait. */
  waitingAt(text: string, isInputHidden: boolean): void {
    const { user, password, style } = this.credentials;
    const asksForPassword = isQuestion(text) && (isInputHidden || mentionsPassword(text));
    if (this.isAwaiting('name') && style !== 'connect') {
      if (!(style === 'prompts' ? isQuestion(text) : asksForName(text))) return;
      this.step = password ? 'password' : 'done';
      this.host.send(user);
    } else if (this.isAwaiting('password') && password && asksForPassword) {
      this.step = 'verdict';
      this.host.send(password);
    }
  }

  /** The user may answer a question that comes before the name. After that, typing takes over. */
  userTyped(): void {
    this.hasTyped = true;
    this.wasRefused = false;
    if (this.step !== 'name') this.step = 'done';
  }

  private isAwaiting(step: 'name' | 'password' | 'verdict'): boolean {
    if (this.step === step && this.host.now() > this.deadline) this.step = 'done';
    return this.step === step;
  }

  private invitesConnect(text: string): boolean {
    const { style } = this.credentials;
    return !this.hasTyped && (style === 'connect' || (style === 'auto' && CONNECT_HINT.test(text)));
  }

  private sendConnect(): void {
    const { user, password } = this.credentials;
    if (!password) return;
    this.step = 'verdict';
    this.host.send(`connect ${user.includes(' ') ? `"${user}"` : user} ${password}`);
  }

  private readVerdict(text: string): void {
    this.wasRefused = REFUSAL.test(text);
    if (this.wasRefused) this.step = 'done';
  }
}
