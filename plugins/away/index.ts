import { type Account, definePlugin, type Hub, pref, type Status } from 'mudlark/plugin-sdk';

const MINUTE = 60_000;

/** A crowd of strangers must not get the user thrown off for flooding. */
const MOST_REPLIES = 100;

const prefs = {
  minutes: pref.int({ label: 'Idle minutes before going away', default: 10, min: 1 }),
  message: pref.string({ label: 'Away message', default: 'Away from the keyboard' }),
  reply: pref.bool({
    label: 'Answer direct messages while away',
    help: 'Each person gets the away message once, until you are back.',
  }),
};

type AwayHub = Hub<typeof prefs>;

/** Saved while a world is away for idleness, since its status outlasts a crash too. */
interface Absence {
  readonly before: Status;
  readonly message: string;
}

export default definePlugin({
  id: 'away',
  name: 'Away when idle',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Chat',
  summary: 'Marks you as away in chats after a time without input, and can answer for you.',
  prefs,

  load(hub) {
    watchIdleness(hub);
    replyWhileAway(hub);
  },
  unload: (hub) => comeBackEverywhere(hub),
  // With this hook the handlers stay awake, so typing in a world where it is off still counts.
  disableInWorld: comeBack,
});

function watchIdleness(hub: AwayHub): void {
  let lastInput = hub.timers.now();

  function startOver(): void {
    lastInput = hub.timers.now();
    hub.timers.every(MINUTE, check, { name: 'idle' });
    comeBackEverywhere(hub);
  }

  function check(): void {
    const idleMinutes = Math.round((hub.timers.now() - lastInput) / MINUTE);
    for (const account of hub.accounts.list()) {
      if (idleMinutes >= hub.prefs.get('minutes', account)) goAway(hub, account);
    }
  }

  hub.signals.on('input-entered', startOver);
  startOver();
}

function goAway(hub: AwayHub, account: Account): void {
  const { status, session } = account;
  if (status.presence !== 'available' || !session?.setStatus) return;
  if (!hub.plugins.isEnabled('away', account)) return;
  const message = hub.prefs.get('message', account);
  hub.storage.of(account).set('absence', { before: status, message } satisfies Absence);
  account.setStatus({ presence: 'away', message });
}

function comeBackEverywhere(hub: AwayHub): void {
  for (const account of hub.accounts.list()) comeBack(hub, account);
}

/** A status that the user has chosen meanwhile stays. */
function comeBack(hub: AwayHub, account: Account): void {
  const absence = hub.storage.of(account).get<Absence>('absence');
  if (!absence) return;
  hub.storage.of(account).delete('absence');
  const { presence, message = '' } = account.status;
  if (presence === 'away' && message === absence.message) account.setStatus(absence.before);
}

function replyWhileAway(hub: AwayHub): void {
  const answered = new WeakMap<Account, Set<string>>();
  hub.signals.on('account-status-changed', ({ account }) => answered.delete(account));

  hub.signals.on('message-received', ({ conversation, message: { kind, tags } }) => {
    const { account } = conversation;
    if (conversation.kind !== 'direct' || account?.status.presence !== 'away') return;
    if (!hub.prefs.get('reply', account) || !hub.plugins.isEnabled('away', account)) return;
    // Programs speak in notices, and never answer one: that keeps two of them from looping.
    if (kind !== 'text' && kind !== 'action') return;
    if (tags.includes('own') || tags.includes('replayed')) return;

    const people = answered.get(account) ?? new Set();
    const person = account.normalize(conversation.name);
    if (people.has(person) || people.size >= MOST_REPLIES) return;
    answered.set(account, people.add(person));
    const reason = account.status.message || 'Away';
    conversation.send(`Automatic reply: ${reason}`, { kind: 'notice' });
  });
}
