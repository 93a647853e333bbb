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
