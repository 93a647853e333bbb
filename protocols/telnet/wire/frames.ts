import { Command, IAC, type Verb } from './codes.js';

export function doubleIac(bytes: Buffer): Buffer {
  if (!bytes.includes(IAC)) return bytes;
  return Buffer.from(bytes.toString('latin1').replaceAll('\xff', '\xff\xff'), 'latin1');
}

export function negotiationFrame(verb: Verb, option: number): Buffer {
  return Buffer.of(IAC, verb, option);
}

export function subnegotiationFrame(option: number, payload: Buffer): Buffer {
  return Buffer.concat([
    Buffer.of(IAC, Command.SB, option),
    doubleIac(payload),
    Buffer.of(IAC, Command.SE),
  ]);
}
