import type { Entered } from '../../core/frontends/frontend.js';
import type { Frontend } from '../../core/index.js';
import type { Conversation, Hub } from '../../plugin-sdk/index.js';
import type { LayerStack } from './dialogs/layer-stack.js';
import type { Theme } from './drawing/theme.js';
import type { KillRing } from './editing/line-editor.js';
import type { Settings } from './settings.js';

/** What every part of one screen shares. */
export interface ScreenContext {
  readonly frontend: Frontend;
  readonly hub: Hub;
  readonly settings: Settings;
  readonly theme: Theme;
  readonly layers: LayerStack;
  readonly kills: KillRing;
  /** Asks for a new frame. Keys and the hub's signals do so by themselves. */
  redraw(): void;
  enter(line: string, conversation: Conversation): Promise<Entered>;
  /** Runs a command on the user's behalf, even while the server waits for a password. */
  run(command: string): void;
  /** Does what the user asked for, and tells them if it fails. */
  attempt(work: () => unknown): void;
  /** Lends the terminal to the user's own editor. */
  editOutside(text: string): Promise<string | undefined>;
}
