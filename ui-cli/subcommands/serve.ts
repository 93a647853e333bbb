import { findHome } from '../../core/storage/home.js';
import { UserError } from '../../plugin-sdk/index.js';
import type { Invocation } from '../arguments.js';

export async function run(invocation: Invocation): Promise<number> {
  if (process.platform === 'win32') {
    throw new UserError('mudlark serve needs Unix sockets. On Windows, run it under WSL.');
  }
  const home = findHome(invocation.home);
  if (invocation.foreground) return (await import('../detach/service.js')).serve(home, invocation);
  return (await import('../detach/background.js')).serveInBackground(home);
}
