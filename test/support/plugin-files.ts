import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './hub.js';

/** A home with these files in its plugins folder. */
export function homeWith(files: Record<string, string | Buffer>) {
  const home = scratchFolder();
  const pathOf = (name: string) => join(home, 'plugins', name);
  const save = (name: string, content: string | Buffer) => writeFileSync(pathOf(name), content);
  mkdirSync(join(home, 'plugins'));
  for (const [name, content] of Object.entries(files)) save(name, content);
  return { home, pathOf, save };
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
