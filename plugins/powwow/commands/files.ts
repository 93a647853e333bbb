// Definition files and logs.
import { basename, join } from 'node:path';
import { type Input, UserError } from 'mudlark/plugin-sdk';
import { defaultSettings } from '../definitions/settings.js';
import { writeName } from '../definitions/writing.js';
import { unescape } from '../language/escapes.js';
import { splitDefinition, trim } from '../language/syntax.js';
import { isBlank, pathArgument } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { call } from '../runtime/interpreter.js';
import { runFile } from '../runtime/loading.js';
import type { Task } from '../runtime/scheduler.js';
import { readTextFile, replaceFile, resolveDefinitionPath } from '../system/files.js';
import type { RecorderKind } from '../world/recorders.js';

/** The file that is named, or else the last one, or else one in the hub's own folder. */
function definitionFile(args: Input, { world }: Context): string {
  if (!isBlank(args)) return resolveDefinitionPath(unescape(trim(args)), world.folder);
  return world.file ?? join(world.hub.home, 'powwow', encodeURIComponent(world.account.name));
}

function setFile(path: string | undefined, { world }: Context): void {
  world.file = path;
  world.saver.noteChange();
}

function save(args: Input, context: Context): void {
  context.refuseInImport('#save');
  const path = definitionFile(args, context);
  replaceFile(path, context.world.saver.fileText());
  setFile(path, context);
  context.confirm(`Saved ${path}.`);
}

function* load(args: Input, context: Context): Task {
  const { definitions, setting } = context;
  const path = definitionFile(args, context);
  const text = readTextFile(path);
  definitions.resetAll();
  definitions.change(defaultSettings());
  if (!setting.reading) setFile(path, context);
  yield* call([], context.with({ reading: setting.reading ?? 'load' }), function* (inner) {
    yield* runFile(basename(path), text, inner);
  });
  context.confirm(`Loaded ${path}.`);
}

function file(args: Input, context: Context): void {
  const [before, name] = splitDefinition(args);
  if (!isBlank(before)) throw new UserError('Write #file =name.');
  if (name) setFile(isBlank(name) ? undefined : definitionFile(name, context), context);
  else context.offer(`#file =${writeName(definitionFile(before, context))}`);
}

function record(kind: RecorderKind, args: Input, context: Context): void {
  const { recorders } = context.world;
  const open = recorders.pathOf(kind);
  if (isBlank(args)) {
    if (!open) throw new UserError(`No #${kind} is running. #${kind} FILE starts one.`);
    recorders.stop(kind);
    return context.confirm(`Ended the #${kind} to ${open}.`);
  }
  if (open) throw new UserError(`A #${kind} to ${open} is running. #${kind} alone ends it.`);
  const name = trim(args);
  const append = name.startsWith('>');
  const path = pathArgument(name.slice(append ? 1 : 0), context);
  recorders.start(kind, path, append);
  context.confirm(`Started a #${kind} to ${path}.`);
}

function recorder(name: RecorderKind, what: string): PowwowCommand {
  return {
    name,
    usage: '[[>]file]',
    summary: `writes ${what} to a file, with > at its end; alone, it stops`,
    run: (args, context) => record(name, args, context),
  };
}

export const FILE_COMMANDS: PowwowCommand[] = [
  { name: 'save', usage: '[file]', summary: 'writes a file that powwow can load too', run: save },
  { name: 'load', usage: '[file]', summary: "replaces all definitions with a file's", run: load },
  { name: 'file', usage: '[=[file]]', summary: 'sets the file for #save and #load', run: file },
  {
    name: 'savefile-version',
    usage: 'number',
    summary: 'starts a definition file; every version is read alike',
    yieldsName: true,
    run: () => undefined,
  },
  recorder('capture', 'what is received and sent'),
  recorder('movie', 'what is received and sent, with its timing,'),
  recorder('record', 'what you type'),
];
