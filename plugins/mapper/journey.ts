import { type Account, type Registration, UserError } from 'mudlark/plugin-sdk';
import type { MapperHub } from './prefs.js';
import { type Room, titleOf } from './room.js';
import type { Step } from './routes.js';

/** Walks a route, sending each step only once the game has confirmed the one before. */
export class Journey {
  /** Rejects with the reason if the walk stops short. */
  readonly arrival: Promise<void>;
  private settle!: { resolve(): void; reject(error: Error): void };
  private timer: Registration | undefined;
  private taken = 0;
  private hasEnded = false;

  constructor(
    private readonly hub: MapperHub,
    private readonly account: Account,
    private readonly route: readonly Step[],
  ) {
    this.arrival = new Promise((resolve, reject) => (this.settle = { resolve, reject }));
  }

  get isUnderWay(): boolean {
    return !this.hasEnded;
  }

  takeStep(): void {
    const step = this.route[this.taken];
    if (!step) return this.end();
    const seconds = this.hub.prefs.get('patience', this.account);
    this.wait(seconds * 1000, () => this.stop(`"${step.exit}" led nowhere in ${seconds} s`));
    this.account.conversation.send(step.exit);
  }

  /** The game has said where the player is. A look tells of the same room again. */
  onRoom(room: Room | undefined): void {
    const step = this.route[this.taken];
    if (this.hasEnded || !step || room?.id === step.from) return;
    if (room?.id !== step.to) {
      return this.stop(`"${step.exit}" led ${room ? `to ${titleOf(room)}` : 'off the map'}`);
    }
    const pace = Number(this.hub.prefTree.get('/core/walk/pace', this.account));
    if (++this.taken < this.route.length && pace > 0) this.wait(pace, () => this.takeStep());
    else this.takeStep();
  }

  stop(reason: string): void {
    const progress = `${this.taken} of ${this.route.length} steps`;
    this.end(new UserError(`The walk stopped after ${progress}: ${reason}.`));
  }

  private wait(delay: number, then: () => void): void {
    this.timer?.dispose();
    this.timer = this.hub.timers.after(delay, then);
  }

  private end(failure?: UserError): void {
    this.hasEnded = true;
    this.timer?.dispose();
    if (failure) this.settle.reject(failure);
    else this.settle.resolve();
  }
}
