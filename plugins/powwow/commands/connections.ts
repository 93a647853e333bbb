import { type Account, Input, UserError } from 'mudlark/plugin-sdk';
import { unescape, writeCommand } from '../language/escapes.js';
import { EMPTY, splitDefinition, splitWord, trim } from '../language/syntax.js';
import { isBlank, nameArgument } from '../runtime/arguments.js';
import type { PowwowCommand } from '../runtime/command.js';
import type { Context } from '../runtime/context.js';
import { runInHub } from '../runtime/hand-over.js';
import { runBody, runCommand } from '../runtime/interpreter.js';
import type { Task } from '../runtime/scheduler.js';
import { MAIN, NO_HOST } from '../world/sessions.js';

interface Address {
  host: string;
  port: number;
}

/** Splits `[command] [host port]`. */
function takeAddress(args: Input): [command: Input, address: Address | undefined] {
  const [port = '', host, ...before] = args.text.trim().split(/\s+/).reverse();
  if (!host || !/^\d+$/.test(port)) return [trim(args), undefined];
  const end = args.text.lastIndexOf(host, args.text.lastIndexOf(port) - 1);
  return [before.length > 0 ? trim(args.slice(0, end)) : EMPTY, { host, port: Number(port) }];
}

function host(args: Input, context: Context): void {
  const { account } = context.world;
  if (isBlank(args)) {
    if (context.setting.reading) return;
    return context.offer(`#host ${account.options.host ?? ''} ${account.options.port ?? ''}`);
  }
  const [extra, address] = takeAddress(args);
  if (!address || !isBlank(extra)) {
    throw new UserError('#host needs a host name and a port number.');
  }
  account.update({ options: { ...address } });
  context.confirm(`This world connects to ${address.host} ${address.port}.`);
}

function connect(args: Input, context: Context): void {
  const { sessions, account: own } = context.world;
  if (isBlank(args) && own.state !== 'disconnected') {
    return context.say(
      ...sessions.list().map((session) => `##${session.id}  ${session.describe()}`),
    );
  }
  const [word, rest] = splitWord(args);
  const id = nameArgument(word) || MAIN;
  const [init, address] = takeAddress(rest);
  const account = accountFor(id, address, context);
  if (init.text !== '') runOnConnecting(account, init, context);
  account.connect();
  turnTo(account, context);
}

function accountFor(id: string, address: Address | undefined, { world }: Context): Account {
  const { sessions } = world;
  const known = sessions.find(id)?.account;
  if (known && known.state !== 'disconnected' && known.state !== 'waiting') {
    throw new UserError(`##${id} is ${known.state} already. #zap ${id} closes it.`);
  }
  if (known && address) {
    if (!sessions.of(known)) {
      throw new UserError(`There is a world named ${id}. Choose another name.`);
    }
    known.update({ options: { ...address } });
  }
  const { host, port } = address ?? (known ?? world.account).options;
  if (host === NO_HOST) throw new UserError(`There is no #host. Try #connect ${id} HOST PORT.`);
  return known ?? sessions.addWorld(id, { host: String(host), port: Number(port) });
}

function runOnConnecting(account: Account, command: Input, { world }: Context): void {
  const attempt = world.hub.child();
  attempt.signals.on(
    'account-disconnected',
    (event) => event.account === account && attempt.dispose(),
  );
  attempt.signals.on('account-connected', (event) => {
    if (event.account !== account) return;
    attempt.dispose();
    const session = world.sessions.get(account.id);
    world.start({ conversation: account.conversation, session }, (context) =>
      runBody(command, context),
    );
  });
}

function turnTo({ conversation }: Account, { setting }: Context): void {
  if (setting.origin?.show) setting.origin.show(conversation);
  else if (!setting.reading) conversation.show();
}

/** `##id command`, or `##id` alone. */
function address(args: Input, context: Context): Task | void {
  const { sessions } = context.world;
  const [id, command] = splitWord(args);
  const session = sessions.get(nameArgument(id));
  if (!isBlank(command)) return runCommand(command, context.with({ session }));
  sessions.diverted = session.account ? undefined : session;
  if (session.account) turnTo(session.account, context);
  else context.confirm(`Lines now go to ##${session.id}. ##${MAIN} turns back.`);
}

function init(args: Input, context: Context): void {
  const { definitions } = context;
  const [before, command] = splitDefinition(args);
  if (!isBlank(before)) throw new UserError('Write #init =command.');
  if (!command) return context.offer(`#init =${writeCommand(definitions.settings.init)}`);
  definitions.change({ init: command });
  context.confirm(command.text ? `Set #init =${writeCommand(command)}` : 'Cleared #init.');
}

function snoop(args: Input, context: Context): void {
  const { sessions, snooped, account: own } = context.world;
  const { id, account } = sessions.get(nameArgument(args));
  if (!account || account === own) throw new UserError('#snoop needs the name of another world.');
  if (!snooped.delete(account)) snooped.add(account);
  context.confirm(
    `The text of ##${id} is ${snooped.has(account) ? 'now' : 'no longer'} shown here.`,
  );
}

function spawn(args: Input, context: Context): void {
  const [id, command] = splitWord(args);
  if (isBlank(command)) throw new UserError('#spawn needs a name and a shell command.');
  context.world.sessions.spawn(nameArgument(id), unescape(command));
  context.confirm(`Started ##${nameArgument(id)}.`);
}

function quit(_args: Input, context: Context): Task {
  context.refuseInImport('#quit');
  return runInHub(Input.from('/quit'), context);
}

export const CONNECTION_COMMANDS: PowwowCommand[] = [
  {
    name: 'connect',
    usage: '[session [command] [host port]]',
    summary: 'lists the sessions, or opens one and runs a command in it',
    run: connect,
  },
  { name: 'host', usage: '[host port]', summary: "sets this world's address", run: host },
  { name: 'init', usage: '[=[command]]', summary: 'sets what runs on connecting', run: init },
  {
    name: 'zap',
    usage: 'session',
    summary: 'closes a session',
    run: (args, { world }) => world.sessions.get(nameArgument(args)).close(),
  },
  {
    name: 'snoop',
    usage: 'session',
    summary: "shows a session's text here too, or stops",
    run: snoop,
  },
  {
    name: '#',
    usage: 'session [command]',
    summary: 'turns to a session or world, or runs one command there',
    run: address,
  },
  {
    name: 'spawn',
    usage: 'session command',
    summary: 'starts a program whose output runs as if it were typed',
    run: spawn,
  },
  { name: 'quit', summary: 'closes every connection and leaves', run: quit },
];
