import { EventEmitter } from 'node:events';
import { type Authenticate, client, type Client, type Element, xml } from '@xmpp/client';
import { ConnectionError, messageOf, type Wire } from 'mudlark/plugin-sdk';
import { domainOf, localOf } from '../address.js';
import { NS } from '../namespaces.js';
import type { XmppLink } from '../options.js';
import { loginError, streamError } from './errors.js';
import { type Login, loginsFor } from './mechanisms.js';
import { Resumption, type SuspendedStream } from './resumption.js';
import { withoutIllegalCharacters, XmlText } from './xml-text.js';

const LOGIN_TIMEOUT = 60_000;

interface StreamOptions {
  readonly address: string;
  readonly resource: string;
  readonly password: string;
  readonly suspended: SuspendedStream | undefined;
  /** A stanza that was sent may never have reached the server. */
  onLost(stanza: Element): void;
}

/** The library's client, run over one of the hub's wires for the life of one connection. */
export class Stream {
  readonly client: Client;
  readonly resumption: Resumption;
  private readonly logins: Login[];
  private phase: 'logging in' | 'online' | 'closing' = 'logging in';
  private readonly dispatch: (element: Element) => void;
  /** What follows `<resumed/>`, kept until the library has sent its own backlog. */
  private backlog: Element[] | undefined;
  private managed = false;
  private successData = '';

  constructor(
    private readonly link: XmppLink,
    private readonly wire: Wire,
    private readonly options: StreamOptions,
  ) {
    const username = localOf(options.address);
    this.logins = loginsFor({ username, password: options.password });
    this.client = client({
      domain: domainOf(options.address),
      username,
      resource: options.resource,
      timeout: LOGIN_TIMEOUT,
      credentials: (authenticate, offered) => this.authenticate(authenticate, offered),
    });
    this.client.reconnect.stop();
    for (const login of this.logins) this.client.saslFactory.use(login.name, login);
    this.client.saslFactory.create = ([name]) => this.logins.find((login) => login.name === name);
    this.resumption = new Resumption(this.client, options.suspended, options.onLost);

    this.dispatch = this.client._onElement.bind(this.client);
    this.client._onElement = (element) => this.receive(element);
    this.client.on('error', (error) => this.onError(error));
    this.client.on('close', () => this.onEndOfStream());
    link.signal.addEventListener('abort', () => this.release());
  }

  /** Logs in, and says whether the last connection's stream was resumed. */
  async logIn(): Promise<{ resumed: boolean }> {
    const { client, link } = this;
    const timer = link.hub.timers.after(LOGIN_TIMEOUT, () => {
      link.end(new ConnectionError('timeout', 'The server did not finish the login in time.'));
    });
    const resumed = await new Promise<boolean>((resolve, reject) => {
      link.signal.addEventListener('abort', () => reject(link.signal.reason));
      client.streamManagement.once('resumed', () => resolve(true));
      client.once('online', () => {
        // What is sent before stream management starts would upset its count.
        if (this.managed) client.once('nonza', () => resolve(false));
        else resolve(false);
      });
      this.attachWire();
      client.open({ domain: domainOf(this.options.address) }).catch(reject);
    });
    timer.dispose();
    this.phase = 'online';
    const { backlog = [] } = this;
    this.backlog = undefined;
    for (const element of backlog) this.receive(element);
    return { resumed };
  }

  send(stanza: Element): void {
    if (this.link.signal.aborted || this.phase === 'closing') this.options.onLost(stanza);
    else this.client.send(stanza).catch(() => this.options.onLost(stanza));
  }

  async close(): Promise<void> {
    const { client } = this;
    this.phase = 'closing';
    client.streamManagement.id = undefined;
    if (client.streamManagement.enabled) {
      await client.send(xml('r', { xmlns: NS.streamManagement }));
    }
    await client.stop();
  }

  private attachWire(): void {
    const { client, wire, link } = this;
    const socket = Object.assign(new EventEmitter(), {
      secure: wire.secure,
      write(text: string, done: () => void): void {
        wire.write(withoutIllegalCharacters(text));
        done();
      },
      end(): void {
        queueMicrotask(() => socket.emit('close'));
      },
    });
    client.Transport = client._findTransport('xmpp://tcp');
    client.Parser = xml.Parser;
    client._attachSocket(socket);

    const text = new XmlText();
    client.on('element', () => text.stanzaEnded());
    wire.read((chunk) => {
      try {
        socket.emit('data', text.decode(chunk));
      } catch (error) {
        link.end(unreadable(error));
      }
    });
  }

  private receive(element: Element): void {
    if (this.link.signal.aborted) return;
    if (this.backlog) return void this.backlog.push(element);
    this.resumption.notice(element);
    this.inspect(element);
    // One odd stanza must not end the connection: a resumed stream would only bring it again.
    try {
      if (!this.link.signal.aborted) this.dispatch(element);
    } catch (error) {
      this.onError(error);
    }
  }

  /** Sees each element before the library does. */
  private inspect(element: Element): void {
    if (element.is('error', NS.streams)) {
      this.resumption.giveUp();
      this.link.end(streamError(element));
    } else if (element.is('failure', NS.sasl)) {
      this.link.end(loginError(element));
    } else if (element.is('success', NS.sasl)) {
      this.successData = Buffer.from(element.text(), 'base64').toString('latin1');
    } else if (element.is('resumed', NS.streamManagement)) {
      if (this.phase === 'logging in') this.backlog = [];
    } else if (element.is('features', NS.streams)) {
      // Under SASL2 the library would be online before the server's proof could be checked.
      element.remove('authentication', NS.sasl2);
      this.managed = element.getChild('sm', NS.streamManagement) !== undefined;
      if (!this.managed && element.getChild('bind', NS.bind)) this.resumption.giveUp();
    }
  }

  private async authenticate(authenticate: Authenticate, offered: string[]): Promise<void> {
    const login = this.logins.find(({ name }) => offered.includes(name));
    if (!login) throw noMechanism();
    await authenticate({}, login.name);
    login.verify(this.successData);
  }

  private onError(error: unknown): void {
    const name = error instanceof Error ? error.name : '';
    if (this.link.signal.aborted) return;
    if (name === 'XMLError') this.link.end(unreadable(error));
    else if (this.phase !== 'logging in') this.link.hub.notify.debug(messageOf(error));
    else if (error instanceof ConnectionError) this.link.end(error);
    else if (name === 'SASLError') this.link.end(noMechanism());
    else this.link.end(new ConnectionError('protocol', `The login failed (${messageOf(error)}).`));
  }

  private onEndOfStream(): void {
    if (this.phase === 'closing' || this.link.signal.aborted) return;
    this.resumption.giveUp();
    this.link.end(new ConnectionError('network', 'The server ended the stream.'));
  }

  /** Ends the library's waits, whose timers would keep the program running. */
  private release(): void {
    const ended = new ConnectionError('network', 'The connection has ended.');
    for (const query of this.client.iqCaller.handlers.values()) query.reject(ended);
    this.client.emit('error', ended);
    this.client.emit('disconnect');
  }
}

function unreadable(error: unknown): ConnectionError {
  if (error instanceof ConnectionError) return error;
  return new ConnectionError(
    'protocol',
    `The server sent bad XML (${messageOf(error).slice(0, 80)}).`,
  );
}

function noMechanism(): ConnectionError {
  return new ConnectionError(
    'settings',
    'The server takes neither SCRAM nor PLAIN passwords. Check the address and host.',
  );
}
