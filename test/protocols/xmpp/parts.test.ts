import { xml } from '@xmpp/client';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import xmpp from '../../../protocols/xmpp/index.js';
import { findEndpoints } from '../../../protocols/xmpp/stream/endpoints.js';
import { Scram } from '../../../protocols/xmpp/stream/mechanisms.js';
import { withoutIllegalCharacters, XmlText } from '../../../protocols/xmpp/stream/xml-text.js';

describe('targets', () => {
  it.each([
    ['xmpp:alice@example.org', 'alice@example.org', undefined],
    ['xmpp:Zo%C3%AB@example.org/desk', 'Zoë@example.org/desk', undefined],
    [
      'xmpp://alice@example.org/den@rooms.example.org',
      'alice@example.org',
      'den@rooms.example.org',
    ],
  ])('reads %s', (url, user, room) => {
    expect(xmpp.fromUrl!(new URL(url))).toMatchObject({ options: { user, host: '' }, room });
  });

  it('folds the case of addresses, but not of nicks', () => {
    expect(xmpp.normalize!('Den@Rooms.Test/Bob', undefined)).toBe('den@rooms.test/Bob');
    expect(xmpp.normalize!('Bob', undefined)).toBe('Bob');
  });
});

describe('finding the server', () => {
  const options = { host: '', port: 0, tls: 'starttls' } as const;
  const record = (name: string, priority: number, weight = 0) => ({
    name,
    port: 1,
    priority,
    weight,
  });
  const find = (zone: Record<string, ReturnType<typeof record>[]>, given = {}) =>
    findEndpoints('example.test', { ...options, ...given }, async (name) => {
      return zone[name.replace('._tcp.example.test', '')] ?? Promise.reject(new Error('ENOTFOUND'));
    });

  it('orders both kinds of record by priority, then weight', async () => {
    const found = await find({
      '_xmpp-client': [record('c', 20), record('a', 5)],
      '_xmpps-client': [record('b', 20, 10)],
    });
    expect(found.map(({ host, directTls }) => [host, directTls])).toEqual([
      ['a', false],
      ['b', true],
      ['c', false],
    ]);
  });

  it('falls back on the domain', async () => {
    expect(await find({})).toEqual([{ host: 'example.test', port: 5222, directTls: false }]);
  });

  it('puts a given host before DNS', async () => {
    const found = await find({ '_xmpp-client': [record('a', 0)] }, { host: 'mine', tls: 'direct' });
    expect(found).toEqual([{ host: 'mine', port: 5223, directTls: true }]);
  });

  it('stops where DNS says that there is no service', async () => {
    await expect(find({ '_xmpp-client': [record('', 0)] })).rejects.toThrow('has no XMPP service');
  });
});

describe('SCRAM', () => {
  const credentials = { username: 'user', password: 'pencil' };

  it('gives the exchange of RFC 5802 section 5', async () => {
    const scram = new Scram('SCRAM-SHA-1', credentials, 'fyko+d2lbbFgONRv9qkxdawL');
    expect(await scram.response()).toBe('n,,n=user,r=fyko+d2lbbFgONRv9qkxdawL');
    scram.challenge('r=fyko+d2lbbFgONRv9qkxdawL3rfcNHYJY1ZVvWVs7j,s=QSXCR+Q6sek8bf92,i=4096');
    expect(await scram.response()).toBe(
      'c=biws,r=fyko+d2lbbFgONRv9qkxdawL3rfcNHYJY1ZVvWVs7j,p=v0X8v3Bz2T0CJGbJQyF0X+HI4Ts=',
    );
    expect(() => scram.verify('v=rmF9pqV8S7suAoZWja4dJRkFsKQ=')).not.toThrow();
    expect(() => scram.verify('')).toThrow('could not prove');
  });

  it.each(['r=other,s=AA==,i=1', 'r=mine1,s=AA==,i=2000000000', 'r=mine1'])(
    'refuses the challenge %s',
    async (challenge) => {
      const scram = new Scram('SCRAM-SHA-256', credentials, 'mine');
      scram.challenge(challenge);
      await expect(scram.response()).rejects.toThrow('invalid SCRAM challenge');
    },
  );
});

it('reads the same text however the bytes are cut', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.integer({ min: 1, max: 9 }), (written, size) => {
      const body = withoutIllegalCharacters(written);
      const bytes = Buffer.from(`<s>${xml('message', { id: body }, body)}`);
      const read: unknown[] = [];
      const parser = new xml.Parser().on('element', (element) =>
        read.push(element.attrs.id, element.text()),
      );
      const text = new XmlText();
      for (let at = 0; at < bytes.length; at += size) {
        parser.write(text.decode(bytes.subarray(at, at + size)));
      }
      expect(read).toEqual([body, body]);
    }),
  );
});
