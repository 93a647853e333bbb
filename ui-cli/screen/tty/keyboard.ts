import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import type { Registration } from '../../../plugin-sdk/index.js';
import { InputDecoder, type InputEvent } from './input-decoder.js';

/** An escape that nothing follows within this many milliseconds is the Escape key. */
const ESCAPE_DELAY = 40;

/** Reads events from a terminal's input until disposed. */
export function readInput(input: Readable, handle: (event: InputEvent) => void): Registration {
  const utf8 = new StringDecoder('utf8');
  const decoder = new InputDecoder(handle);
  let escapeTimer: NodeJS.Timeout | undefined;
  let afterPoll: NodeJS.Immediate | undefined;

  const stopWaiting = (): void => {
    clearTimeout(escapeTimer);
    clearImmediate(afterPoll);
  };
  const onData = (chunk: Buffer | string): void => {
    stopWaiting();
    decoder.write(utf8.write(chunk));
    if (!decoder.isWaiting) return;
    // After a busy spell timers run before reads, so the rest of a sequence gets one more chance.
    const flushSoon = (): void => void (afterPoll = setImmediate(() => decoder.flush()));
    escapeTimer = setTimeout(flushSoon, ESCAPE_DELAY);
  };

  input.on('data', onData).resume();
  return {
    dispose() {
      stopWaiting();
      input.off('data', onData).pause();
    },
  };
}
