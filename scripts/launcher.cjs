#!/usr/bin/env node
// Runs the bundled program from V8's compiled code, which Node 20 does not cache by itself. This
// file is CommonJS because starting Node's loader of ES modules would add a tenth to the start-up.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const filename = join(__dirname, 'program.cjs');
const cache = `${filename}.cache`;

// The build leaves only ASCII, the quickest to read. V8 ignores a cache that another version made.
const program = new Script(readFileSync(filename, 'latin1'), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
program.runInThisContext()(require, pathToFileURL(filename).href);

// The build makes the cache from this very script.
module.exports = program;
