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

if (changedAt('node_modules/.package-lock.json') === 0) {
  console.error('Installing dependencies. SQLite may take two minutes to compile.');
  run('npm ci --include=dev --no-audit --no-fund');
}
if (changedAt('dist/mudlark.js') < Math.max(...SOURCES.map(lastChangeIn))) {
  run('node scripts/build.js');
}
