export { inOrder } from './in-order.js';

export type * from './aliases.js';
export type * from './keys.js';
export type * from './rules.js';
export type * from './timers.js';
export type * from './triggers.js';
export type * from './variables.js';
export type * from './walks.js';
