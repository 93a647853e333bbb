// `mudlark/plugin-sdk`. Everything exported here is a lasting promise.
export { arg } from './commands.js';
export { ConnectionError, messageOf, UserError } from './errors.js';
export { field, pref } from './fields.js';
export { command, Input } from './input.js';
export { expandPath } from './paths.js';
export { escapeRegex, parsePattern } from './pattern.js';
export { definePlugin, defineProtocol } from './plugin.js';
export { readScriptPlugin } from './script-plugin.js';
export * from './rules/index.js';
export * from './text/index.js';

export type * from './accounts.js';
export type {
  Command,
  CommandContext,
  Commands,
  CommandSummary,
  Origin,
  Parameter,
  Parameters,
  Pattern,
} from './commands.js';
export type * from './conversations.js';
export type * from './data.js';
export type { ConnectionErrorKind } from './errors.js';
// A plugin's own declarations must be able to name the type of each field.
export type {
  AccountField,
  BoolField,
  ChoiceField,
  ColorField,
  Field,
  Fields,
  FieldValue,
  IntField,
  LabelField,
  ListField,
  PathField,
  StringField,
  ValuesOf,
} from './fields.js';
export type * from './history.js';
export type * from './hub.js';
export type { Outcome, Registration } from './lifetime.js';
export type * from './link.js';
export type * from './net.js';
export type * from './notifications.js';
export type * from './plugin-list.js';
export type { PluginAction, PluginInfo, ProtocolInfo } from './plugin.js';
export type * from './prefs.js';
export type * from './requests.js';
export type * from './session.js';
export type * from './signals.js';
export type * from './storage.js';
export type * from './world-list.js';
