import type {
  Account,
  Conversation,
  Fields,
  Hub,
  Origin,
  Prefs,
  Registration,
  Request,
  Size,
} from '../../plugin-sdk/index.js';
import { DEPARTURE_WAITS, isDeparture } from '../commands/builtin/departures.js';
import type { HubConversation } from '../conversations/conversation.js';
import { isPromise, type Owner } from '../kernel/owner.js';
import type { Entered, Frontend, FrontendOptions } from './frontend.js';
import type { FrontendList } from './frontend-list.js';
import { mayHoldSecret, withoutSecretsOf } from './stray-secrets.js';

/** A command that hangs must not take the keyboard with it. */
const LONGEST_TURN = 10_000;

interface QueuedLine {
  readonly line: string;
  run(): void;
}

export class AttachedFrontend implements Frontend {
  readonly origin: Origin;
  focus: HubConversation;
  private visible: readonly HubConversation[] = [];
  private watched = new Set<HubConversation>();
  private readonly askedRequests = new WeakSet<Request>();
  /** Lines that wait for a command before them. */
  private readonly queue: QueuedLine[] = [];
  /** Lets the next line run. It is set while a line is running. */
  private endTurn: (() => void) | undefined;
  /** The world of the line that is running. */
  private worldInTurn: Account | undefined;
  private isDraining = false;
  /** Lines that have started and not finished, such as a command that shows one dialog after another. */
  private readonly unfinished = new Set<object>();

  constructor(
    private readonly list: FrontendList,
    private readonly owner: Owner,
    readonly hub: Hub,
    private readonly options: FrontendOptions,
  ) {
    this.origin = { frontend: owner.identity.frontend, show: (other) => this.setFocus(other) };
    this.focus = list.conversations.current;
    this.updateWatched();
    owner.own('focus', () => this.watch(new Set()));

    // Before the frontend's own handlers, which may ask about the request or the focus.
    const first = { priority: Infinity };
    hub.signals.on('request-opened', ({ request }) => this.requestOpened(request), first);
    hub.signals.on('conversation-closed', ({ conversation }) => this.leave(conversation), first);
    hub.signals.on('conversation-shown', ({ conversation }) => this.setFocus(conversation), first);
  }

  setFocus(conversation: Conversation): void {
    if (!conversation.isOpen || this.owner.ended) return;
    this.list.conversations.current = conversation as HubConversation;
    if (conversation === this.focus) return;
    this.focus = conversation as HubConversation;
    this.updateWatched();
    this.owner.guard(() => this.options.onFocus?.(conversation));
    this.list.signals.emit('conversation-focused', { conversation });
  }

  setVisible(conversations: readonly Conversation[]): void {
    this.visible = conversations as HubConversation[];
    this.updateWatched();
  }

  setSize(size: Size, conversation?: Conversation): void {
    this.list.resize(size, conversation as HubConversation | undefined);
  }

  enter(line: string, conversation?: Conversation): Promise<Entered> {
    return new Promise((resolve) => {
      const run = (): void => resolve(this.run(line, conversation ?? this.focus));
      const isHeldUp = this.endTurn && this.worldInTurn?.state === 'connecting';
      if (isHeldUp && isDeparture(line)) this.queueDeparture({ line, run });
      else this.queue.push({ line, run });
      this.drain();
    });
  }

  askedFor(request: Request): boolean {
    return this.askedRequests.has(request);
  }

  hold(): Registration {
    const hold = this.list.backPressure.hold();
    return this.owner.own('hold', () => hold.dispose());
  }

  declarePrefs<F extends Fields>(path: string, fields: F): Prefs<F> {
    return this.list.prefs.declare(this.owner, path, fields);
  }

  dispose(): void {
    this.owner.dispose();
  }

  /** A connection may take minutes to fail, so `/quit` given again passes the lines that need it. */
  private queueDeparture(departure: QueuedLine): void {
    if (this.queue.at(-1)?.line === departure.line) {
      this.queue.unshift(departure);
      this.endTurn?.();
    } else {
      this.queue.push(departure);
      this.focus.write(DEPARTURE_WAITS);
    }
  }

  private drain(): void {
    if (this.isDraining) return;
    this.isDraining = true;
    while (!this.endTurn && this.queue.length > 0) this.queue.shift()?.run();
    this.isDraining = false;
  }

  private async run(line: string, conversation: Conversation): Promise<Entered> {
    const { conversations, signals, errors, secrets } = this.list;
    const earlierSave = secrets.lastSave;
    const entering = { secret: conversation.inputHidden };
    const endTurn = (): void => {
      if (this.endTurn !== endTurn) return;
      this.endTurn = undefined;
      queueMicrotask(() => this.drain());
    };
    this.endTurn = endTurn;
    this.worldInTurn = conversation.account;
    const release = (): void => {
      this.unfinished.delete(entering);
      endTurn();
    };
    this.unfinished.add(entering);
    try {
      if (this.list.isClosed) return { ok: false, ...entering };
      conversations.current = this.focus;
      signals.emit('input-entered', { conversation });
      const outcome = conversations.whileEntering(entering, () =>
        conversation.run(line, { ...this.origin, typed: true, release }),
      );
      if (isPromise(outcome)) await this.awaitInTurn(outcome, conversation, endTurn);
      if (secrets.lastSave !== earlierSave) await this.untilSavedOrAsked(secrets.lastSave);
      return { ok: true, secret: entering.secret || mayHoldSecret(line, false) };
    } catch (error) {
      const place = conversation.isOpen ? conversation : this.focus;
      place.write(withoutSecretsOf(line, errors.describe(error)), { kind: 'error' });
      return { ok: false, secret: entering.secret || mayHoldSecret(line, true) };
    } finally {
      release();
    }
  }

  /** One that waits for its world to connect keeps its turn, since the next lines need that too. */
  private async awaitInTurn(
    command: PromiseLike<unknown>,
    { account }: Conversation,
    endTurn: () => void,
  ): Promise<void> {
    if (this.owner.ended) return void (await command);
    const { clock } = this.list;
    const giveWay = (): void => {
      if (account?.state === 'connecting') patience = clock.after(LONGEST_TURN, giveWay);
      else endTurn();
    };
    let patience = clock.after(LONGEST_TURN, giveWay);
    const waiting = this.owner.own('turn', () => patience.dispose());
    try {
      await command;
    } finally {
      waiting.dispose();
    }
  }

  /** Saving a secret may ask for a passphrase, which must not be taken for the next line. */
  private async untilSavedOrAsked(saving: Promise<unknown> | undefined): Promise<void> {
    if (this.owner.ended || this.hub.requests.pending().length > 0) return;
    let listening: Registration | undefined;
    const asked = new Promise((resolve) => {
      listening = this.hub.signals.on('request-opened', resolve);
    });
    await Promise.race([Promise.allSettled([saving]), asked]);
    listening?.dispose();
  }

  private requestOpened(request: Request): void {
    if (this.unfinished.size === 0) return;
    const isOwnDialogOpen = this.hub.requests.pending().some((other) => this.askedFor(other));
    if (this.endTurn || !isOwnDialogOpen) this.askedRequests.add(request);
    this.endTurn?.();
  }

  private leave(closed: Conversation): void {
    if (closed !== this.focus) return;
    const world = closed.account?.conversation;
    this.setFocus(world?.isOpen ? world : this.list.conversations.console);
  }

  private updateWatched(): void {
    if (!this.owner.ended) this.watch(new Set([this.focus, ...this.visible]));
  }

  private watch(conversations: Set<HubConversation>): void {
    for (const former of this.watched) former.watchers--;
    this.watched = conversations;
    for (const conversation of conversations) conversation.watchers++;
    for (const conversation of conversations) conversation.markRead();
  }
}
