import { fromAnsi, joinText, type Registration, type StyledText } from 'mudlark/plugin-sdk';
import type { Panels } from './panels.js';
import type { ChannelsHub } from './prefs.js';

/** One panel for all, since a server could name channels without end. */
const PANEL_NAME = 'chat';

/** Asks games for their channel messages, while some world wants them. */
export function followGmcpChannels(hub: ChannelsHub, panels: Panels): void {
  let subscription: Registration | undefined;

  function subscribe(): Registration {
    return hub.data.on('gmcp', 'Comm.Channel', ({ account, value }) => {
      const text = hub.prefs.get('gmcp', account) && textOf(value);
      if (text) panels.get(account, PANEL_NAME).write(text, { kind: 'text' });
    });
  }

  function update(): void {
    const scopes = [undefined, ...hub.accounts.list()];
    if (scopes.some((account) => hub.prefs.get('gmcp', account))) {
      subscription ??= subscribe();
    } else {
      subscription?.dispose();
      subscription = undefined;
    }
  }

  hub.prefs.watch(update);
  update();
}

/** Iron Realms sends `Comm.Channel.Text { text }`, and Aardwolf `comm.channel { msg }`. */
function textOf(value: unknown): StyledText | undefined {
  const { text, msg } = Object(value) as Record<string, unknown>;
  const written = text ?? msg;
  if (typeof written !== 'string') return undefined;
  const lines = written.split('\n').map((line) => fromAnsi(line));
  const spoken = lines.filter((line) => line.text.trim() !== '');
  return spoken.length > 0 ? joinText(spoken, '\n') : undefined;
}
