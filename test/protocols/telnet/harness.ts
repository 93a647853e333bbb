// In these tests a string stands for bytes, one for each character.
import { deflateSync } from 'node:zlib';
import type { FieldValue, StyledText } from 'mudlark/plugin-sdk';
import { MxpReader } from '../../../protocols/telnet/mxp/reader.js';
import { findEncoding } from '../../../protocols/telnet/text/encodings.js';
import { LineReader } from '../../../protocols/telnet/text/line-reader.js';
import { Inbound } from '../../../protocols/telnet/wire/inbound.js';
import { startHub } from '../../support/hub.js';

export const [ECHO, SGA, TTYPE, NAWS, ENVIRON, CHARSET] = [1, 3, 24, 31, 39, 42];
export const [MSDP, MSSP, MCCP2, MCCP3, MXP, GMCP] = [69, 70, 86, 87, 91, 201];

const command = (code: number) => (option: number) => String.fromCharCode(255, code, option);
export const WILL = command(251);
export const WONT = command(252);
export const DO = command(253);
export const DONT = command(254);
export const SB = (option: number, payload = '') => `${command(250)(option)}${payload}\xff\xf0`;
export const GA = '\xff\xf9';
export const EOR = '\xff\xef';

export const bytes = (text: string) => Buffer.from(text, 'latin1');
export const utf8 = (text: string) => Buffer.from(text).toString('latin1');
export const zipped = (text: string) => deflateSync(bytes(text)).toString('latin1');

/** Feeds chunks through the parts that need no socket, with a preview after each. */
export async function read(chunks: string[], { encoding = 'utf-8', mxp = false } = {}) {
  const messages: (StyledText & { kind: string })[] = [];
  const events: unknown[][] = [];
  const previews: (string | undefined)[] = [];
  const reader = new LineReader(findEncoding(encoding)!, {
    line: (text) => messages.push({ kind: 'line', ...text }),
    prompt: (text) => messages.push({ kind: 'prompt', ...text }),
    overflow: () => events.push(['long line']),
  });
  if (mxp) reader.markup = new MxpReader(() => undefined);
  const inbound = new Inbound({
    text: (text) => reader.write(text),
    promptEnd: () => reader.endPrompt(),
    negotiation: (verb, option) => events.push([verb, option]),
    subnegotiation: (option, payload) => events.push([option, payload.toString('latin1')]),
    overflow: () => events.push(['long subnegotiation']),
    compressionEnded: (error) => error && events.push(['damaged']),
    readyForMore: async () => true,
  });
  for (const chunk of chunks) {
    await inbound.read(bytes(chunk));
    previews.push(reader.preview()?.text);
  }
  inbound.close();
  return { messages, lines: messages.map(({ text }) => text), events, previews };
}

export async function testHub() {
  const t = await startHub();
  // These would ask the server for data of their own.
  for (const id of ['vitals', 'mapper']) await t.hub.plugins.disable(id);
  return t;
}

/** A real hub, connected to a scripted server. */
export async function connectMud(
  options: Record<string, FieldValue> = {},
  hub?: Awaited<ReturnType<typeof testHub>>,
) {
  const t = hub ?? (await testHub());
  const server = await t.server();
  const url = `telnet://127.0.0.1:${server.port}?${new URLSearchParams(options as never)}`;
  const conversation = t.hub.accounts.open(url);
  const account = conversation.account!;
  t.frontend.setFocus(conversation);
  let barrier = 110;
  let answered = 0;

  const mud = {
    t,
    account,
    conversation,
    peer: await server.accept(),

    /** Sends bytes, waits until the client has read them, and gives all that it has sent since last. */
    async exchange(data = '') {
      const refusal = WONT(barrier);
      mud.peer.send(bytes(data + DO(barrier++)));
      await mud.peer.expect(bytes(refusal));
      const sent = mud.peer.received.toString('latin1', answered);
      answered += sent.length;
      return sent.replace(refusal, '');
    },

    async reconnect() {
      await account.disconnect();
      account.connect();
      mud.peer = await server.accept();
      await account.ready();
      answered = 0;
    },

    /** The messages of these kinds, as `kind: text`. */
    shown: (...kinds: string[]) =>
      conversation.messages
        .recent()
        .filter(({ kind }) => kinds.includes(kind))
        .map(({ kind, text }) => (kinds.length > 1 ? `${kind}: ${text}` : text)),

    /** Collects the names and values that a plugin would get. */
    listen(channel: string, name = '*') {
      const events: [string, unknown][] = [];
      const registration = t.hub.data.on(channel, name, (event) =>
        events.push([event.name, event.value]),
      );
      return Object.assign(registration, { events });
    },
  };
  await account.ready();
  conversation.clear();
  return mud;
}
