// The small signs that the world list, the tabs and the status line share.
import {
  type Account,
  type Conversation,
  joinText,
  type Presence,
  styled,
  type StyledText,
} from '../../../plugin-sdk/index.js';
import type { Theme } from '../drawing/theme.js';

const MOST_COUNTED = 999;

/** Each state has a shape of its own, so that it shows without colour too. */
export function connectionSign({ state, error, status }: Account, theme: Theme): StyledText {
  if (state === 'connected') return presenceSign(status.presence, theme);
  if (state !== 'disconnected') return styled('◌', theme.warning);
  return error ? styled('×', theme.error) : styled('○', theme.muted);
}

export function presenceSign(presence: Presence, theme: Theme): StyledText {
  return {
    available: styled('●', theme.good),
    away: styled('◐', theme.warning),
    busy: styled('⊘', theme.error),
    offline: styled('○', theme.muted),
  }[presence];
}

/** Such as ` 12 @2`: the unread messages, and how many of them are meant for the user. */
export function unreadBadge(conversations: readonly Conversation[], theme: Theme): StyledText {
  const total = (key: 'unread' | 'mentions'): string => {
    const sum = conversations.reduce((count, conversation) => count + conversation[key], 0);
    return sum > MOST_COUNTED ? `${MOST_COUNTED}+` : String(sum || '');
  };
  const [unread, mentions] = [total('unread'), total('mentions')];
  return joinText([
    ...(unread && unread !== mentions ? [' ', styled(unread, theme.accent)] : []),
    ...(mentions ? [' ', styled(`@${mentions}`, theme.attention)] : []),
  ]);
}
