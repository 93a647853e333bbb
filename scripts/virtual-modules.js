// Modules made from the source tree, so that nobody keeps a list of plugins or pages by hand.
// The build and the test runner both serve them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

function entriesOf(folder) {
  const path = join(root, folder);
  return existsSync(path) ? readdirSync(path).sort() : [];
}

function bundledPlugins() {
  const manifests = ['protocols', 'plugins']
    .flatMap((folder) => entriesOf(folder).map((id) => join(root, folder, id, 'index.ts')))
    .filter((file) => existsSync(file));
  const imports = manifests.map((file, n) => `import plugin${n} from ${JSON.stringify(file)};`);
  const names = manifests.map((_, n) => `plugin${n}`);
  return `${imports.join('\n')}\nexport default [${names.join(', ')}];`;
}

function manual() {
  const textOf = (file) =>
    readFileSync(join(root, 'docs', file), 'utf8').replace(/^<!--.*-->\n+/gm, '');
  const pages = entriesOf('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => [file.slice(0, -'.md'.length), textOf(file)]);
  return `export default ${JSON.stringify(Object.fromEntries(pages))};`;
}

function version() {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  return `export default ${JSON.stringify(manifest.version)};`;
}

export const virtualModules = {
  'virtual:version': version,
  'virtual:bundled-plugins': bundledPlugins,
  'virtual:manual': manual,
};
