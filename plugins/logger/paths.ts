import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { type Conversation, expandPath } from 'mudlark/plugin-sdk';
import type { LoggerHub } from './prefs.js';

/** File systems take 255 bytes, and a character may take four. */
const LONGEST_NAME = 60;

/** Anything but the plainest characters, and a dot or dash where it has a meaning. */
const UNSAFE = /[^\p{L}\p{N}\p{M}#@+_.-]|^[.-]|\.$/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** `WORLD` for a world's own conversation, and a folder below that for each of its others. */
export function folderOf(hub: LoggerHub, conversation: Conversation): string {
  const { account, kind, name } = conversation;
  const root = expandPath(hub.prefs.get('folder', account) || 'logs', hub.home);
  const world = account ? [safeName(account.name)] : [];
  if (conversation === account?.conversation) return join(root, ...world);
  if (kind === 'panel') return join(root, ...world, 'panels', safeName(name));
  return join(root, ...world, 'chats', safeName(account?.normalize(name) ?? name));
}

/** Makes any name one harmless part of a path. Different names stay different. */
export function safeName(name: string): string {
  const escaped = name.replace(UNSAFE, percentEncode);
  const characters = [...escaped];
  if (characters.length > LONGEST_NAME) {
    const digest = createHash('sha256').update(name).digest('hex').slice(0, 12);
    return `${characters.slice(0, LONGEST_NAME).join('')}~${digest}`;
  }
  return escaped === '' || WINDOWS_DEVICE.test(escaped) ? `~${escaped}` : escaped;
}

function percentEncode(character: string): string {
  return Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&');
}
