// What powwow has no meaning for goes on to the hub or the server.
import { type Conversation, Input } from 'mudlark/plugin-sdk';
import { excerpt } from '../language/errors.js';
import { replaceIn } from '../language/syntax.js';
import type { Context } from './context.js';
import type { Task } from './scheduler.js';

/** In a body, a slash starts a hub command only if there is one, since MUDs have slash commands too. */
export function isHubCommand(command: Input, { world, setting }: Context): boolean {
  if (!command.startsWith('/') || setting.reading === 'import') return false;
  const [noun] = command.text.slice(1).split(' ', 1);
  return world.hub.commands
    .list(setting.conversation)
    .some(({ name }) => name.split(' ')[0] === noun);
}

export function* runInHub(line: Input, context: Context, where?: Conversation): Task {
  const { world, setting } = context;
  world.handedOver.add(line);
  const outcome = (where ?? setting.conversation).run(line, setting.origin);
  if (outcome) yield* world.scheduler.delegate(outcome);
}

/** Sends a command. One that came through the hub's input may still be one of the hub's aliases. */
export function sendText(text: Input, context: Context): Task | void {
  const { origin, session, reading } = context.setting;
  if (reading && text.text.trim() === '') return;
  const isForHub = origin && !reading && shouldEcho(context) && !/^\/|[\0\r\n]/.test(text.text);
  if (!isForHub || !session.account) return send(text.text, context);
  const unsplittable = replaceIn(text, text.text, /;/g, () => Input.data(';'));
  return runInHub(unsplittable, context, session.account.conversation);
}

export function send(text: string, context: Context): void {
  context.refuseInImport(`"${excerpt(text)}"`);
  // As in powwow, a NUL ends the text. #rawsend can send one.
  context.setting.session.send(text.replace(/\0[^]*/, ''), shouldEcho(context));
}

function shouldEcho({ setting, definitions }: Context): boolean {
  return setting.echo ?? definitions.settings.echo;
}
