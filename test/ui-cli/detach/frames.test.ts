import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeFrame, FrameDecoder } from '../../../ui-cli/detach/frames.js';

const contents = fc.oneof(
  fc.uint8Array().map((bytes) => Buffer.from(bytes)),
  fc.string({ unit: 'binary' }).map((text) => ({ text })),
);

it('gives the same frames however the stream is cut', () => {
  fc.assert(
    fc.property(fc.array(contents), fc.integer({ min: 1, max: 40 }), (frames, step) => {
      const stream = Buffer.concat(frames.map(encodeFrame));
      const decoder = new FrameDecoder();
      const decoded = [];
      for (let start = 0; start < stream.length; start += step) {
        decoded.push(...decoder.write(stream.subarray(start, start + step)));
      }
      expect(decoded).toEqual(frames);
    }),
  );
});

it('refuses other text at once', () => {
  expect(() => new FrameDecoder().write(Buffer.from('hello'))).toThrow('Not a frame');
});
