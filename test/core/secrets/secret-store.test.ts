import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineProtocol } from 'mudlark/plugin-sdk';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { assembleHub } from '../../../core/assemble-hub.js';
import { Clock } from '../../../core/kernel/clock.js';
import { Cipher, newDerivation } from '../../../core/secrets/cipher.js';
import { SecretStore } from '../../../core/secrets/secret-store.js';
import { KeyValue } from '../../../core/storage/key-value.js';
import { scratchFolder } from '../../support/hub.js';

const keyring = vi.hoisted(() => ({
  entries: new Map<string, string>(),
  mode: 'absent' as 'working' | 'absent' | 'forgetful',
}));

vi.mock('@napi-rs/keyring', () => ({
  AsyncEntry: class {
    constructor(
      _service: string,
      readonly name: string,
      options?: { linux?: { store?: string } },
    ) {
      if (options?.linux?.store !== 'secret-service') throw new Error('not a lasting store');
      if (keyring.mode === 'absent') throw new Error('no session bus');
    }
    async setPassword(value: string) {
      if (keyring.mode === 'working') keyring.entries.set(this.name, value);
    }
    async getPassword() {
      return keyring.entries.get(this.name) ?? null;
    }
    async deleteCredential() {
      return keyring.entries.delete(this.name);
    }
  },
}));

// The real cost of a key is paid in one test below.
vi.mock('../../../core/secrets/cipher.js', async (original) => {
  const real = await original<typeof import('../../../core/secrets/cipher.js')>();
  const cheap = (cost: object = { N: 16 }) => ({ ...real.newDerivation(), ...cost });
  return { ...real, newDerivation: cheap };
});

const KEY = 'account/a/password';
const quiet = defineProtocol({
  id: 'quiet',
  name: 'Quiet',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Never connects.',
  schemes: [],
  options: {},
  connect: () => ({ send: () => undefined }),
});

let home: string;
beforeEach(() => {
  vi.stubEnv('MUDLARK_KEYRING', '');
  keyring.entries.clear();
  keyring.mode = 'absent';
  home = scratchFolder();
});

async function start(ephemeral = false) {
  const { hub, services } = await assembleHub({ home, ephemeral, plugins: [quiet] }, new Clock());
  onTestFinished(() => hub.close());
  const nextRequest = () => vi.waitUntil(() => hub.requests.pending()[0], { interval: 1 });
  const answer = async (value: unknown) => (await nextRequest()).answer({ value });
  const choose = async (passphrase: string, again = passphrase) =>
    (await nextRequest()).answer({ passphrase, again });
  const shown = () =>
    hub.conversations
      .list()
      .flatMap(({ messages }) => messages.recent().map(({ text }) => text))
      .join('\n');
  const run = async (line: string) => hub.conversations.console.run(line);
  const secrets = services.resolve(SecretStore);
  return { hub, services, secrets, nextRequest, answer, choose, shown, run };
}

async function withVault() {
  const first = await start();
  await Promise.all([first.secrets.set(KEY, 'hunter2'), first.choose('café')]);
  await first.hub.close();
  return start();
}

const onDisk = () => Buffer.concat(readdirSync(home).map((name) => readFileSync(join(home, name))));

describe('the vault', () => {
  it('keeps a secret for the next run, and never as text', async () => {
    const { secrets, answer } = await withVault();
    expect(onDisk().includes('hunter2')).toBe(false);
    expect(onDisk().includes('café')).toBe(false);
    const both = Promise.all([secrets.get(KEY), secrets.get(KEY)]);
    await answer('cafe\u0301');
    expect(await both).toEqual(['hunter2', 'hunter2']);
  });

  it('stays shut for a key that it lacks, and to delete', async () => {
    const { secrets } = await withVault();
    expect([secrets.has(KEY), await secrets.get('pref/other')]).toEqual([true, undefined]);
    await secrets.removeUnder('account/a/');
    expect([secrets.has(KEY), await secrets.get(KEY)]).toEqual([false, undefined]);
  });

  it('gives nothing after three wrong passphrases, and loses nothing', async () => {
    const { secrets, answer, shown } = await withVault();
    const refused = secrets.get(KEY);
    for (const guess of ['a', 'b', 'c']) await answer(guess);
    expect(await refused).toBeUndefined();
    expect(shown()).toContain('That passphrase is wrong');
    expect((await Promise.all([secrets.get(KEY), answer('café')]))[0]).toBe('hunter2');
  });

  it('serves a secret while it asks, and says so if it is not saved', async () => {
    const { secrets, nextRequest, choose, shown, hub } = await start();
    const saving = secrets.set(KEY, 'hunter2');
    expect(await secrets.get(KEY)).toBe('hunter2');
    await choose('one', 'two');
    expect((await nextRequest()).description).toContain('not the same');
    (await nextRequest()).cancel();
    await saving;
    expect(shown()).toContain('kept only until you quit');
    expect(await secrets.get(KEY)).toBe('hunter2');
    await hub.close();
    expect((await start()).secrets.has(KEY)).toBe(false);
  });

  it('saves the last word on each key when changes wait for the passphrase', async () => {
    const { secrets, choose } = await start();
    const values = [secrets.set('a', '1'), secrets.set('a', '2'), secrets.set('b', '3')];
    await secrets.set('b', '');
    await Promise.all([...values, choose('pass')]);
    secrets.forget('a');
    expect([await secrets.get('a'), secrets.has('b')]).toEqual(['2', false]);
  });

  it('finishes a save when the hub closes right after the passphrase', async () => {
    const { secrets, choose, hub } = await start();
    void secrets.set(KEY, 'hunter2');
    await choose('pass');
    await hub.close();
    expect((await start()).secrets.has(KEY)).toBe(true);
  });

  it('changes its passphrase, and locks', async () => {
    const { secrets, answer, choose, run, shown } = await withVault();
    await Promise.all([run('/vault passphrase'), answer('café').then(() => choose('new'))]);
    await run('/vault lock');
    await run('/vault');
    expect(shown()).toContain('The vault is locked and holds 1 secret.');
    const secret = secrets.get(KEY);
    await answer('café');
    await answer('new');
    expect(await secret).toBe('hunter2');
  });

  it('can be reset without its passphrase', async () => {
    const { secrets, answer, run } = await withVault();
    await Promise.all([run('/vault reset'), answer(false)]);
    expect(secrets.has(KEY)).toBe(true);
    await Promise.all([run('/vault reset'), answer(true)]);
    expect(secrets.has(KEY)).toBe(false);
  });

  it('refuses an entry that was moved to another key', async () => {
    const { secrets, services, answer, shown } = await withVault();
    const entries = services.resolve(KeyValue).view(undefined as never, 'core/vault/entries');
    entries.set('account/b/password', entries.get(KEY));
    const [moved] = await Promise.all([secrets.get('account/b/password'), answer('café')]);
    expect(moved).toBeUndefined();
    expect(shown()).toContain('damaged');
  });

  it('seals differently each time, at its real cost', async () => {
    const derivation = (newDerivation as (cost: object) => ReturnType<typeof newDerivation>)({});
    expect(derivation.N * derivation.r * derivation.p).toBeGreaterThan(500_000);
    const cipher = await Cipher.derive('pass', derivation);
    const sealed = [cipher.seal('label', '密码'), cipher.seal('label', '密码')];
    expect(sealed[0]).not.toBe(sealed[1]);
    expect(sealed.map((each) => cipher.open('label', each))).toEqual(['密码', '密码']);
  });
});

describe('the keyring', () => {
  it('is used where it works, with no question', async () => {
    keyring.mode = 'working';
    const first = await start();
    await first.secrets.set(KEY, 'old');
    await first.secrets.set(KEY, 'hunter2');
    await first.hub.close();
    expect([...keyring.entries.values()]).toEqual(['hunter2']);
    expect(onDisk().includes('hunter2')).toBe(false);

    const { secrets } = await start();
    expect(await secrets.get(KEY)).toBe('hunter2');
    await secrets.set(KEY, '');
    expect(keyring.entries.size).toBe(0);
  });

  it('gives way to the vault if it keeps nothing', async () => {
    keyring.mode = 'forgetful';
    const { secrets, choose, run, shown } = await start();
    await Promise.all([secrets.set(KEY, 'hunter2'), choose('pass')]);
    await run('/vault');
    expect(shown()).toMatch(/vault is unlocked and holds 1 secret\.\n.*keyring holds 0/);
  });

  it('is reported when it was chosen and fails', async () => {
    const { secrets, hub, shown } = await start();
    hub.prefTree.set('/core/secrets/store', 'keyring');
    await secrets.set(KEY, 'hunter2');
    expect(shown()).toContain('Cannot use the system keyring: no session bus');
    expect(await secrets.get(KEY)).toBe('hunter2');
  });

  it.each(['ephemeral', 'none'])('is left alone when the store is %s', async (how) => {
    keyring.mode = 'working';
    const { secrets, hub } = await start(how === 'ephemeral');
    if (how === 'none') hub.prefTree.set('/core/secrets/store', 'none');
    await secrets.set(KEY, 'hunter2');
    expect([await secrets.get(KEY), keyring.entries.size]).toEqual(['hunter2', 0]);
    secrets.forget(KEY);
    expect(secrets.has(KEY)).toBe(false);
  });
});

describe('a password command', () => {
  async function withCommand(command: string, name = 'world') {
    const t = await start(true);
    const account = t.hub.accounts.add({ protocol: 'quiet', name });
    t.hub.prefTree.set('/core/secrets/passwordCommand', command, account);
    const get = (option: string) => t.secrets.get(`account/${account.id}/${option}`, account);
    return { ...t, get };
  }

  it('gives its first line, and only as the password', async () => {
    const { get } = await withCommand(String.raw`printf ' pass word\r\nuser: ann\n'`);
    expect([await get('password'), await get('roomKey')]).toEqual([' pass word', undefined]);
  });

  it('learns the world and the option as data', async () => {
    const { get } = await withCommand('echo "$MUDLARK_WORLD/$MUDLARK_SECRET"', '$(echo x);y');
    expect(await get('roomKey')).toBe('$(echo x);y/roomKey');
  });

  it('must tell worlds apart if it is for all of them', async () => {
    const { hub, get, shown } = await withCommand('');
    hub.prefTree.reset('/core/secrets/passwordCommand', hub.accounts.find('world'));
    hub.prefTree.set('/core/secrets/passwordCommand', 'echo hunter2');
    expect(await get('password')).toBeUndefined();
    expect(shown()).toContain('every world the same password');
    hub.prefTree.set('/core/secrets/passwordCommand', 'echo "for $MUDLARK_WORLD"');
    expect(await get('password')).toBe('for world');
  });

  it('is reported without its output when it fails', async () => {
    const { get, shown } = await withCommand('echo hunter2; echo hunter2 >&2; exit 3');
    expect(await get('password')).toBeUndefined();
    expect(shown()).toContain('failed with status 3');
    expect(shown()).not.toContain('hunter2');
  });
});
