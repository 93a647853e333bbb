import { UTF_8 } from '../text/encodings.js';
import { Option } from '../wire/codes.js';
import type { OptionContext, OptionHandler } from './handler.js';

const CLIENT_NAME = 'MUDLARK';

/** Colours are reduced to what the real terminal shows. Cursor movement is dropped, so no VT100. */
const TERMINAL_TYPE = 'ANSI-TRUECOLOR';

/** The bits of the Mud Terminal Type Standard. */
const Mtts = {
  ANSI: 1,
  UTF_8: 4,
  COLORS_256: 8,
  SCREEN_READER: 64,
  TRUECOLOR: 256,
  MNES: 512,
  SSL: 2048,
} as const;

// RFC 1091 and RFC 1572.
const IS = '\x00';
const SEND = 1;
const INFO = '\x02';
const VAR = '\x00';
const VALUE = '\x01';

/** VAR or USERVAR, and a name in which ESC quotes the next byte. */
const REQUESTED_VARIABLE = /([\x00\x03])((?:\x02.|[^\x00-\x03])*)/gs;
const MAX_REQUEST_BYTES = 4096;

function abilities({ link, encoding }: OptionContext): number {
  const always = Mtts.ANSI | Mtts.COLORS_256 | Mtts.TRUECOLOR | Mtts.MNES | Mtts.SSL;
  const unicode = encoding() === UTF_8 ? Mtts.UTF_8 : 0;
  return always | unicode | (link.options.screenReader ? Mtts.SCREEN_READER : 0);
}

/** TTYPE with MTTS: the client, the terminal, and then its abilities, repeated to end the list. */
export function terminalType(context: OptionContext): OptionHandler {
  let position = 0;
  return {
    option: Option.TTYPE,
    sides: ['client'],
    start: () => (position = 0),
    receive([command]) {
      if (command !== SEND) return;
      const answer = [CLIENT_NAME, TERMINAL_TYPE][position++] ?? `MTTS ${abilities(context)}`;
      context.send(Option.TTYPE, IS + answer);
    },
  };
}

/** NEW-ENVIRON with the variables of MNES. Nothing of the user's real environment is told. */
export function environment(context: OptionContext): OptionHandler {
  const option = Option['NEW-ENVIRON'];
  const told = new Map<string, string>();
  const variables = (): Map<string, string> =>
    new Map([
      ['CHARSET', context.encoding().name],
      ['CLIENT_NAME', CLIENT_NAME],
      ['CLIENT_VERSION', context.link.hub.version],
      ['MTTS', String(abilities(context))],
      ['TERMINAL_TYPE', TERMINAL_TYPE],
    ]);

  /** A name without a value says that there is no such variable. */
  function tell(type: string, name: string): string {
    const value = variables().get(name);
    if (value === undefined) return type + name;
    told.set(name, value);
    return type + name + VALUE + value;
  }

  return {
    option,
    sides: ['client'],
    start: () => told.clear(),
    receive(payload) {
      if (payload[0] !== SEND) return;
      const request = payload.toString('latin1', 1, MAX_REQUEST_BYTES) || VAR;
      const answers = [...request.matchAll(REQUESTED_VARIABLE)].flatMap(([, type = VAR, name]) => {
        if (name) return [tell(type, name)];
        return type === VAR ? [...variables().keys()].map((each) => tell(VAR, each)) : [];
      });
      context.send(option, IS + answers.join(''));
    },
    refresh() {
      for (const [name, value] of variables()) {
        if (told.has(name) && told.get(name) !== value) {
          context.send(option, INFO + tell(VAR, name));
        }
      }
    },
  };
}
