import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatVariable, parseVariables } from '../../../protocols/telnet/options/msdp-format.js';
import { UTF_8 } from '../../../protocols/telnet/text/encodings.js';
import {
  connectMud,
  DO,
  DONT,
  GA,
  GMCP,
  MSDP,
  MSSP,
  SB,
  TTYPE,
  utf8,
  WILL,
  WONT,
} from './harness.js';

describe('GMCP', () => {
  it.each([
    ['A.B {"x":1}', { x: 1 }],
    ['A.B{"x":1}', { x: 1 }],
    ['A.B', undefined],
    [utf8('A.B "👋"'), '👋'],
    ['A.B "caf\xe9"', 'café'],
    ['A.B {\n"name":"\x1b[31mX"}', { name: '\x1b[31mX' }],
    ['A.B "a\nb"', 'a\nb'],
    ['A.B 1\nx', '1\nx'],
  ])('delivers %j', async (payload, value) => {
    const mud = await connectMud();
    const { events } = mud.listen('gmcp', 'a.b');
    await mud.exchange(WILL(GMCP) + SB(GMCP, payload));
    expect(events).toEqual([['A.B', value]]);
    expect(mud.shown('text', 'error')).toEqual([]);
  });

  it('asks for the modules that plugins handle, as they come and go', async () => {
    const mud = await connectMud({ gmcpModules: 'room.map' });
    const vitals = mud.listen('gmcp', 'Char.Vitals');
    mud.listen('gmcp', '*');
    expect(await mud.exchange(WILL(GMCP))).toBe(
      DO(GMCP) +
        SB(GMCP, `Core.Hello {"client":"Mudlark","version":"${mud.t.hub.version}"}`) +
        SB(GMCP, 'Core.Supports.Set ["Char 1","Char.Vitals 1","room.map 1"]'),
    );
    mud.listen('gmcp', 'Char.Items');
    vitals.dispose();
    expect(await mud.exchange()).toBe(
      SB(GMCP, 'Core.Supports.Add ["Char.Items 1"]') +
        SB(GMCP, 'Core.Supports.Remove ["Char.Vitals"]'),
    );
  });

  it('sends only once agreed', async () => {
    const mud = await connectMud();
    const send = () => mud.t.hub.data.send(mud.account, 'gmcp', 'A.B', { x: 'é' });
    expect(send()).toBe(false);
    await mud.exchange(WILL(GMCP));
    expect(send()).toBe(true);
    expect(await mud.exchange()).toBe(SB(GMCP, utf8('A.B {"x":"é"}')));
  });
});

describe('MSDP and MSSP', () => {
  it('deliver text, tables, arrays and lists', async () => {
    const mud = await connectMud();
    const { events } = mud.listen('msdp');
    const room = '\x01ROOM\x02\x03\x01EXITS\x02\x05\x02n\x02e\x06\x01VNUM\x026\x04';
    await mud.exchange(WILL(MSDP) + SB(MSDP, `\x01N\x02a"b\nc${room}\x01L\x021\x022`));
    expect(events).toEqual([
      ['N', 'a"b\nc'],
      ['ROOM', { EXITS: ['n', 'e'], VNUM: '6' }],
      ['L', ['1', '2']],
    ]);
  });

  it('have the variables reported that plugins handle', async () => {
    const mud = await connectMud();
    const health = mud.listen('msdp', 'health');
    expect(await mud.exchange(WILL(MSDP))).toBe(DO(MSDP) + SB(MSDP, '\x01REPORT\x02HEALTH'));
    health.dispose();
    mud.t.hub.data.send(mud.account, 'msdp', 'LIST', 'COMMANDS');
    expect(await mud.exchange()).toBe(
      SB(MSDP, '\x01UNREPORT\x02HEALTH') + SB(MSDP, '\x01LIST\x02COMMANDS'),
    );
  });

  it("gather a server's repeated facts", async () => {
    const mud = await connectMud();
    const { events } = mud.listen('mssp');
    await mud.exchange(
      WILL(MSSP) + SB(MSSP, '\x01PORT\x0223\x0280\x01NAME\x02Mud\x01PORT\x024000'),
    );
    expect(Object.fromEntries(events)).toEqual({ PORT: ['23', '80', '4000'], NAME: 'Mud' });
  });

  it('read back any value that is written', () => {
    const text = fc.string({ unit: 'grapheme' });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        text,
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(fc.oneof(text, fc.constant('__proto__')), tie('value'), { maxKeys: 3 }),
      ),
    }));
    fc.assert(
      fc.property(text, value, (name, written) => {
        const read = parseVariables(formatVariable(name, written, UTF_8), UTF_8);
        expect(JSON.stringify(read)).toBe(JSON.stringify([[name, written]]));
      }),
    );
  });

  it('read only so much of a message that is all markers', () => {
    expect(parseVariables(Buffer.alloc(8 * 1024 * 1024, 1), UTF_8).length).toBe(100_000);
  });

  it('read any bytes, however deeply nested', () => {
    fc.assert(
      fc.property(fc.uint8Array({ max: 8, size: 'medium' }), (noise) => {
        const [first] = parseVariables(
          Buffer.concat([Buffer.from('\x01A\x02b\x01'), noise]),
          UTF_8,
        );
        expect(first).toEqual(['A', 'b']);
      }),
    );
    expect(parseVariables(Buffer.from(`\x01A${'\x02\x05'.repeat(100_000)}`), UTF_8)).toHaveLength(
      1,
    );
  });
});

describe("a plugin's own option", () => {
  it('is agreed, and carries bytes both ways', async () => {
    const mud = await connectMud();
    const { events } = mud.listen('telnet-option', '102');
    expect(await mud.exchange(WILL(102) + SB(102, 'x\xff\xffy'))).toBe(DO(102));
    expect(events).toEqual([['102', Buffer.of(120, 255, 121)]]);
    mud.t.hub.data.send(mud.account, 'telnet-option', '102', Uint8Array.of(1, 255));
    expect(await mud.exchange()).toBe(SB(102, '\x01\xff\xff'));
  });

  it('is taken up when claimed late, and given up with the claim', async () => {
    const mud = await connectMud();
    expect(await mud.exchange(WILL(102))).toBe(DONT(102));
    const claim = mud.listen('telnet-option', '102');
    expect(await mud.exchange()).toBe(DO(102));
    expect(await mud.exchange(WILL(102) + SB(102, 'x'))).toBe('');
    expect(claim.events).toHaveLength(1);
    claim.dispose();
    mud.listen('telnet-option', '102');
    expect(await mud.exchange()).toBe(DONT(102));
    expect(await mud.exchange(WONT(102))).toBe(DO(102));
    expect(await mud.exchange(WONT(102))).toBe('');
  });
});

describe('other channels', () => {
  it("tell of negotiation readably, but not of plugins' data", async () => {
    const mud = await connectMud();
    await mud.exchange(WILL(GMCP));
    const { events } = mud.listen('telnet');
    mud.t.hub.data.send(mud.account, 'gmcp', 'Char.Login', { password: 'secret' });
    await mud.exchange(DO(TTYPE) + SB(TTYPE, '\x01'));
    expect(events.slice(0, 4)).toEqual([
      ['received', 'DO TTYPE'],
      ['sent', 'WILL TTYPE'],
      ['received', 'SB TTYPE <1>'],
      ['sent', 'SB TTYPE <0>MUDLARK'],
    ]);
  });

  it('send raw bytes', async () => {
    const mud = await connectMud();
    mud.t.hub.data.send(mud.account, 'raw', '', 'a\xff\xf1');
    expect(await mud.exchange()).toBe('a\xff\xf1');
  });

  it('carry MPI once a plugin has spoken it, however it is cut', async () => {
    const mud = await connectMud();
    const { events } = mud.listen('mpi');
    await mud.exchange('~$#EV1\nx\n');
    mud.t.hub.data.send(mud.account, 'mpi', 'I', '');
    mud.t.hub.data.send(mud.account, 'mpi', 'E', 'é\n');
    expect(await mud.exchange()).toBe(utf8('~$#EI\n~$#EE3\né\n'));

    const input = `>${GA}~$#EV5\n${utf8('é')}\nb\nc ~$#EV1\n~$\n`;
    await mud.exchange(input);
    for (const piece of input.match(/\xff.|[^]/gs)!) await mud.exchange(piece);
    expect(events).toEqual(Array(2).fill(['V', 'é\nb\n']));
    expect(mud.shown('text')).toEqual(['~$#EV1', 'x', 'c ~$#EV1', '~$', 'c ~$#EV1', '~$']);
  });
});
