import type { Size } from 'mudlark/plugin-sdk';
import { Option } from '../wire/codes.js';
import type { OptionContext, OptionHandler } from './handler.js';

/** NAWS (RFC 1073). */
export function windowSize(context: OptionContext, size: () => Size): OptionHandler {
  let told: Buffer | undefined;

  function refresh(): void {
    const { columns, rows } = size();
    const payload = Buffer.alloc(4);
    payload.writeUInt16BE(Math.min(columns, 0xffff), 0);
    payload.writeUInt16BE(Math.min(rows, 0xffff), 2);
    if (told?.equals(payload)) return;
    told = payload;
    context.send(Option.NAWS, payload);
  }

  return {
    option: Option.NAWS,
    sides: ['client'],
    start: refresh,
    stop: () => (told = undefined),
    refresh,
  };
}
