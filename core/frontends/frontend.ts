import type {
  Conversation,
  Fields,
  Hub,
  Origin,
  Prefs,
  Registration,
  Request,
  Size,
} from '../../plugin-sdk/index.js';

export interface FrontendOptions {
  /** Such as `screen`, `plain` or `json`. A plugin's `ui` requirement is met by this. */
  readonly kind: string;
  /** Its focus has moved, because of a command, a plugin or a conversation that closed. */
  onFocus?(conversation: Conversation): void;
}

export interface Entered {
  /** False if the line failed. The error has been shown. */
  readonly ok: boolean;
  /** The line holds a secret: keep it out of any history. */
  readonly secret: boolean;
}

/** One user interface on a hub. Disposing it leaves the hub running. */
export interface Frontend extends Registration {
  /** Its own view. Commands added through it serve its own lines, and lines of no frontend. */
  readonly hub: Hub;
  /** Marks a line as this frontend's, for those that it does not `enter`, such as a key binding's. */
  readonly origin: Origin;
  /** Where entered lines go. */
  readonly focus: Conversation;
  setFocus(conversation: Conversation): void;
  /** The conversations on show besides the focus. None of them gathers unread counts. */
  setVisible(conversations: readonly Conversation[]): void;
  /** Reports the size of a conversation's pane, or without one, of any that has no pane yet. */
  setSize(size: Size, conversation?: Conversation): void;
  /**
   * Runs a line as the user's, in the conversation or else the focus. Lines run in order: each waits
   * for the command before it, unless that opens a request, runs in the background or has taken ten
   * seconds. A repeated `/quit` or `/disconnect` passes lines that wait for a connection. Never rejects.
   */
  enter(line: string, conversation?: Conversation): Promise<Entered>;
  /** Whether the request opened in answer to a line entered here, so that it may take the keyboard. */
  askedFor(request: Request): boolean;
  /** Pauses every socket until the registration is disposed: for output that has fallen behind. */
  hold(): Registration;
  /** Declares the frontend's prefs under a path such as `/screen`. Several frontends may share them. */
  declarePrefs<F extends Fields>(path: string, fields: F): Prefs<F>;
}
