// Each release leaves a home in test/fixtures. None is ever changed or made again.
import { cpSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder, startHub } from '../support/hub.js';
import { startOnTerminal } from '../support/terminal.js';

function copyOf(release: string) {
  const home = scratchFolder();
  cpSync(`test/fixtures/home-${release}`, home, { recursive: true });
  return home;
}

describe('a home of 0.1.0 opens with', () => {
  async function open() {
    const t = await startHub({ home: copyOf('0.1.0') });
    const server = await t.server();
    const connect = async (name: string) => {
      await t.enter(`/account edit ${name} port=${server.port}`);
      await t.enter(`/connect ${name}`);
      return server.accept();
    };
    const reply = async (line: string) => {
      t.frontend.focus.clear();
      await t.enter(line);
      return t.shown().join('\n');
    };
    return { t, connect, reply };
  }

  test('its worlds, prefs and plugins', async () => {
    const { t } = await open();
    const { worldList, accounts, plugins, prefTree } = t.hub;
    const moor = accounts.find('moor');
    expect(t.shown()).toEqual(['Keeper: load 2, word samphire.']);
    expect(worldList.nodes().map(({ group, title }) => `${group}/${title}`)).toEqual([
      'Worlds/chat',
      'Worlds/Quay',
      'Worlds/old',
      'Games/moor',
    ]);
    expect(moor?.options).toMatchObject({ host: '127.0.0.1', port: 47001, encoding: 'cp437' });
    expect(prefTree.get('/core/input/separator', moor)).toBe('|');
    expect(['easypath', 'tutorial', 'vitals'].map((id) => plugins.isEnabled(id, moor))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('its rules, variables, notes, channels and map', async () => {
    const { t, connect, reply } = await open();
    const peer = await connect('moor');
    peer.send('[spam] buy\r\nA cat attacks you\r\n');
    expect(await peer.nextLine()).toBe('flee A cat');
    expect(t.shown().filter((line) => /spam|attacks/.test(line))).toEqual(['A tiger attacks you']);
    await t.enter('greet Bob');
    expect(await peer.nextLine()).toBe('say hello Bob');
    const rules = await reply('/rule');
    for (const name of ['orc', 'tick', 'f9', 'fight']) expect(rules).toContain(name);
    expect(await reply('/var')).toContain('troll');
    expect(await reply('/notes')).toContain('The key is under the cairn.');
    expect(await reply('/channel')).toContain('ooc');
    expect(await reply('/alert')).toContain('* tells you');
    expect(await reply('/map find home')).toContain('The Tarn');
  });

  test('its powwow definitions', async () => {
    const { t, connect } = await open();
    const peer = await connect('old');
    await t.enter('k rat');
    expect(await peer.nextLine()).toBe('kill rat');
    peer.send('You are hungry.\r\n');
    expect(await peer.nextLine()).toBe('eat bread');
  });

  test('its history, with styles, and the index of it', async () => {
    const { t, reply } = await open();
    const earlier = await t.hub.history.earlier(t.hub.accounts.find('moor')!.conversation, 100);
    expect(earlier.find(({ kind }) => kind === 'text')).toMatchObject({
      text: 'A red dragon sleeps here. 龙',
      spans: [{ start: 0, end: 12, style: { fg: 1 } }],
    });
    expect(await reply('/search 龙')).toContain('A red dragon');
  });

  test('the secret in its vault', async () => {
    const { t, connect } = await open();
    const accepted = connect('chat');
    await t.answer('fixture-passphrase');
    const peer = await accepted;
    peer.send('CAP * LS :sasl\r\n');
    await peer.expect('CAP REQ');
    peer.send('CAP * ACK :sasl\r\n');
    await peer.expect('AUTHENTICATE PLAIN\r\n');
    peer.send('AUTHENTICATE +\r\n');
    expect(atob((await peer.nextLine()).split(' ')[1]!)).toContain('fixture-password');
  });

  test('its panes, layouts and input history', async () => {
    const screen = startOnTerminal({
      home: copyOf('0.1.0'),
      args: ['-e', '/go moor', '-e', '/layout'],
    });
    onTestFinished(() => screen.close());
    await screen.waitFor('─ watch ─');
    await screen.waitFor(/• .*fight/);
    screen.type('/var s');
    screen.press('up');
    expect(await screen.waitFor('› /var set target troll')).toContain('moor');
  });
});
