import { assembleHub } from './assemble-hub.js';
import { Clock } from './kernel/clock.js';
import type { HubOptions, RunningHub } from './running-hub.js';

/** Starts a hub, with its saved worlds and enabled plugins. Two hubs share nothing. */
export async function createHub(options: HubOptions = {}): Promise<RunningHub> {
  return (await assembleHub(options, new Clock())).hub;
}
