import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { create } from 'tar';
import { expect, onTestFinished, test, vi } from 'vitest';
import { manifest, scratchFolder, startHub } from '../../support/hub.js';

function writeFiles(folder: string, files: Record<string, string>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A package whose scripts would each leave the file `marker`. */
function makePackage(name: string, marker: string, index: string, more = {}) {
  const script = `node -e "fs.writeFileSync('${marker}', '')"`;
  const scripts = { preinstall: script, postinstall: script, prepare: script, prepack: script };
  const json = JSON.stringify({
    name,
    version: '1.0.0',
    type: 'module',
    main: 'index.js',
    scripts,
    ...more,
  });
  return writeFiles(join(scratchFolder(), 'package'), { 'package.json': json, 'index.js': index });
}

function pluginSaying(expression: string, imports = '') {
  return `${imports}\nexport default { ...${JSON.stringify(manifest('fresh'))}, load: (hub) => hub.notify.info(${expression}) };`;
}

function pack(folder: string) {
  const file = join(scratchFolder(), 'package.tgz');
  create({ file, gzip: true, sync: true, cwd: dirname(folder) }, ['package']);
  return file;
}

function commit(folder: string) {
  const git = (...args) => execFileSync('git', args, { cwd: folder, stdio: 'pipe' });
  git('init');
  git('add', '.');
  git('-c', 'user.name=test', '-c', 'user.email=test@example.org', 'commit', '-m', 'Start');
  return `git+file://${folder}`;
}

/** Serves packages as a registry on loopback, and points npm to it. */
async function serveRegistry(...folders: string[]) {
  const packages = folders.map((folder) => ({
    ...JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')),
    file: pack(folder),
  }));
  const server = createServer(({ url, headers }, response) => {
    const found = packages.find(({ name }) => [`/${name}`, `/${name}.tgz`].includes(url!));
    if (!found) return response.writeHead(404).end('{}');
    if (url!.endsWith('.tgz')) return response.end(readFileSync(found.file));
    const version = { ...found, dist: { tarball: `http://${headers.host}/${found.name}.tgz` } };
    response.end(
      JSON.stringify({
        name: found.name,
        'dist-tags': { latest: '1.0.0' },
        versions: { '1.0.0': version },
      }),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  vi.stubEnv('npm_config_registry', `http://127.0.0.1:${server.address().port}`);
  vi.stubEnv('npm_config_noproxy', '127.0.0.1');
  vi.stubEnv('npm_config_cache', scratchFolder());
  onTestFinished(() => {
    vi.unstubAllEnvs();
    server.close();
  });
}

async function setUp() {
  const home = scratchFolder();
  const installed = () => readdirSync(join(home, 'plugins'));
  return { t: await startHub({ home }), marker: join(home, 'a script ran'), installed };
}

test.each([
  ['a folder', (folder) => folder],
  ['a tarball', pack],
  ['a git URL', commit],
])('installs from %s after a warning, and removes', async (_kind, publish) => {
  const { t, marker, installed } = await setUp();
  const entered = t.enter(
    `/plugin install ${publish(makePackage('p', marker, pluginSaying('"I run"')))}`,
  );
  expect((await t.nextRequest()).description).toContain('no sandbox');
  await t.answer(true);
  await entered;
  expect(t.shown()).toContain('I run');
  expect([installed(), existsSync(marker)]).toEqual([['fresh'], false]);
  await t.enter('/plugin remove --yes fresh');
  expect([installed(), t.hub.plugins.find('fresh')]).toEqual([[], undefined]);
});

test('a plugin that is installed while connected works in that world at once', async () => {
  const { t, marker } = await setUp();
  const server = await t.server();
  await t.enter(`/connect 127.0.0.1 ${server.port}`);
  const peer = await server.accept();
  const bowing = "hub.triggers.add(/waves/, ({ conversation }) => conversation.send('bow'))";
  const index = `export default { ...${JSON.stringify(manifest('fresh'))}, load(hub) { ${bowing}; } };`;
  await t.enter(`/plugin install --yes ${pack(makePackage('p', marker, index))}`);
  peer.send('Ann waves.\r\n');
  expect(await peer.nextLine()).toBe('bow');
});

test('installs from a registry with dependencies, and runs none of their scripts', async () => {
  const { t, marker } = await setUp();
  const index = pluginSaying('word', "import { word } from 'words';");
  await serveRegistry(
    makePackage('mudlark-fresh', marker, index, { dependencies: { words: '1.0.0' } }),
    makePackage('words', marker, "export const word = 'from a dependency';"),
  );
  await t.enter('/plugin install --yes mudlark-fresh');
  expect(t.shown()).toEqual(expect.arrayContaining(['Installing words...', 'from a dependency']));
  expect(existsSync(marker)).toBe(false);
});

test('an upgrade replaces the plugin, and a broken one leaves it', async () => {
  const { t, marker, installed } = await setUp();
  const results = [];
  for (const index of [
    pluginSaying('"one"'),
    pluginSaying('"two"'),
    '{{',
    pluginSaying('missing'),
  ]) {
    results.push((await t.enter(`/plugin install --yes ${makePackage('p', marker, index)}`)).ok);
  }
  await t.enter('/plugin reload fresh');
  expect([results, installed()]).toEqual([[true, true, false, false], ['fresh']]);
  expect(t.shown().slice(-2)).toEqual(['two', 'Reloaded fresh.']);
});

test.each([
  ['/plugin install --yes ./no/such', 'Give a file, folder, tarball, git URL or npm name.'],
  ['/plugin install --yes "--prefix=/tmp"', 'Give a file, folder, tarball, git URL or npm name.'],
  ['/plugin remove --yes telnet', 'Use /plugin disable telnet.'],
])('%s is refused', async (line, problem) => {
  const { t } = await setUp();
  await t.enter(line);
  expect(t.shown().at(-1)).toContain(problem);
});

test('a linked plugin reloads when an imported file is saved, and removing keeps its source', async () => {
  const { t } = await setUp();
  const folder = writeFiles(scratchFolder(), {
    'index.ts': pluginSaying('word', "import { word } from './lib/word.js';"),
    'lib/word.ts': "export const word = 'first';",
  });
  const save = (text: string) => {
    writeFiles(folder, { 'lib/word.tmp': text });
    renameSync(join(folder, 'lib/word.tmp'), join(folder, 'lib/word.ts'));
  };
  await t.enter(`/plugin install --yes --link ${folder}`);
  save('export const word = ;');
  await t.waitFor(/word\.ts:1\) The old version keeps running/);
  save("export const word = 'second';");
  await t.waitFor('second');
  await t.enter('/plugin remove --yes fresh');
  expect(existsSync(join(folder, 'index.ts'))).toBe(true);
});
