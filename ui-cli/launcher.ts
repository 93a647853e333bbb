#!/usr/bin/env node
// Runs the bundled program from V8's compiled code, which Node 20 does not cache by itself.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const url = new URL('program.cjs', import.meta.url);
const filename = fileURLToPath(url);
const cache = `${filename}.cache`;

/** V8 ignores a cache that another version made. The build makes it from this very script. */
export const program = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});

program.runInThisContext()(createRequire(url), url.href);
