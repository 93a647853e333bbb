import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import bundledPlugins from 'virtual:bundled-plugins';
import { expandPath, type PluginInfo, UserError } from '../../plugin-sdk/index.js';
import type { Invocation } from '../arguments.js';
import { EXIT } from '../exit-status.js';
import { say } from '../standard-streams.js';

/** This code runs from the package's dist/ folder. */
const PACKAGE_ROOT = fileURLToPath(new URL('..', import.meta.url));

const TSCONFIG = {
  compilerOptions: {
    target: 'ES2023',
    module: 'NodeNext',
    types: ['node'],
    strict: true,
    noEmit: true,
    skipLibCheck: true,
  },
};

/** `mudlark new plugin|protocol DIR` */
export function run({ operands: [kind = '', path = ''] }: Invocation): number {
  const folder = expandPath(path);
  const id = idFor(folder);
  if (existsSync(folder) && readdirSync(folder).some((name) => name !== '.git')) {
    throw new UserError(`${folder} is not empty. Name a new folder.`);
  }

  mkdirSync(join(folder, 'node_modules', '@types'), { recursive: true });
  for (const [name, content] of Object.entries(filesOf(kind, id, folder))) {
    writeFileSync(join(folder, name), content);
  }
  // Links in place of an install: the test and the editor use this very Mudlark.
  const nodeTypes = dirname(createRequire(import.meta.url).resolve('@types/node/package.json'));
  symlinkSync(PACKAGE_ROOT, join(folder, 'node_modules', 'mudlark'), 'junction');
  symlinkSync(nodeTypes, join(folder, 'node_modules', '@types', 'node'), 'junction');

  say(`Wrote the ${kind} ${id} to ${folder}.`);
  say('Test it there with: npm test');
  say(`Load it in Mudlark with: /plugin install --link ${JSON.stringify(folder)}`);
  return EXIT.ok;
}

function idFor(folder: string): string {
  const id = basename(folder);
  if (!/^[a-z][a-z0-9_-]*$/.test(id)) {
    throw new UserError(
      `The folder's name becomes the id, and "${id}" cannot. ` +
        'Start with a lower-case letter, and use only those, digits, - and _.',
    );
  }
  const taken = ['core', 'frontend', ...(bundledPlugins as PluginInfo[]).map((info) => info.id)];
  if (taken.includes(id)) {
    throw new UserError(`The id ${id} is Mudlark's own. Choose another name.`);
  }
  return id;
}

function filesOf(kind: string, id: string, folder: string): Record<string, string> {
  const template = join(PACKAGE_ROOT, 'plugin-sdk', 'templates', kind);
  const fill = (name: string): string =>
    readFileSync(join(template, name), 'utf8')
      // A URL's scheme cannot hold an underscore.
      .replace(/(?<=schemes: \[')my-protocol|my-protocol(?=:\/\/)/g, id.replaceAll('_', '-'))
      .replaceAll(`my-${kind}`, id)
      .replace('PATH_OF_THIS_FOLDER', () => JSON.stringify(folder));
  const manifest = {
    name: `mudlark-${id}`,
    version: '0.1.0',
    type: 'module',
    main: 'index.ts',
    keywords: ['mudlark-plugin'],
    scripts: { test: 'node --test' },
  };
  return {
    ...Object.fromEntries(readdirSync(template).map((name) => [name, fill(name)])),
    'package.json': `${JSON.stringify(manifest, undefined, 2)}\n`,
    'tsconfig.json': `${JSON.stringify(TSCONFIG, undefined, 2)}\n`,
    '.gitignore': 'node_modules\n',
  };
}
