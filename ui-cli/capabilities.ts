import { WriteStream } from 'node:tty';
import type { Terminal } from './terminal.js';

/** How many bits of colour to write. With 0, the text carries no escape sequence at all. */
export function colorDepthOf({ env, outputIsTty }: Terminal): 0 | 4 | 8 | 24 {
  if (env.NO_COLOR || !(outputIsTty || env.FORCE_COLOR)) return 0;
  // An empty NO_COLOR counts as unset (no-color.org).
  const depth = WriteStream.prototype.getColorDepth({ ...env, NO_COLOR: undefined });
  return depth === 4 || depth === 8 || depth === 24 ? depth : 0;
}

/** Whether the cursor can be moved. */
export function takesEscapes({ env, outputIsTty }: Pick<Terminal, 'env' | 'outputIsTty'>): boolean {
  return outputIsTty && env.TERM !== 'dumb';
}
