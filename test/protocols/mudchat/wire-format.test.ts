import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { safeFileName } from '../../../protocols/mudchat/file-ends.js';
import { phrase, unphrase } from '../../../protocols/mudchat/phrasing.js';
import {
  COMMAND,
  Decoder,
  type Dialect,
  encodeCall,
  encodeFrame,
} from '../../../protocols/mudchat/wire-format.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const STAMP = bytes('\x01\x02\x03\x04');
const dialects = fc.constantFrom<Dialect>('mudmaster', 'zchat');

function decode(input: Buffer, called?: Dialect, sizes = [Infinity]) {
  const decoder = new Decoder(called);
  const events = [];
  for (let at = 0, turn = 0; at < input.length; turn++) {
    const end = at + sizes[turn % sizes.length]!;
    events.push(...decoder.push(input.subarray(at, end)));
    at = end;
  }
  return events;
}

describe('the wire', () => {
  it('writes calls and commands as the specifications give them', () => {
    const frame = { command: COMMAND.textPersonal, data: bytes('hi') };
    expect(encodeCall('mudmaster', 'Al', 4050)).toBe('CHAT:Al\n<Unknown>4050 ');
    expect(encodeCall('zchat', 'Al', 4050)).toBe('ZCHAT:Al\t0\n<Unknown>04050\n');
    expect(encodeFrame('mudmaster', frame, STAMP)).toEqual(bytes('\x05hi\xff'));
    expect(encodeFrame('zchat', frame, STAMP)).toEqual(bytes('\x05\x00\x06\x00\x01\x02\x03\x04hi'));
  });

  it.each([
    ['mudmaster', 'CHAT:Al\n10.0.0.14050 \x13v1\xff'],
    ['zchat', 'ZCHAT:Al\t7\n10.0.0.104050\nsecret phrase\x13\x00\x02\x00v1'],
    ['zchat', 'ZCHAT:Al\t\n10.0.0.104050\x13\x00\x02\x00v1'],
  ])('finds the first %s command behind the address', (dialect, input) => {
    expect(decode(bytes(input))).toEqual([
      { type: 'greeting', name: 'Al', dialect },
      { type: 'frame', frame: { command: COMMAND.version, data: bytes('v1') } },
    ]);
  });

  it.each([
    ['NO', 'refusal'],
    ['\x07\nName taken.\n\xff', 'refusal'],
    ['Welcome to the MUD', 'garbage'],
    [`YES:${'x'.repeat(2000)}`, 'garbage'],
    [`YES:Al\n\x04${'x'.repeat(70_000)}`, 'garbage'],
  ])('ends on a bad answer (%#)', (input, type) => {
    expect(decode(bytes(`${input}\x04more\xff`), 'mudmaster').at(-1)?.type).toBe(type);
  });

  it('never crashes, and reads the same however the bytes are cut', () => {
    const openings = fc.constantFrom('', 'CHAT:a\n', 'ZCHAT:a\t0\n', 'YES:a\n', '\x07');
    const noise = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 0, 4, 10, 23, 255)), {
      size: 'large',
    });
    const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
    fc.assert(
      fc.property(
        openings,
        noise,
        fc.option(dialects, { nil: undefined, freq: 2 }),
        cuts,
        (opening, rest, called, sizes) => {
          const input = Buffer.concat([bytes(opening), Buffer.from(rest)]);
          expect(decode(input, called, sizes)).toEqual(decode(input, called));
        },
      ),
    );
  });

  it('reads back what it writes', () => {
    const texts = fc.record({
      command: fc.integer({ min: 1, max: 22 }),
      data: fc.string({ unit: 'binary' }).map((text) => Buffer.from(text)),
    });
    const blocks = fc
      .nat(255)
      .map((byte) => ({ command: COMMAND.fileBlock, data: Buffer.alloc(500, byte) }));
    fc.assert(
      fc.property(
        dialects,
        fc.array(fc.oneof(texts, blocks), { maxLength: 4 }),
        (dialect, frames) => {
          const written = frames.map((frame) => encodeFrame(dialect, frame, STAMP));
          const events = decode(Buffer.concat([bytes(encodeCall(dialect, 'Al', 0)), ...written]));
          expect(events.slice(1)).toEqual(frames.map((frame) => ({ type: 'frame', frame })));
        },
      ),
    );
  });
});

describe('sentences', () => {
  it.each([
    [phrase('Al', 'you', "it's 'x'", 'text'), 'text', "it's 'x'"],
    [phrase('Al', 'everybody', 'waves', 'action'), 'action', 'waves'],
    ["\n\x1b[1;31mAl\x1b[0m chats to everyone, 'hi'\n", 'text', 'hi'],
    ["\nBo chats to everybody, 'relayed'\n", 'text', "Bo chats to everybody, 'relayed'"],
    [' \n', 'text', ''],
  ])('reads %j', (raw, kind, text) => {
    expect(unphrase('Al', raw)).toMatchObject({ kind, text: { text } });
  });
});

describe('file names', () => {
  it.each([
    ['../../.bashrc', 'bashrc'],
    ['C:\\Windows\\map.txt', 'map.txt'],
    ['..', 'download'],
    ['nul.txt', '_nul.txt'],
    ['a\x1b[2Jb\0', 'a_[2Jb_'],
  ])('makes %j safe', (offered, name) => {
    expect(safeFileName(offered)).toBe(name);
  });

  it('always gives one short, visible name', () => {
    const parts = fc.oneof(
      fc.constantFrom('/', '\\', '..', '\0', ' ', '文'.repeat(90)),
      fc.string({ unit: 'binary' }),
    );
    fc.assert(
      fc.property(fc.array(parts), (pieces) => {
        const name = safeFileName(pieces.join(''));
        expect(name).toMatch(/^[^./\\\0][^/\\\0]*$/);
        expect(Buffer.byteLength(name)).toBeLessThan(210);
      }),
    );
  });
});
