import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import type { TestHubOptions } from 'mudlark/testing';
import { expect, onTestFinished } from 'vitest';
import { startHub } from '../../support/hub.js';
import { PASSWORD } from '../../support/prosody.js';

/** A hub that has started to connect to one XMPP account. */
export async function startUser(
  server: { port: number; authority?: string },
  address: string,
  { query = {}, ...options }: TestHubOptions & { query?: Record<string, string> } = {},
) {
  const t = await startHub(options);
  if (server.authority) t.hub.prefTree.set('/core/net/caFile', server.authority);
  const settings = { host: '127.0.0.1', port: String(server.port), password: PASSWORD, ...query };
  const main = t.hub.accounts.open(`xmpp:${address}?${new URLSearchParams(settings)}`);
  const account = main.account!;
  t.frontend.setFocus(main);

  const find = (name: string) =>
    t.hub.conversations.list(account).find((each) => each.name === name)!;
  return {
    ...t,
    address,
    nick: address.split('@')[0]!,
    account,
    find,
    /** What people said in a conversation, without events and notices. */
    said: (name: string) =>
      (find(name)?.messages.recent() ?? [])
        .filter(({ kind }) => kind === 'text')
        .map(({ text }) => text),
    tagsOf: async (text: string) => (await t.waitFor(text)).tags,
    buddy: (name: string) => t.hub.worldList.nodes(account).find((node) => node.name === name),
    say: (to: string, text: string) => account.direct(to).send(text),
    async join(room: string) {
      await t.enter(`/join ${room}`, main);
      await expect.poll(() => find(room).joined).toBe(true);
      return find(room);
    },
    /** Resolves when the server has handled all that was sent, and its answers have come. */
    roundTrip: () => account.session!.rooms!.list!('muc.localhost'),
    async failure() {
      await expect.poll(() => account.error).toBeDefined();
      return account.error!;
    },
    /** Lets the hub's own reconnection run. */
    async reconnectByItself() {
      await expect.poll(() => account.state).toBe('waiting');
      while (account.state === 'waiting') await t.clock.advance(500);
      await account.ready();
    },
  };
}

export async function logIn(...args: Parameters<typeof startUser>) {
  const user = await startUser(...args);
  await user.account.ready().catch(() => Promise.reject(user.account.error));
  return user;
}

/** A stretch of network in front of a server, which a test can break. */
export async function startRelay(server: { port: number; authority: string }) {
  const sockets = new Set<Socket>();
  let losing = false;
  const relay = createServer({ noDelay: true }, (near) => {
    const far = connect({ port: server.port, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ] as const) {
      sockets.add(from);
      from.on('data', (chunk) => losing || to.write(chunk));
      from.on('error', () => undefined).on('close', () => to.destroy());
    }
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void relay.close());
  return {
    authority: server.authority,
    port: (relay.address() as AddressInfo).port,
    /** From now on, whatever either side sends is lost. */
    lose: () => (losing = true),
    cut() {
      for (const socket of sockets) socket.destroy();
      losing = false;
    },
  };
}
