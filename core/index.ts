// `mudlark`. Everything exported here is a lasting promise.
export type { Entered, Frontend, FrontendOptions } from './frontends/frontend.js';
export type { HubOptions, RunningHub } from './running-hub.js';
