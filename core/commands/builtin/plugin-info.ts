import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeTextFile, type Hub, type TextLike } from '../../../plugin-sdk/index.js';
import type { PluginRecord } from '../../plugins/plugin-record.js';
import { aside, heading, table } from './table.js';

/** The lines of `/plugin info`. */
export function describePlugin(
  hub: Hub,
  record: PluginRecord,
  errors: readonly string[],
): TextLike[] {
  const { info } = record;
  const commands = hub.commands.list().filter(({ owner }) => owner === info.id);
  const offIn = hub.accounts.list().filter(({ id }) => record.offIn.has(id));
  const facts: [label: string, values: readonly (string | undefined)[] | undefined][] = [
    ['Id', [info.id]],
    ['State', [record.state, record.error]],
    ['Off in', offIn.map(({ name }) => name)],
    ['Type', [info.type ?? 'standard', info.category]],
    ['Authors', info.authors],
    ['Homepage', [info.homepage]],
    ['From', [record.path ?? 'bundled']],
    ['Needs', record.dependencies],
    ['Commands', commands.map(({ name }) => `/${name}`)],
    ['Actions', info.actions?.map(({ label }) => label)],
    ['Prefs', Object.keys(info.prefs ?? {})],
    ['Registered', tally(record.running?.owner.holdings() ?? [])],
    ...errors.map((error): [string, string[]] => ['Error', [error]]),
  ];
  const rows = facts
    .map(([label, values = []]) => [aside(label), values.filter(Boolean).join(', ')])
    .filter(([, text]) => text !== '');
  const title = heading(`${info.name} ${info.version}: ${info.summary}`);
  return [
    title,
    ...(info.description ? [info.description] : []),
    ...table(rows),
    ...readmeOf(record),
  ];
}

function tally(kinds: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const kind of kinds) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return [...counts].map(([kind, count]) => (count > 1 ? `${kind} (${count})` : kind));
}

function readmeOf({ path }: PluginRecord): string[] {
  const file = path && join(path, 'README.md');
  return file && existsSync(file)
    ? ['', ...decodeTextFile(readFileSync(file)).trim().split('\n')]
    : [];
}
