import { type Account, type DataEvent, UserError } from 'mudlark/plugin-sdk';
import { Atlas, MOST_ROOMS } from './atlas.js';
import type { MapperHub } from './prefs.js';
import { Journey } from './journey.js';
import { MapPanel } from './map-panel.js';
import { exitsOf, isDirection, type Room, shortFormOf, type Sighting } from './room.js';
import { RoomReports } from './room-reports.js';
import type { Step } from './routes.js';

/** One world's map, and the player's place on it. */
export class WorldMap {
  readonly atlas: Atlas;
  readonly panel: MapPanel;
  here: Room | undefined;
  private reports: RoomReports | undefined;
  private journey: Journey | undefined;
  /** The steps that were sent and have not yet led anywhere, oldest first. */
  private moves: { exit: string; time: number }[] = [];
  private hasWarnedOfSize = false;

  constructor(
    private readonly hub: MapperHub,
    readonly account: Account,
  ) {
    this.atlas = new Atlas(hub.storage.of(account));
    this.panel = new MapPanel(hub, account, this.atlas);
  }

  hear(event: DataEvent): void {
    // Iron Realms games say so when there is no such exit.
    if (event.name.toLowerCase() === 'room.wrongdir') {
      this.moves.shift();
      this.stopWalking('the game has no such exit');
      return;
    }
    this.reports ??= new RoomReports(this.hub.timers, (sighting) => this.enter(sighting));
    this.reports.hear(event);
  }

  noteSent(line: string): void {
    const exit = this.exitMeantBy(line) ?? (isDirection(line) ? line.trim() : undefined);
    if (exit === undefined) return;
    this.forgetFailedMoves();
    this.moves.push({ exit, time: this.hub.timers.now() });
  }

  /** Saves the player's room as it now is, and draws it. */
  update(room: Room | undefined): void {
    this.here = room;
    if (room && !this.atlas.save(room)) this.warnOfSize();
    this.panel.draw(room);
  }

  walk(route: readonly Step[]): Promise<void> {
    // A step may be on its way, and then nobody knows where a new route would start.
    if (this.journey?.isUnderWay) throw new UserError('A walk is under way. /map stop ends it.');
    this.journey = new Journey(this.hub, this.account, route);
    this.journey.takeStep();
    return this.journey.arrival;
  }

  /** Returns whether a walk was under way. */
  stopWalking(reason: string): boolean {
    if (!this.journey?.isUnderWay) return false;
    this.journey.stop(reason);
    return true;
  }

  /** Forgets what held only for one connection. The last picture stays on show. */
  disconnect(reason: string): void {
    this.stopWalking(reason);
    this.reports?.dispose();
    this.reports = this.here = undefined;
    this.moves = [];
  }

  private enter(sighting: Sighting | undefined): void {
    if (sighting?.id !== this.here?.id) this.learnFromMove(sighting);
    this.update(sighting && { ...this.atlas.get(sighting.id), ...sighting });
    this.journey?.onRoom(this.here);
  }

  /** With several steps on their way, any of them may have failed, so they teach nothing. */
  private learnFromMove(arrival: Sighting | undefined): void {
    this.forgetFailedMoves();
    const { here } = this;
    const move = this.moves.shift();
    if (!here || !arrival || !move || this.moves.length > 0) return;
    const exit = this.exitMeantBy(move.exit) ?? move.exit;
    if (here.exits[exit]) return;
    this.atlas.save({ ...here, walked: { ...here.walked, [exit]: arrival.id } });
  }

  private forgetFailedMoves(): void {
    const oldest = this.hub.timers.now() - this.hub.prefs.get('patience', this.account) * 1000;
    while (this.moves[0] && this.moves[0].time < oldest) this.moves.shift();
  }

  private exitMeantBy(line: string): string | undefined {
    const wanted = shortFormOf(line);
    return this.here && exitsOf(this.here).find(([exit]) => shortFormOf(exit) === wanted)?.[0];
  }

  private warnOfSize(): void {
    if (this.hasWarnedOfSize) return;
    this.hasWarnedOfSize = true;
    const limit = MOST_ROOMS.toLocaleString('en');
    const warning = `The map is full at ${limit} rooms, so new ones are not kept. /map clear empties it.`;
    this.hub.notify.warning(warning, this.account.conversation);
  }
}
