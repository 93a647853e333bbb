import type { Conversation, Registration } from '../../../plugin-sdk/index.js';
import type { Clock } from '../../kernel/clock.js';
import type { Owner } from '../../kernel/owner.js';
import { LONGEST_WALK, OPPOSITES, refuseLongWalk } from './paths.js';

export interface Route {
  readonly steps: readonly string[];
  readonly pace: number;
  /** Its steps come off the trail, where others go onto it. */
  readonly isRetrace: boolean;
}

interface Walk extends Route, Registration {
  sent: number;
}

/** Walks one conversation, and remembers the way. */
export class Walker {
  /** The latest directions, oldest first. */
  trail: string[] = [];
  /** How much of the trail leads from where the last walk began. */
  sinceLastWalk = 0;
  private walks: Walk[] = [];
  private pause: Registration | undefined;
  private isRetracing = false;
  private hasWalked = false;

  constructor(
    private readonly conversation: Conversation,
    private readonly clock: Clock,
  ) {}

  start(owner: Owner, route: Route): Promise<boolean> {
    refuseLongWalk(this.remaining() + route.steps.length);
    let settle: (arrived: boolean) => void;
    const { dispose } = owner.own('walk', () => {
      const wasUnderWay = this.walks[0] === walk;
      this.walks = this.walks.filter((other) => other !== walk);
      settle(walk.sent === walk.steps.length);
      if (wasUnderWay && this.pause) this.goOn();
    });
    const walk: Walk = { ...route, sent: 0, dispose };
    return new Promise((resolve) => {
      settle = resolve;
      if (this.walks.push(walk) === 1) this.goOn();
    });
  }

  stop(): number {
    const dropped = this.remaining();
    for (const walk of this.walks.toReversed()) walk.dispose();
    return dropped;
  }

  noteSent(text: string): void {
    if (this.isRetracing || !OPPOSITES.has(text)) return;
    if (this.hasWalked) this.sinceLastWalk++;
    if (this.trail.push(text) > 2 * LONGEST_WALK) this.trail = this.trail.slice(-LONGEST_WALK);
  }

  remaining(): number {
    return this.walks.reduce((sum, { steps, sent }) => sum + steps.length - sent, 0);
  }

  private goOn(): void {
    this.pause?.dispose();
    this.pause = undefined;
    for (let walk = this.walks[0]; walk; walk = this.walks[0]) {
      const step = walk.steps[walk.sent];
      if (step !== undefined) this.take(walk, step);
      if (walk.sent === walk.steps.length) walk.dispose();
      if (walk.pace > 0 && this.walks.length > 0) {
        this.pause = this.clock.after(walk.pace, () => this.goOn());
        return;
      }
    }
  }

  private take(walk: Walk, step: string): void {
    if (walk.isRetrace) {
      this.trail.pop();
      this.sinceLastWalk = Math.max(0, this.sinceLastWalk - 1);
    } else if (walk.sent === 0) {
      this.hasWalked = true;
      this.sinceLastWalk = 0;
    }
    walk.sent++;
    this.isRetracing = walk.isRetrace;
    try {
      this.conversation.send(step);
    } finally {
      this.isRetracing = false;
    }
  }
}
