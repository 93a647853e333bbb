import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { createServer, type TLSSocket } from 'node:tls';
import { type Element, xml } from '@xmpp/client';
import { expect, onTestFinished } from 'vitest';

export const HEADER =
  "<stream:stream xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams' version='1.0'>";

type Script = (element: Element, send: (text: string) => void) => boolean | undefined;

/**
 * A direct-TLS server that logs anybody in, and answers each query with an empty result. `script`
 * sees each element first, and returns true if it has dealt with it.
 */
export async function startScriptedXmpp(
  files: { authority: string; certificate: string; key: string },
  { mechanism = 'PLAIN', script }: { mechanism?: string; script?: Script } = {},
) {
  const received: Element[] = [];
  let socket: TLSSocket;
  const send = (text: string | Buffer) => void socket.write(text);

  const answer = (element: Element, restart: () => void) => {
    received.push(element);
    const { id, to, type } = element.attrs;
    if (script?.(element, send)) return;
    if (element.is('auth')) {
      restart();
      send("<success xmlns='urn:ietf:params:xml:ns:xmpp-sasl'/>");
    } else if (type === 'get' || type === 'set') {
      const bound =
        "<bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'><jid>alice@localhost/desk</jid></bind>";
      send(
        `<iq type='result' id='${id}' ${to ? `from='${to}'` : ''}>${element.getChild('bind') ? bound : ''}</iq>`,
      );
    }
  };

  const server = createServer(
    { cert: readFileSync(files.certificate), key: readFileSync(files.key) },
    (accepted) => {
      socket = accepted.setNoDelay().setEncoding('utf8');
      const parserFor = (feature: string) =>
        new xml.Parser()
          .on('start', () => send(`${HEADER}<stream:features>${feature}</stream:features>`))
          .on('end', () => accepted.end('</stream:stream>'))
          .on('element', (element) =>
            answer(
              element,
              () => (parser = parserFor("<bind xmlns='urn:ietf:params:xml:ns:xmpp-bind'/>")),
            ),
          );
      let parser = parserFor(
        `<mechanisms xmlns='urn:ietf:params:xml:ns:xmpp-sasl'><mechanism>${mechanism}</mechanism></mechanisms>`,
      );
      accepted.on('data', (text) => parser.write(text)).on('error', () => undefined);
    },
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());

  const next = async (wanted: string) => {
    const find = () => received.find((element) => element.toString().includes(wanted));
    await expect.poll(find).toBeDefined();
    return find()!;
  };
  let pings = 0;
  return {
    authority: files.authority,
    port: (server.address() as AddressInfo).port,
    received,
    send,
    next,
    /** Sends stanzas, and resolves when the client has handled them. */
    async deliver(stanzas: string) {
      send(`${stanzas}<iq type='get' id='ping-${++pings}.'><ping xmlns='urn:xmpp:ping'/></iq>`);
      await next(`ping-${pings}.`);
    },
  };
}
