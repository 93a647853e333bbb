import type { Size } from 'mudlark/plugin-sdk';
import type { TelnetLink } from '../account-options.js';
import type { Masking } from '../masking.js';
import { answerQuery } from '../mxp/queries.js';
import { MxpReader } from '../mxp/reader.js';
import type { LineReader } from '../text/line-reader.js';
import { Option } from '../wire/codes.js';
import type { Outbound } from '../wire/outbound.js';
import { charset } from './charset.js';
import { gmcp } from './gmcp.js';
import { EITHER_SIDE, type OptionContext, type OptionHandler } from './handler.js';
import { msdp, mssp } from './msdp.js';
import type { Switchboard } from './switchboard.js';
import { environment, terminalType } from './terminal.js';
import { windowSize } from './window-size.js';

/** The parts of a connection on which options act. */
interface Parts {
  readonly link: TelnetLink;
  readonly switchboard: Switchboard;
  readonly outbound: Outbound;
  readonly reader: LineReader;
  readonly masking: Masking;
  size(): Size;
  sendLine(line: string): void;
}

/** The options that the account lets the client agree to. All others are refused, unless claimed. */
export function builtInOptions(parts: Parts): OptionHandler[] {
  const { link, switchboard, reader } = parts;
  const context: OptionContext = {
    link,
    encoding: () => reader.encoding,
    send: (option, payload) =>
      switchboard.send(
        option,
        typeof payload === 'string' ? Buffer.from(payload, 'latin1') : payload,
      ),
  };

  const handlers: OptionHandler[] = [
    // These change nothing here: all eight bits always pass, and prompts are read wherever marked.
    { option: Option.BINARY, sides: EITHER_SIDE },
    { option: Option.SGA, sides: EITHER_SIDE },
    { option: Option.EOR, sides: EITHER_SIDE },
    echo(parts.masking),
    windowSize(context, parts.size),
    terminalType(context),
    environment(context),
    charset(context, (encoding) => {
      reader.encoding = encoding;
      switchboard.refresh();
    }),
    mssp(context),
  ];
  if (link.options.compression) handlers.push(...compression(context, parts.outbound));
  if (link.options.gmcp) handlers.push(gmcp(context));
  if (link.options.msdp) handlers.push(msdp(context));
  if (link.options.mxp !== 'off') handlers.push(mxp(parts));
  return handlers;
}

function echo(masking: Masking): OptionHandler {
  return {
    option: Option.ECHO,
    sides: ['server'],
    start: () => masking.setServerEcho(true),
    stop: () => masking.setServerEcho(false),
  };
}

/** MCCP2 starts at a marker that the parser finds. MCCP3 starts at one that we send. */
function compression(context: OptionContext, outbound: Outbound): OptionHandler[] {
  return [
    { option: Option.MCCP2, sides: ['server'] },
    {
      option: Option.MCCP3,
      sides: ['server'],
      start() {
        context.send(Option.MCCP3, '');
        outbound.startCompressing();
      },
      stop: () => outbound.stopCompressing(),
    },
  ];
}

/** Servers propose MXP from either side, and many leave out the subnegotiation that starts it. */
function mxp({ link, reader, sendLine }: Parts): OptionHandler {
  const start = (): void => {
    reader.markup ??= new MxpReader((query) => sendLine(answerQuery(query, link.hub.version)));
  };
  const handler = { option: Option.MXP, sides: EITHER_SIDE };
  if (link.options.mxp === 'auto') {
    return { ...handler, start, stop: () => (reader.markup = undefined) };
  }
  start();
  return handler;
}
