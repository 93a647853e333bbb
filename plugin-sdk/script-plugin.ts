import { basename, extname } from 'node:path';
import { UserError } from './errors.js';
import type { PluginInfo } from './plugin.js';
import { decodeTextFile } from './text/decode.js';

const LARGEST_FILE = 4 * 2 ** 20;
const COMMENT = /^(?:#|--|\/\/|;)/;
/** `#: Version: 1.0`, after any comment mark. The first colon is optional. */
const FIELD = /^[#/;:\s-]*([a-z]+)\s*:(.*)$/i;
/** KildClient's plugins take their name from this first line. */
const PERL_PACKAGE = /^package\s+([\w:]+)\s*;/;

export interface ScriptPlugin {
  /** The loader adds `load` to this. */
  readonly info: PluginInfo;
  /** The file's text, however it was encoded, with `\n` line ends. */
  readonly source: string;
}

/**
 * For loaders: makes a file's manifest from the comments at its top, which may give `Name`,
 * `Version`, `Description` and `Author`. Its id is the file's name. `content` is a stream of its
 * bytes, of which no more than 4 MiB are taken.
 */
export async function readScriptPlugin(
  path: string,
  content: AsyncIterable<Uint8Array>,
): Promise<ScriptPlugin> {
  const source = await readSource(path, content);
  const header = headerOf(source);
  const stem = basename(path, extname(path));
  const [name = stem] = header.get('name') ?? [];
  const [version = '0'] = header.get('version') ?? [];
  const [summary = 'Its header gives no Description.', ...more] = header.get('description') ?? [];
  const info = {
    id: idOf(stem),
    name,
    version,
    apiVersion: '1.0',
    summary,
    description: more.join('\n'),
    authors: header.get('author'),
  };
  return { info, source };
}

async function readSource(path: string, content: AsyncIterable<Uint8Array>): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of content) {
    size += chunk.length;
    if (size > LARGEST_FILE) throw new UserError(`${path} is over 4 MiB. Split it up.`);
    chunks.push(chunk);
  }
  // Editors on DOS end a file with ctrl-Z.
  const source = decodeTextFile(Buffer.concat(chunks)).replace(/\x1a$/, '');
  if (source.includes('\0')) throw new UserError(`${path} is not a text file. Give its source.`);
  return source;
}

/** The values under each key, in lower case. The header ends at the first line of code. */
function headerOf(source: string): Map<string, string[]> {
  const header = new Map<string, string[]>();
  for (const [written] of source.matchAll(/\S.*/g)) {
    const packageName = PERL_PACKAGE.exec(written)?.[1];
    const line = packageName ? `# Name: ${packageName}` : written;
    if (!COMMENT.test(line)) break;
    const [, key = '', value = ''] = FIELD.exec(line) ?? [];
    if (value.trim() === '') continue;
    const values = header.get(key.toLowerCase()) ?? [];
    values.push(value.trim());
    header.set(key.toLowerCase(), values);
  }
  return header;
}

function idOf(stem: string): string {
  const unaccented = stem.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
  const id = unaccented.replace(/[^a-z0-9_-]+/g, '-').replace(/^[_-]+|-$/g, '');
  if (id !== '') return id;
  throw new UserError(`"${stem}" gives no id. Put a letter from a to z in the file's name.`);
}
