import { createTestHub, type TestHub, type TestHubOptions } from 'mudlark/testing';
import { onTestFinished } from 'vitest';

type Peer = Awaited<ReturnType<Awaited<ReturnType<TestHub['server']>>['accept']>>;

interface Setup {
  /** The account's options. */
  options?: Record<string, string | number | boolean>;
  capabilities?: string;
  features?: string;
  /** Leaves the flood control on. */
  paced?: boolean;
  hub?: TestHubOptions;
}

/** An IRC server's end of one connection, played by the test. */
export class IrcPeer {
  private syncs = 0;

  constructor(readonly peer: Peer) {}

  say(...lines: string[]) {
    this.peer.send(lines.map((line) => `${line}\r\n`).join(''));
  }

  /** Sends the lines, waits until the client has read them, and gives all that it sent meanwhile. */
  async exchange(...lines: string[]) {
    const token = `sync${++this.syncs}`;
    this.say(...lines, `PING :${token}`);
    const sent = [];
    for (let line; (line = await this.peer.nextLine()) !== `PONG :${token}`;) sent.push(line);
    return sent;
  }

  async welcome({ capabilities = '', features = '' }: Setup = {}) {
    await this.exchange(`:srv CAP * LS :${capabilities}`);
    if (capabilities) await this.exchange(`:srv CAP * ACK :${capabilities}`);
    await this.exchange(':srv 001 me :Welcome');
    return this.exchange(`:srv 005 me CHANTYPES=# ${features} :are supported`, ':srv 376 me :End');
  }
}

/** A hub whose account `me` has dialled a scripted server, and has had no answer yet. */
export async function dialScripted(setup: Setup = {}) {
  const t = await createTestHub(setup.hub);
  const server = await t.server();
  const stop = async () => {
    await server.close();
    await t.close();
  };
  onTestFinished(stop);
  if (!setup.paced) t.hub.prefTree.set('/plugins/irc/floodDelay', 0);
  const { password, serverPassword, ...open } = setup.options ?? {};
  const options = { host: '127.0.0.1', port: server.port, tls: false, user: 'me', ...open };
  const account =
    t.hub.accounts.find('net') ?? t.hub.accounts.add({ name: 'net', protocol: 'irc', options });
  account.update({ options });
  const accept = async () => new IrcPeer(await server.accept());

  const secrets = { password, serverPassword };
  const query = new URLSearchParams(
    Object.entries(secrets).filter(([, value]) => value) as string[][],
  );
  t.frontend.setFocus(
    t.hub.accounts.open(`irc://${options.user}@127.0.0.1:${server.port}?${query}`),
  );
  return { t, account, accept, stop, irc: await accept() };
}

/** A hub that is logged in to a scripted server. */
export async function connectScripted(setup: Setup = {}) {
  const dialled = await dialScripted(setup);
  const { t, irc } = dialled;
  await irc.welcome(setup);

  /** Joins a channel, and turns to it. */
  const join = async (name = '#room', members = 'me @ann bob') => {
    await t.enter(`/join ${name}`);
    await irc.exchange(
      `:me!u@h JOIN ${name}`,
      `:srv 353 me = ${name} :${members}`,
      `:srv 366 me ${name} :End`,
    );
    return t.frontend.focus;
  };

  /** Enters a line, and gives what the client sent for it. */
  const type = async (line: string) => {
    await t.enter(line);
    return irc.exchange();
  };
  return { ...dialled, join, type };
}
