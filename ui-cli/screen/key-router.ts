import { UserError } from '../../plugin-sdk/index.js';
import { cleanPaste, paste } from './editing/paste.js';
import { perform } from './functions.js';
import { meaningOf } from './keymap.js';
import type { Screen } from './screen.js';
import { LONGEST_PASTE } from './tty/input-decoder.js';

const IN_DIALOGS: Readonly<Record<string, string>> = { 'ctrl-c': 'escape', kpenter: 'enter' };

/** Gives a key to the dialog in front, or else to the user's binding, or else to its function. */
export class KeyRouter {
  constructor(private readonly screen: Screen) {}

  press(key: string, sequence: string): void {
    const { screen } = this;
    const layer = screen.layers.top;
    const [name, text] = meaningOf(key) ?? [];
    const worksAnywhere = name === 'suspend' || name === 'redraw';
    if (layer?.isRaw) return layer.onKey(key, sequence);
    if (layer && !worksAnywhere) return layer.onKey(IN_DIALOGS[key] ?? key, sequence);

    screen.requests.isUserTyping = true;
    const isPartOfSecret = name === 'insert' && screen.frontend.focus.inputHidden;
    if (!isPartOfSecret && this.runBinding(key, sequence)) return;
    if (name) screen.attempt(() => perform(screen, name, text));
  }

  paste(pasted: string | undefined): void {
    const { screen } = this;
    if (pasted === undefined) {
      const limit = LONGEST_PASTE.toLocaleString('en');
      throw new UserError(`That paste has over ${limit} characters. Paste it in smaller parts.`);
    }
    const layer = screen.layers.top;
    if (layer) return layer.onPaste?.(cleanPaste(pasted));
    screen.requests.isUserTyping = true;
    paste(screen, screen.input.draft, cleanPaste(pasted));
  }

  private runBinding(name: string, sequence: string): boolean {
    const { screen } = this;
    const { frontend } = screen;
    return screen.hub.keys.press({
      name,
      sequence,
      conversation: frontend.focus,
      origin: frontend.origin,
      edit: (action, text) => {
        const work = perform(screen, action, text);
        screen.attempt(() => work);
      },
    });
  }
}
