import { findHome } from '../../core/storage/home.js';
import { UserError } from '../../plugin-sdk/index.js';
import type { Invocation } from '../arguments.js';
import { reachHub } from '../detach/claim.js';
import { attachTo } from '../detach/guest.js';

export async function run(invocation: Invocation): Promise<number> {
  const home = findHome(invocation.home);
  const socket = await reachHub(home);
  if (!socket) throw new UserError(`No hub is running on ${home}. Start one with mudlark serve.`);
  return attachTo(socket, invocation);
}
