// What a terminal and a hub say to each other, besides the bytes typed and shown.
import * as v from 'valibot';

/** Rises with any change below. `stop` must never change, so that any release can end any other. */
export const PROTOCOL = 2;

const Size = v.object({ columns: v.number(), rows: v.number() });

const Hello = v.object({
  type: v.literal('hello'),
  protocol: v.literal(PROTOCOL),
  mode: v.optional(v.picklist(['plain', 'json'])),
  lines: v.array(v.string()),
  inputIsTty: v.boolean(),
  outputIsTty: v.boolean(),
  size: Size,
  env: v.record(v.string(), v.optional(v.string())),
});

export const ToHub = v.variant('type', [
  Hello,
  v.object({ type: v.literal('resized'), size: Size }),
  v.object({ type: v.literal('suspend-asked') }),
  v.object({ type: v.literal('input-ended') }),
  /** The terminal is back from `suspend` or `edit`. */
  v.object({ type: v.literal('returned'), text: v.optional(v.string()) }),
  v.object({ type: v.literal('stop') }),
]);

export const ToGuest = v.variant('type', [
  v.object({ type: v.literal('raw-mode'), raw: v.boolean() }),
  v.object({ type: v.literal('restore-sequence'), sequence: v.string() }),
  v.object({ type: v.literal('suspend') }),
  v.object({ type: v.literal('edit'), text: v.string() }),
  v.object({ type: v.literal('exit'), status: v.number(), message: v.optional(v.string()) }),
]);

export type Hello = v.InferOutput<typeof Hello>;
export type ToHub = v.InferOutput<typeof ToHub>;
export type ToGuest = v.InferOutput<typeof ToGuest>;
