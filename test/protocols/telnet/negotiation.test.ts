import { constants, inflateSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { bytes, connectMud, SB, utf8, zipped, DO, DONT, WILL, WONT } from './harness.js';
import {
  CHARSET,
  ECHO,
  ENVIRON,
  GMCP,
  MCCP2,
  MCCP3,
  MSDP,
  MXP,
  NAWS,
  SGA,
  TTYPE,
} from './harness.js';

describe('negotiation', () => {
  it('agrees to what it knows, and refuses the rest, MCCP1 and sound included', async () => {
    const mud = await connectMud();
    const each = (verb: typeof DO, options: number[]) => options.map(verb).join('');
    expect(await mud.exchange(each(WILL, [0, 3, 25, 77, 85, 90]) + each(DO, [0, 1, 34]))).toBe(
      each(DO, [0, 3, 25]) + each(DONT, [77, 85, 90]) + WILL(0) + each(WONT, [1, 34]),
    );
  });

  it('refuses what the account switches off', async () => {
    const mud = await connectMud({ compression: false, gmcp: false, msdp: false, mxp: 'off' });
    const options = [MCCP2, MCCP3, GMCP, MSDP, MXP];
    expect(await mud.exchange(options.map(WILL).join(''))).toBe(options.map(DONT).join(''));
  });

  it('answers a repeated withdrawal once', async () => {
    const mud = await connectMud();
    expect(await mud.exchange(WILL(ECHO) + WONT(ECHO).repeat(3))).toBe(DO(ECHO) + DONT(ECHO));
  });

  it.each([SGA, 77])('does not answer an offer of %i that echoes its answer', async (option) => {
    const mud = await connectMud();
    expect(await mud.exchange(WILL(option))).toHaveLength(3);
    expect(await mud.exchange(WILL(option))).toBe('');
  });

  it('starts afresh when an offer is repeated minutes later', async () => {
    const mud = await connectMud();
    const greeting = await mud.exchange(WILL(GMCP));
    await mud.t.clock.advance(120_000);
    expect(greeting).toContain('Core.Hello');
    expect(await mud.exchange(WILL(GMCP))).toBe(greeting);
  });

  it('keeps nothing from one connection to the next', async () => {
    const mud = await connectMud();
    const opening = WILL(ECHO) + WILL(GMCP) + DO(TTYPE) + SB(TTYPE, '\x01');
    const answers = await mud.exchange(`${opening}\x1b[31mold`);
    await mud.reconnect();
    expect(mud.conversation.inputHidden).toBe(false);
    expect(mud.t.hub.data.send(mud.account, 'gmcp', 'Core.Ping')).toBe(false);
    expect(await mud.exchange(`${opening}new\r\n`)).toBe(answers);
    expect(await mud.t.waitFor('new')).toMatchObject({ text: 'new', spans: [] });
  });
});

describe('NAWS', () => {
  it('doubles a size of 255', async () => {
    const mud = await connectMud();
    mud.t.frontend.setSize({ columns: 255, rows: 50 }, mud.conversation);
    await mud.t.clock.advance(1000);
    expect(await mud.exchange(DO(NAWS))).toBe(WILL(NAWS) + SB(NAWS, '\x00\xff\xff\x00\x32'));
  });

  it("reports only the size that settles, and only a world's own", async () => {
    const first = await connectMud();
    const second = await connectMud({}, first.t);
    await Promise.all([first.exchange(DO(NAWS)), second.exchange(DO(NAWS))]);
    for (const columns of [100, 40, 47]) {
      first.t.frontend.setSize({ columns, rows: 20 }, first.conversation);
    }
    await first.t.clock.advance(1000);
    expect(await first.exchange()).toBe(SB(NAWS, '\x00\x2f\x00\x14'));
    expect(await second.exchange()).toBe('');
  });
});

describe('TTYPE and NEW-ENVIRON', () => {
  it('cycle through the name, the terminal and MTTS', async () => {
    const mud = await connectMud();
    const answers = ['MUDLARK', 'ANSI-TRUECOLOR', 'MTTS 2829', 'MTTS 2829'];
    expect(await mud.exchange(DO(TTYPE) + SB(TTYPE, '\x01').repeat(4))).toBe(
      WILL(TTYPE) + answers.map((answer) => SB(TTYPE, `\0${answer}`)).join(''),
    );
  });

  it('tell what is asked, nothing of the real environment, and later changes', async () => {
    const mud = await connectMud({ screenReader: true });
    await mud.exchange(DO(ENVIRON) + WILL(CHARSET));
    expect(await mud.exchange(SB(ENVIRON, '\x01\0MTTS\0USER\x03HOME'))).toBe(
      SB(ENVIRON, '\0\0MTTS\x012893\0USER\x03HOME'),
    );
    expect(await mud.exchange(SB(CHARSET, '\x01;CP437'))).toBe(
      SB(CHARSET, '\x02CP437') + SB(ENVIRON, '\x02\0MTTS\x012889'),
    );
    expect(await mud.exchange(SB(ENVIRON, '\x01'))).toContain(
      '\0CHARSET\x01CP437\0CLIENT_NAME\x01MUDLARK',
    );
  });
});

describe('CHARSET', () => {
  it.each([
    [';ASCII;utf-8', '\x02utf-8'],
    [' UTF-8', '\x02UTF-8'],
    ['[TTABLE]\x01;UTF-8', '\x02UTF-8'],
    [';US-ASCII;UTF-16;KOI8-R', '\x02KOI8-R'],
    [';US-ASCII', '\x02US-ASCII'],
    [';NOPE;base64;constructor;__proto__', '\x03'],
    ['', '\x03'],
  ])('answers %j with %j', async (offer, answer) => {
    const mud = await connectMud();
    expect(await mud.exchange(WILL(CHARSET) + SB(CHARSET, `\x01${offer}`))).toBe(
      DO(CHARSET) + SB(CHARSET, answer),
    );
  });

  it("prefers the account's encoding", async () => {
    const mud = await connectMud({ encoding: 'cp437' });
    expect(await mud.exchange(DO(CHARSET) + SB(CHARSET, '\x01;UTF-8;CP437'))).toContain(
      '\x02CP437',
    );
  });

  it('applies both ways, and is not saved', async () => {
    const mud = await connectMud();
    await mud.exchange(
      `${WILL(CHARSET)}${utf8('да')}\n${SB(CHARSET, '\x01;WINDOWS-1251')}\xe4\xe0\n`,
    );
    await mud.t.enter('я');
    expect(mud.shown('text')).toEqual(['да', 'да']);
    expect(await mud.exchange()).toBe('\xff\xff\r\n');
    expect(mud.account.options.encoding).toBe('utf-8');
  });
});

describe('encodings', () => {
  it.each([
    ['utf-8', 'é?', '\xc3\xa9?'],
    ['cp437', 'é?', '\x82?'],
    ['cp1251', 'я!', '\xff\xff!'],
    ['gbk', '中', '\xd6\xd0'],
  ])('send %s', async (encoding, text, sent) => {
    const mud = await connectMud({ encoding });
    await mud.t.enter(text);
    expect(await mud.exchange()).toBe(`${sent}\r\n`);
  });

  it('refuse text that they cannot hold', async () => {
    const mud = await connectMud({ encoding: 'cp437' });
    await mud.t.enter('say 中');
    expect(await mud.exchange()).toBe('');
    expect(mud.shown('error')).toEqual([expect.stringContaining('cp437, lacks a character')]);
  });

  it.each(['klingon', 'utf-16'])('do not include %s', async (encoding) => {
    await expect(connectMud({ encoding })).rejects.toThrow('is not an encoding for telnet');
  });
});

describe('MCCP', () => {
  it('is agreed again at once after its stream has ended', async () => {
    const mud = await connectMud();
    for (const text of ['a', 'b']) {
      expect(await mud.exchange(WILL(MCCP2) + SB(MCCP2) + zipped(`${text}\r\n`))).toBe(DO(MCCP2));
    }
    expect(mud.shown('text')).toEqual(['a', 'b']);
  });

  it('is switched off, with an error, when the stream is damaged', async () => {
    const mud = await connectMud();
    expect(await mud.exchange(`${WILL(MCCP2)}${SB(MCCP2)}not zlib`)).toBe(DO(MCCP2) + DONT(MCCP2));
    expect(mud.shown('error')).toEqual([expect.stringContaining('compressed stream is damaged')]);
  });

  it('compresses what is sent, until the server withdraws', async () => {
    const { peer, t } = await connectMud();
    const start = bytes(DO(MCCP3) + SB(MCCP3));
    peer.send(bytes(WILL(MCCP3)));
    await peer.expect(start);
    await t.enter('look');
    await t.enter('north');
    peer.send(bytes(WONT(MCCP3)));
    await peer.expect(bytes(DONT(MCCP3)));
    const stream = peer.received.subarray(start.length, -3);
    expect(String(inflateSync(stream, { finishFlush: constants.Z_SYNC_FLUSH }))).toBe(
      'look\r\nnorth\r\n',
    );
  });
});
