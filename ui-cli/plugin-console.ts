import { Console } from 'node:console';
import { Writable } from 'node:stream';
import type { Hub } from '../plugin-sdk/index.js';

// A plugin's `console.log` would break up the JSON events, or be drawn over the full screen.

export function sendConsoleToStandardError(): void {
  globalThis.console = new Console(process.stderr);
}

export function sendConsoleToDebugLog(hub: Hub): void {
  const log = new Writable({
    write(text: Buffer, _encoding, done) {
      if (!hub.signal.aborted) hub.notify.debug(text.toString().trimEnd(), 'console');
      done();
    },
  });
  globalThis.console = new Console(log);
}
