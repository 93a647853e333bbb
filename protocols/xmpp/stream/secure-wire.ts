import { domainToASCII } from 'node:url';
import { type Element, xml } from '@xmpp/client';
import { ConnectionError, messageOf, type Wire } from 'mudlark/plugin-sdk';
import { NS } from '../namespaces.js';
import type { XmppLink } from '../options.js';
import { type Endpoint, findEndpoints, type SrvResolver } from './endpoints.js';
import { streamError } from './errors.js';
import { XmlText } from './xml-text.js';

const STARTTLS_TIMEOUT = 30_000;

/** Gives a wire only once it is encrypted, so that no later step can send anything in the clear. */
export async function dialSecurely(
  link: XmppLink,
  domain: string,
  resolve: SrvResolver,
): Promise<Wire> {
  // The certificate must be for the user's domain, whichever host DNS names: RFC 6120, 13.7.2.1.
  const servername = domainToASCII(domain) || domain;
  const endpoints = await findEndpoints(servername, link.options, resolve);
  const wire = await dialFirst(link, endpoints, servername);
  if (!wire.secure) {
    await askForTls(link, wire, domain);
    await wire.startTls({ servername });
  }
  return wire;
}

async function dialFirst(link: XmppLink, endpoints: Endpoint[], servername: string): Promise<Wire> {
  let failure: unknown;
  for (const { host, port, directTls } of endpoints) {
    try {
      return await link.dial({
        host,
        port,
        tls: directTls && { servername, alpn: ['xmpp-client'] },
      });
    } catch (error) {
      if (link.signal.aborted || (error instanceof ConnectionError && !error.retry)) throw error;
      failure = error;
    }
  }
  throw failure;
}

/** RFC 6120 section 5.4, as far as `<proceed/>`. Whatever else came in the clear is forgotten. */
function askForTls(link: XmppLink, wire: Wire, domain: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = link.hub.timers.after(STARTTLS_TIMEOUT, () => {
      reject(
        new ConnectionError(
          'timeout',
          'The server does not answer in XMPP. Check the port, and whether it wants direct TLS.',
        ),
      );
    });
    const notXmpp = (error: unknown): void => {
      reject(
        new ConnectionError(
          'protocol',
          `The server does not speak XMPP (${messageOf(error).slice(0, 80)}). Check the host and port.`,
        ),
      );
    };
    const onElement = (element: Element): void => {
      if (element.is('proceed', NS.tls)) {
        timer.dispose();
        resolve();
      } else if (element.is('error', NS.streams)) {
        reject(streamError(element));
      } else if (element.getChild('starttls', NS.tls)) {
        wire.write(xml('starttls', { xmlns: NS.tls }).toString());
      } else {
        const cause = element.is('failure', NS.tls) ? 'could not start TLS' : 'offers no STARTTLS';
        reject(
          new ConnectionError(
            'encryption',
            `The server ${cause}, so your password was not sent. If it has a port for direct TLS, set that with /account edit.`,
          ),
        );
      }
    };

    const text = new XmlText();
    const parser = new xml.Parser().on('element', onElement).on('error', notXmpp);
    link.signal.addEventListener('abort', () => reject(link.signal.reason));
    wire.read((chunk) => {
      try {
        parser.write(text.decode(chunk));
      } catch (error) {
        notXmpp(error);
      }
    });
    wire.write(
      `<?xml version='1.0'?><stream:stream xmlns='jabber:client' xmlns:stream='${NS.streams}'` +
        ` version='1.0' to='${xml.escapeXML(domain)}'>`,
    );
  });
}
