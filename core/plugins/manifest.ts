import * as v from 'valibot';
import { problemWith } from '../../plugin-sdk/field-values.js';
import { type Field, type PluginInfo, UserError } from '../../plugin-sdk/index.js';

/** The SDK's own version. A minor adds to it; nothing is ever taken away. */
const API_VERSION = { major: 1, minor: 0 };

const FIELD_TYPES = ['bool', 'int', 'string', 'choice', 'list', 'path', 'color'];

const text = v.pipe(v.string('must be a string'), v.nonEmpty('must not be empty'));
const texts = v.array(text, 'must be an array of strings');
const callback = v.function('must be a function');
const flag = v.optional(v.boolean('must be true or false'));

const fields = v.record(
  v.pipe(v.string(), v.regex(/^[\w-]+$/, 'may hold only letters, digits, - and _')),
  v.pipe(
    v.looseObject(
      { type: v.picklist(FIELD_TYPES, 'must come from a pref builder'), label: text },
      'must come from a pref builder, such as pref.string({ label })',
    ),
    v.check((field) => hasSoundDefault(field), 'has a default that it would itself refuse'),
  ),
  'must be an object of prefs',
);

const plugin = v.looseObject(
  {
    id: v.pipe(
      text,
      v.regex(/^[a-z0-9][a-z0-9_-]*$/, 'may hold only lower-case letters, digits, - and _'),
      v.notValues(['core', 'frontend'], "is the hub's own"),
    ),
    name: text,
    version: text,
    apiVersion: v.pipe(text, v.regex(/^\d+\.\d+$/, "must look like '1.0'")),
    type: v.optional(
      v.picklist(['standard', 'protocol', 'loader'], 'must be standard, protocol or loader'),
    ),
    summary: text,
    category: v.optional(text),
    description: v.optional(v.string('must be a string')),
    homepage: v.optional(text),
    ui: v.optional(text),
    authors: v.optional(texts),
    dependencies: v.optional(texts),
    invisible: flag,
    enabledByDefault: flag,
    priority: v.optional(v.number('must be a number')),
    prefs: v.optional(fields),
    actions: v.optional(
      v.array(v.object({ label: text, run: callback }, 'is missing'), 'must be an array'),
    ),
    load: v.optional(callback),
    unload: v.optional(callback),
    enableInWorld: v.optional(callback),
    disableInWorld: v.optional(callback),
  },
  'is missing',
);

const protocol = v.looseObject(
  {
    schemes: texts,
    options: fields,
    style: v.optional(v.picklist(['stream', 'chat'], 'must be stream or chat')),
    connect: callback,
  },
  'is missing',
);

/** Throws a `UserError` that names the field at fault. */
export function checkManifest(candidate: unknown): PluginInfo {
  if (typeof candidate !== 'object' || candidate === null) {
    throw new UserError(
      'It has no manifest. End the file with "export default definePlugin({ ... })".',
    );
  }
  const info = candidate as PluginInfo;
  for (const schema of info.type === 'protocol' ? [plugin, protocol] : [plugin]) {
    const [issue] = v.safeParse(schema, candidate, { abortEarly: true }).issues ?? [];
    if (issue) throw new UserError(`The manifest's "${v.getDotPath(issue)}" ${issue.message}.`);
  }

  const [major, minor = 0] = info.apiVersion.split('.').map(Number);
  if (major !== API_VERSION.major || minor > API_VERSION.minor) {
    throw new UserError(
      `Its apiVersion is ${info.apiVersion}, and this Mudlark offers ${API_VERSION.major}.${API_VERSION.minor}. ` +
        'Get versions of the two that match.',
    );
  }
  return info;
}

/** An empty default is sound even where a value is required: the user then has to give one. */
function hasSoundDefault(candidate: object): boolean {
  const field = { ...candidate, required: false, validate: undefined } as Field;
  return problemWith(field, field.default) === undefined;
}
