// `mudlark`. Everything exported here is a lasting promise.
export { createHub } from './create-hub.js';
export type { Entered, Frontend, FrontendOptions } from './frontends/frontend.js';
export type { HubOptions, RunningHub } from './running-hub.js';
