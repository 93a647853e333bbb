import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as sdk from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { probe, startHub } from '../support/hub.js';

const read = (path: string) => readFileSync(path, 'utf8');
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test("the docs' code is the examples' code", () => {
  const quotations = pages.flatMap((page) => [
    ...read(page).matchAll(/<!-- from (\S+) -->\n\n```\w+\n(.*?)```\n/gs),
  ]);
  expect(quotations.length).toBeGreaterThan(4);
  for (const [, path, code] of quotations) expect(code).toBe(read(path!));
});

test('links lead somewhere, and the README lists every page', () => {
  const linksOf = (page: string) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]+\.\w+)[^)]*\)/g)].map(([, path]) =>
      join(dirname(page), path!),
    );
  expect(pages.flatMap(linksOf).filter((path) => !existsSync(path))).toEqual([]);
  expect(pages.slice(1).filter((page) => !linksOf('README.md').includes(page))).toEqual([]);
});

test('the SDK reference names every export, part of the hub, signal and filter', async () => {
  const plugin = probe();
  await startHub({ plugins: [plugin.info] });
  const signals = [...read('plugin-sdk/signals.ts').matchAll(/^ {2}'([a-z-]+)':/gm)].map(
    ([, name]) => name,
  );
  const names = [...Object.keys(sdk), ...Object.keys(plugin.hub), ...signals];
  expect(names.filter((name) => !read('docs/sdk.md').includes(`\`${name}\``))).toEqual([]);
});

async function hubWithEveryPlugin() {
  const { hub } = await startHub();
  for (const { info } of hub.plugins.list()) await hub.plugins.enable(info.id);
  return hub;
}

/** What a frontend declares exists only while it is attached, so it is read from the source. */
function frontendCommands() {
  return readdirSync('ui-cli', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => [...read(join('ui-cli', path)).matchAll(/\.add\(\{\s+name: '([a-z ]+)'/g)])
    .map(([, name]) => name!);
}

/** Placeholders, and words that a question or a password prompt takes. */
const NO_COMMANDS = ['name', 'noun', 'cancel', 'unmask'];

test('each command that the docs name exists, with its options', async () => {
  const commands = (await hubWithEveryPlugin()).commands.list();
  const names = [...commands.map(({ name }) => name), ...frontendCommands(), ...NO_COMMANDS];
  const exists = (noun: string, verb: string | undefined) =>
    names.includes(noun) || names.includes(`${noun} ${verb ?? 'list'}`);
  const hasOption = (noun: string, option: string) => {
    const family = commands.filter(({ name }) => name.split(' ')[0] === noun);
    return family.length === 0 || family.some(({ usage }) => usage.includes(option));
  };

  // The guides for authors name the commands of their own examples.
  const mentions = pages
    .filter((page) => !/write-a-/.test(page))
    .flatMap((page) => [
      ...read(page).matchAll(/(?:`|^ {4})\/([a-z]+)(?=[ `\n])(?: ([a-z]+))?(?: (--[a-z]+))?/gm),
    ]);
  expect(mentions.length).toBeGreaterThan(100);
  const wrong = mentions.filter(
    ([, noun, verb, option]) => !exists(noun!, verb) || (option && !hasOption(noun!, option)),
  );
  expect(wrong.map(([mention]) => mention)).toEqual([]);
});

test('commands read /noun verb, and a bare noun does something, as the docs say', async () => {
  const commands = (await hubWithEveryPlugin()).commands.list();
  const names = [...commands.map(({ name }) => name), ...frontendCommands()];
  expect(names.filter((name) => !/^[a-z]+( [a-z]+)?$/.test(name))).toEqual([]);
  const nouns = names.map((name) => name.replace(/ .*/, ''));
  const answers = (noun: string) => names.includes(noun) || names.includes(`${noun} list`);
  expect(nouns.filter((noun) => !answers(noun))).toEqual([]);
});

test('each pref that the docs name exists', async () => {
  const { prefTree } = await hubWithEveryPlugin();
  const paths = pages.flatMap(
    (page) => read(page).match(/(?<=[ `])\/(core|plugins)(\/[a-z]\w*)+/g) ?? [],
  );
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => prefTree.list(path).length === 0)).toEqual([]);
});
