import { setTimeout as delay } from 'node:timers/promises';
import { findHome } from '../../core/storage/home.js';
import { UserError } from '../../plugin-sdk/index.js';
import type { Invocation } from '../arguments.js';
import { Channel } from '../detach/channel.js';
import { notAnswering, reachHub } from '../detach/claim.js';
import { ToGuest, type ToHub } from '../detach/messages.js';
import { EXIT } from '../exit-status.js';
import { say } from '../standard-streams.js';

const PATIENCE_MS = 30_000;

export async function run(invocation: Invocation): Promise<number> {
  const home = findHome(invocation.home);
  const socket = await reachHub(home);
  if (!socket) throw new UserError(`No hub is running on ${home}, so there is nothing to stop.`);
  const channel = new Channel<ToGuest, ToHub>(socket, ToGuest);
  channel.send({ type: 'stop' });
  const outcome = await Promise.race([channel.closed, delay(PATIENCE_MS, 'late')]);
  if (outcome === 'late') throw notAnswering(home);
  say('The hub has stopped.');
  return EXIT.ok;
}
