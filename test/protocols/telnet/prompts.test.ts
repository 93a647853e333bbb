import { describe, expect, it } from 'vitest';
import { connectMud, DO, ECHO, GA, SGA, TTYPE, WILL, WONT } from './harness.js';

describe('unfinished text', () => {
  it('is shown at once, and a prompt trigger answers it once', async () => {
    const mud = await connectMud();
    mud.t.hub.triggers.add(/^Name: $/, ({ conversation }) => conversation.send('Wren'), {
      on: 'prompts',
    });
    await mud.exchange('Colour? ');
    expect(mud.conversation.prompt).toMatchObject({ text: 'Colour? ', tags: ['provisional'] });
    expect((await mud.exchange('\r\nName: ')) + (await mud.exchange('Hello.\r\n'))).toBe(
      'Wren\r\n',
    );
    expect(mud.shown('text', 'prompt')).toEqual([
      'text: Colour? ',
      'prompt: Name: ',
      'text: Hello.',
    ]);
  });

  it('stays one line, however late its end and whatever is typed meanwhile', async () => {
    const mud = await connectMud();
    const matched: string[] = [];
    mud.t.hub.triggers.add(/orc.*/, ({ captures }) => matched.push(captures[0]!));
    await mud.exchange('The orc ');
    await mud.t.clock.advance(3_600_000);
    await mud.t.enter('look');
    await mud.exchange('misses 3 ');
    mud.conversation.send('from a timer');
    await mud.exchange('times.\r\n');
    expect(matched).toEqual(['orc misses 3 times.']);
    expect(mud.conversation.prompt).toBeUndefined();
  });

  it('leaves nothing behind when its line is gagged', async () => {
    const mud = await connectMud();
    await mud.t.enter('/gag add misses "misses"');
    await mud.exchange('The orc ');
    await mud.exchange('misses.\r\n');
    expect([mud.shown('text', 'prompt'), mud.conversation.prompt]).toEqual([[], undefined]);
  });

  it('becomes a prompt when the user answers it', async () => {
    const mud = await connectMud();
    await mud.exchange('20hp 30mv ');
    await mud.t.enter('look');
    await mud.exchange('A room.\r\n');
    expect(mud.shown('text', 'prompt', 'echo')).toEqual([
      'prompt: 20hp 30mv ',
      'echo: look',
      'text: A room.',
    ]);
  });

  it('is kept when the server closes', async () => {
    const mud = await connectMud();
    mud.peer.socket.end('Farewell');
    expect(await mud.t.waitFor('Farewell')).toMatchObject({ tags: [] });
  });
});

describe('hidden input', () => {
  it('is sent as typed, and shown nowhere', async () => {
    const mud = await connectMud();
    await mud.exchange(`${WILL(ECHO)}Password: `);
    expect(await mud.t.enter('/s3;;cret')).toMatchObject({ secret: true });
    expect(await mud.exchange(`${WONT(ECHO)}\r\n`)).toContain('/s3;;cret\r\n');
    expect(mud.t.shown()).toEqual(['Password: ']);
    expect(mud.conversation.inputHidden).toBe(false);
  });

  it('survives a server that flaps', async () => {
    const mud = await connectMud();
    await mud.exchange((WILL(ECHO) + WONT(ECHO)).repeat(10) + WILL(ECHO));
    expect(mud.conversation.inputHidden).toBe(true);
  });

  it('has a way out, which still hides passwords', async () => {
    const mud = await connectMud();
    await mud.exchange(`${WILL(ECHO)}${WILL(SGA)}Name: `);
    await mud.t.enter('Wren');
    await mud.t.waitFor('/unmask');
    await mud.t.enter('/unmask');
    expect(mud.conversation.inputHidden).toBe(false);
    expect(await mud.exchange('Password: ')).toBe('Wren\r\n');
    expect(mud.conversation.inputHidden).toBe(true);
    await mud.exchange('\r\n> ');
    expect(mud.conversation.inputHidden).toBe(false);
  });

  it('is kept to passwords where the account says so', async () => {
    const mud = await connectMud({ masking: 'passwords' });
    await mud.exchange(`${WILL(ECHO)}Name: `);
    expect(mud.conversation.inputHidden).toBe(false);
  });
});

describe('a password in a command', () => {
  it.each([
    ['connect Wren s3cret', 'connect Wren ********'],
    ['create "Jenny Wren" s3cret', 'create "Jenny Wren" ********'],
    ['@password old=s3cret', '@password ********'],
    ['connect rope to hook', 'connect rope to hook'],
  ])('such as %s is sent whole, and shown as %s', async (line, shown) => {
    const mud = await connectMud();
    expect(await mud.t.enter(line)).toMatchObject({ secret: line !== shown });
    expect(await mud.exchange()).toBe(`${line}\r\n`);
    expect(mud.shown('echo')).toEqual([shown]);
  });
});

describe('auto-login', () => {
  const login = { user: 'Wren', password: 's3cret' };

  /** The lines with which the client answers, once it has seen all of the text. */
  async function answerTo(mud: Awaited<ReturnType<typeof connectMud>>, text: string) {
    const sent = (await mud.exchange(text)) + (await mud.exchange());
    return sent
      .replace(/\xff../gs, '')
      .split('\r\n')
      .slice(0, -1);
  }

  it('waits for each prompt, and answers it once', async () => {
    const mud = await connectMud(login);
    expect(await answerTo(mud, `${DO(TTYPE)}Welcome!\r\nColour? `)).toEqual([]);
    await mud.t.enter('y');
    expect(await answerTo(mud, 'By what name are you known? ')).toEqual(['y', 'Wren']);
    expect(await answerTo(mud, `\r\n${WILL(ECHO)}`)).toEqual([]);
    expect(await answerTo(mud, `Password: ${GA}`)).toEqual(['s3cret']);
    expect(await answerTo(mud, 'Password: ')).toEqual([]);
    expect(mud.t.shown().join()).not.toContain('s3cret');
  });

  it('follows the instructions of a MUSH', async () => {
    const mud = await connectMud({ ...login, user: 'Jenny Wren' });
    expect(await answerTo(mud, 'Use "connect <name> <password>" to play.\r\n')).toEqual([
      'connect "Jenny Wren" s3cret',
    ]);
  });

  it.each([
    ['prompts', ['Wren'], ['s3cret']],
    ['connect', ['connect Wren s3cret'], []],
    ['off', [], []],
  ])('takes any wording in the style %s', async (style, first, second) => {
    const mud = await connectMud({ ...login, login: style });
    expect(await answerTo(mud, 'Tervetuloa\r\nNimi: ')).toEqual(first);
    expect(await answerTo(mud, `${WILL(ECHO)}Salasana: `)).toEqual(second);
  });

  it('gives no password once the user has taken over, or a minute has passed', async () => {
    const first = await connectMud(login);
    const second = await connectMud(login, first.t);
    await Promise.all([answerTo(first, 'Name: '), answerTo(second, 'Name: ')]);
    await first.t.enter('no', first.conversation);
    expect(await answerTo(first, 'Password: ')).toEqual(['no']);
    await first.t.clock.advance(61_000);
    expect(await answerTo(second, 'Password: ')).toEqual([]);
  });

  it('does not reconnect with a password that was refused', async () => {
    const mud = await connectMud(login);
    await answerTo(mud, 'Name: ');
    await answerTo(mud, 'Password: ');
    mud.peer.socket.end('\r\nWrong password.\r\n');
    await mud.t.waitFor('refused the saved password');
    expect(mud.account).toMatchObject({ state: 'disconnected', error: { kind: 'authentication' } });
  });
});
