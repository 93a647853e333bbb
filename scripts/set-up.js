// Installs and builds whatever is missing or out of date, so that a fresh clone just runs.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './virtual-modules.js';

const SOURCES = ['plugin-sdk', 'core', 'protocols', 'plugins', 'ui-cli', 'docs', 'scripts'];

function changedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function lastChangeIn(folder) {
  if (changedAt(folder) === 0) return 0;
  const files = readdirSync(join(root, folder), { recursive: true });
  return Math.max(changedAt(folder), ...files.map((file) => changedAt(join(folder, file))));
}

function run(command) {
  // Progress goes to stderr, which leaves stdout to the program.
  execSync(command, { cwd: root, stdio: ['ignore', process.stderr, process.stderr] });
}

const INSTALL = 'npm ci --include=dev --global=false --no-audit --no-fund';

if (process.argv.includes('--build-only')) {
  // An install from git prepares the package without its tools, and has no use for SQLite here.
  if (changedAt('node_modules/typescript') === 0) run(`${INSTALL} --ignore-scripts`);
} else if (changedAt('node_modules/.package-lock.json') === 0) {
  console.error('Installing dependencies. SQLite may take two minutes to compile.');
  run(INSTALL);
}
if (changedAt('dist/types') < Math.max(...SOURCES.map(lastChangeIn))) run('npm run --silent build');
