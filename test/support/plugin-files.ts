import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { scratchFolder, startHub } from './hub.js';

/** A home with these files in its plugins folder. */
export function homeWith(files: Record<string, string | Buffer>) {
  const home = scratchFolder();
  const pathOf = (name: string) => join(home, 'plugins', name);
  const save = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(pathOf(name)), { recursive: true });
    writeFileSync(pathOf(name), content);
  };
  mkdirSync(join(home, 'plugins'));
  for (const [name, content] of Object.entries(files)) save(name, content);
  return { home, pathOf, save };
}

/** A hub whose user has dropped one of the SDK's examples into the plugins folder, and enabled it. */
export function startExample(file: string) {
  const { home } = homeWith({ [file]: readFileSync(join('plugin-sdk/examples', file)) });
  return startHub({ home, enable: [parse(file).name] });
}

/** The text as people also save it. */
export function savedForms(text: string): [string, Buffer][] {
  return [
    ['a BOM', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ];
}
