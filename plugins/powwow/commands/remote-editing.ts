import { type Input, UserError } from 'mudlark/plugin-sdk';
import { splitWord, trim } from '../language/syntax.js';
import { isBlank, takeNumber } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';

function identify(args: Input, { world, setting }: Context): void {
  const [start, end] = splitWord(args);
  world.remoteEditing.hooks = { start, end: trim(end) };
  world.remoteEditing.send(setting.session.account, 'I');
}

function request(args: Input, { world, setting }: Context): void {
  for (const word of args.text.trim().split(/\s+/)) {
    const asks = (name: string): boolean => word !== '' && name.startsWith(word);
    if (!['editor', 'prompt', 'all'].some(asks)) {
      throw new UserError('#request takes editor, prompt or all.');
    }
    if (!asks('prompt')) world.remoteEditing.send(setting.session.account, 'I');
    // G asks for IAC GA after each prompt.
    if (!asks('editor')) world.remoteEditing.send(setting.session.account, 'P', 'G\n');
  }
}

function listEdits(_args: Input, context: Context): void {
  const lines = [...context.world.remoteEditing.edits].map(
    ([number, { title }]) => `${number}: ${title}`,
  );
  context.list(lines, 'Nothing is being edited.');
}

function cancel(args: Input, context: Context): void {
  const wanted = isBlank(args) ? undefined : Number(takeNumber(args, context)[0]);
  const edits = [...context.world.remoteEditing.edits].filter(
    ([number]) => number === (wanted ?? number),
  );
  if (edits.length === 0) throw new UserError('There is no such edit to cancel. #edit lists them.');
  for (const [, { cancelling }] of edits) cancelling.abort();
}

export const REMOTE_EDITING_COMMANDS: PowwowCommand[] = [
  {
    name: 'identify',
    usage: '[start [end]]',
    summary: 'offers MUME remote editing, with commands for when it starts and ends',
    run: identify,
  },
  {
    name: 'request',
    usage: 'editor|prompt|all',
    summary: 'asks MUME for remote editing, or to mark its prompts',
    run: request,
  },
  { name: 'edit', summary: 'lists the texts that are being edited', run: listEdits },
  { name: 'cancel', usage: '[number]', summary: 'gives up one edit, or all', run: cancel },
];
