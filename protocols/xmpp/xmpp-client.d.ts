// The parts of @xmpp/client 0.14 that are used here. It ships no types.
declare module '@xmpp/client' {
  import type { EventEmitter } from 'node:events';

  export interface Element {
    readonly name: string;
    readonly attrs: Record<string, string | undefined>;
    is(name: string, xmlns?: string): boolean;
    getNS(): string | undefined;
    getChild(name: string, xmlns?: string): Element | undefined;
    getChildren(name: string, xmlns?: string): Element[];
    getChildElements(): Element[];
    getChildText(name: string, xmlns?: string): string | null;
    text(): string;
    remove(name: string, xmlns?: string): Element;
    toString(): string;
  }

  export interface Parser extends EventEmitter<{ element: [Element]; error: [Error] }> {
    write(text: string): void;
  }

  export type Child = Element | string | undefined | null | false | readonly Child[];

  export const xml: {
    (name: string, attrs?: Record<string, string | undefined>, ...children: Child[]): Element;
    Parser: new () => Parser;
    escapeXML(text: string): string;
  };

  export interface Mechanism {
    readonly name: string;
    readonly clientFirst: boolean;
    /** Both sides of the exchange are binary strings: one character a byte. */
    response(): string | Promise<string>;
    challenge(data: string): void;
  }

  export interface StreamManagement extends EventEmitter<{ resumed: []; fail: [Element] }> {
    id: string | undefined;
    enabled: boolean;
    inbound: number;
    outbound: number;
    outbound_q: { stanza: Element; stamp: string }[];
    timeout: number;
    requestAckInterval: number;
  }

  export interface Socket extends EventEmitter {
    readonly secure: boolean;
    write(text: string, done: () => void): void;
    end(): void;
  }

  /** `true` is an empty result, and nothing is `service-unavailable`. */
  export type QueryHandler = (context: {
    stanza: Element;
    element: Element;
  }) => Element | true | undefined;

  interface ClientEvents {
    element: [Element];
    stanza: [Element];
    nonza: [Element];
    online: [];
    close: [];
    disconnect: [];
    error: [unknown];
  }

  export interface Client extends EventEmitter<ClientEvents> {
    Transport: unknown;
    Parser: new () => Parser;
    readonly reconnect: { stop(): void };
    readonly streamManagement: StreamManagement;
    readonly saslFactory: {
      create(names: string[]): Mechanism | undefined;
      use(name: string, mechanism: unknown): void;
    };
    readonly iqCaller: { handlers: Map<string, { reject(error: unknown): void }> };
    readonly iqCallee: Record<
      'get' | 'set',
      (xmlns: string, name: string, handler: QueryHandler) => void
    >;
    _findTransport(service: string): unknown;
    _onElement(element: Element): void;
    isStanza(element: Element): boolean;
    _attachSocket(socket: Socket): void;
    open(options: { domain: string }): Promise<unknown>;
    send(element: Element): Promise<void>;
    stop(): Promise<unknown>;
  }

  export type Authenticate = (credentials: object, mechanism: string) => Promise<void>;

  export function client(options: {
    domain: string;
    username: string;
    resource: string;
    timeout: number;
    credentials(authenticate: Authenticate, offered: string[]): Promise<void>;
  }): Client;
}
