import type { Registration } from '../../../plugin-sdk/index.js';
import type { Clock } from '../../kernel/clock.js';

export interface Appointment {
  /** On the clock that never jumps. */
  readonly due: number;
  readonly priority: number;
  readonly number: number;
  run(): void;
}

/** Runs appointments in order from one time-out, since Node orders only time-outs of equal length. */
export class Agenda {
  /** The next to run is last. */
  private readonly appointments: Appointment[] = [];
  private alarm: (Registration & { due: number }) | undefined;
  private made = 0;

  constructor(private readonly clock: Clock) {}

  add(due: number, priority: number, run: () => void): Appointment {
    const appointment = { due, priority, number: ++this.made, run };
    this.appointments.splice(this.placeOf(appointment), 0, appointment);
    this.setAlarm();
    return appointment;
  }

  cancel(appointment: Appointment): void {
    const place = this.placeOf(appointment);
    if (this.appointments[place] === appointment) this.appointments.splice(place, 1);
    this.setAlarm();
  }

  private setAlarm(): void {
    const due = this.appointments.at(-1)?.due;
    if (due === this.alarm?.due) return;
    this.alarm?.dispose();
    this.alarm = undefined;
    if (due === undefined) return;
    const delay = Math.max(0, Math.ceil(due - this.clock.monotonic()));
    const timeout = this.clock.after(delay, () => this.wake());
    this.alarm = { due, dispose: () => timeout.dispose() };
  }

  /** What is added meanwhile waits for the next turn, so that a timer of no delay cannot starve the sockets. */
  private wake(): void {
    const now = this.clock.monotonic();
    const newest = this.made;
    this.alarm = undefined;
    for (let next = this.appointments.at(-1); next; next = this.appointments.at(-1)) {
      if (next.due > now || next.number > newest) break;
      this.appointments.pop();
      next.run();
    }
    this.setAlarm();
  }

  private placeOf({ due, priority, number }: Appointment): number {
    let low = 0;
    let high = this.appointments.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const other = this.appointments[middle];
      const runsLater =
        other && (other.due - due || priority - other.priority || other.number - number) > 0;
      if (runsLater) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
