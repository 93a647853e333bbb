import { Input, messageOf, UserError } from 'mudlark/plugin-sdk';
import type { World } from '../world.js';
import type { Functions } from './arguments.js';

const ALIAS_NAME = /^[\p{L}\p{N}_.-]*/u;

/**
 * A string that is put together at run time may hold received text. So only one that stands whole
 * in the script is split at the separator, or may be a command.
 */
export function sendingFunctions(world: World): Functions {
  const { hub, account, literals, machine } = world;

  const send = (text: string, echo: boolean): void => {
    const separator = String(hub.prefTree.get('/core/input/separator', account));
    const isSplit = separator !== '' && literals.has(text);
    for (const line of isSplit ? text.split(separator) : [text]) {
      machine.supervisor.countAction();
      world.frame.conversation.send(withoutReceivedBreaks(line), { echo });
    }
  };

  const withoutReceivedBreaks = (text: string): string =>
    (world.frame.received ?? [])
      .filter((piece) => /[\r\n]/.test(piece))
      .reduce((line, piece) => line.split(piece).join(piece.replace(/[\r\n]+/g, ' ')), text);

  const run = (line: Input): true => {
    machine.supervisor.countAction();
    const { conversation, origin, awaited } = world.frame;
    const inner = { ...origin, typed: false, depth: (origin?.depth ?? 0) + 1 };
    const outcome = conversation.run(line, inner);
    if (outcome) {
      const report = (error: unknown): void => hub.notify.error(messageOf(error), conversation);
      const reported = outcome.catch(report);
      awaited?.push(reported);
    }
    return true;
  };

  return {
    send(args) {
      send(args.string(1), args.at(2) !== false);
      return true;
    },
    sendAll({ values }) {
      const echo = values.at(-1) !== false;
      for (const value of values) if (typeof value === 'string') send(value, echo);
    },
    expandAlias(args) {
      const text = args.string(1);
      if (literals.has(text)) return run(Input.from(text));
      if (text.startsWith('/')) {
        throw new UserError(
          'expandAlias: a command must be written whole. Give its values to run("/command", ...)',
        );
      }
      const name = ALIAS_NAME.exec(text)?.[0] ?? '';
      return run(Input.join([name, Input.data(text.slice(name.length))]));
    },
    run(args) {
      const values = args.values.slice(1).map((_, index) => Input.data(args.string(index + 2)));
      return run(Input.join([args.string(1), ...values.flatMap((value) => [' ', value])]));
    },
    sendGMCP(args) {
      machine.supervisor.countAction();
      const message = args.values.map((_, index) => args.string(index + 1)).join(' ');
      const name = args.string(1).trim().split(/\s/, 1).join('');
      const value = parseBody(message.trim().slice(name.length).trim());
      const target = world.frame.conversation.account;
      const wasSent = target !== undefined && hub.data.send(target, 'gmcp', name, value);
      return wasSent || [undefined, 'GMCP is not currently enabled'];
    },
  };
}

function parseBody(body: string): unknown {
  try {
    return body === '' ? undefined : JSON.parse(body);
  } catch {
    throw new UserError(`sendGMCP: what follows the name must be JSON, and ${body} is not`);
  }
}
