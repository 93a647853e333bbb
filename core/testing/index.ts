// `mudlark/testing`. Everything exported here is a lasting promise.
export { checkProtocol } from './conformance.js';
export type { ProtocolUnderTest, ServerSide } from './conformance.js';
export type { Peer, ScriptedServer } from './scripted-server.js';
export { createTestHub } from './test-hub.js';
export type { TestHub, TestHubOptions } from './test-hub.js';
export type { TestWorld } from './test-world.js';
