// Writes definitions as the commands that make them, for lists, editing, #save and the hub's store.
import { Input } from 'mudlark/plugin-sdk';
import type { Value } from '../calculator/values.js';
import { escape, quote, writeCommand } from '../language/escapes.js';
import { writeSequence } from '../language/key-sequences.js';
import type { Sigil } from '../language/variables.js';
import { DELIMITERS } from '../language/words.js';
import { DEFAULT_BINDINGS, type Definitions } from './definitions.js';
import type { Action, Alias, Binding, Delay, Mark } from './entries.js';
import { OPTION_NAMES, type Settings } from './settings.js';

export function writeName(name: string): string {
  return escape(Input.from(name));
}

function writeLabel({ key, group }: Alias, { groupDelimiter }: Settings): string {
  return writeName(group === undefined ? key : key + groupDelimiter + group);
}

export function writeAlias(alias: Alias, settings: Settings): string {
  return `#alias ${writeLabel(alias, settings)}=${writeCommand(alias.command)}`;
}

export function writeAction(kind: 'action' | 'prompt', action: Action, settings: Settings): string {
  const { pattern, enabled, command } = action;
  const flags = (pattern.regex ? '%' : '>') + (enabled ? '+' : '-');
  const label = writeLabel(action, settings);
  return `#${kind} ${flags}${label} ${pattern.written}=${writeCommand(command)}`;
}

export function writeMark({ key, attributes }: Mark): string {
  return `#mark ${key}=${attributes}`;
}

export function writeBinding({ key, sequence, command }: Binding): string {
  return `#bind ${writeName(key)} ${writeSequence(sequence)}=${writeCommand(command)}`;
}

/** A delay below zero leaves it switched off. */
export function writeDelay({ key, command }: Delay, delay = -1): string {
  return `#in ${writeName(key)} (${delay}) ${writeCommand(command)}`;
}

export function writeVariable(sigil: Sigil, name: string, value: Value): string {
  return `#(${sigil}${name} = ${typeof value === 'bigint' ? value : quote(value)})`;
}

export function writeOptions(settings: Settings): string {
  return `#option ${OPTION_NAMES.map((name) => (settings[name] ? '+' : '-') + name).join(' ')}`;
}

export function writeDelimiters(delimiters: string): string {
  const [mode] = Object.entries(DELIMITERS).find(([, known]) => known === delimiters) ?? [];
  return `#delim ${mode ?? `custom ${writeName(delimiters.slice(1))}`}`;
}

export function writeDefinitions(definitions: Definitions): string[] {
  const { settings, aliases, actions, prompts, marks, delays } = definitions;
  const groupsOff = new Set(aliases.list().flatMap(({ enabled, group }) => (enabled ? [] : group)));
  return [
    ...writeSettings(settings),
    ...aliases.list().map((alias) => writeAlias(alias, settings)),
    // Before the actions, each of which says for itself whether it is on.
    ...[...groupsOff].map((group = '') => `#group ${writeName(group)} off`),
    ...actions.list().map((action) => writeAction('action', action, settings)),
    ...prompts.list().map((prompt) => writeAction('prompt', prompt, settings)),
    ...marks.list().map(writeMark),
    ...delays.list().map((delay) => writeDelay(delay)),
    ...writeVariables(definitions, '@'),
    ...writeVariables(definitions, '$'),
    ...writeBindings(definitions),
    writeOptions(settings),
  ];
}

function writeSettings({
  delimiters,
  groupDelimiter,
  init,
  hilite,
  buffer,
  mem,
}: Settings): string[] {
  return [
    writeDelimiters(delimiters),
    groupDelimiter !== '@' && `#groupdelim ${writeName(groupDelimiter)}`,
    init.text !== '' && `#init =${writeCommand(init)}`,
    hilite !== '' && `#hilite ${hilite}`,
    buffer > 0 && `#setvar buffer=${buffer}`,
    mem > 0 && `#setvar mem=${mem}`,
  ].filter((line) => line !== false);
}

function writeVariables(definitions: Definitions, sigil: Sigil): string[] {
  return [...definitions.variables(sigil)].map(([name, value]) =>
    writeVariable(sigil, name, value),
  );
}

/** powwow has no keys at all after it loads a file, not even Enter, until `#reset bind`. */
function writeBindings({ bindings }: Definitions): string[] {
  const removed = DEFAULT_BINDINGS.filter(({ key }) => !bindings.get(key));
  const own = bindings.list().filter((binding) => !DEFAULT_BINDINGS.includes(binding));
  return ['#reset bind', ...removed.map(({ key }) => `#bind ${key}=`), ...own.map(writeBinding)];
}
