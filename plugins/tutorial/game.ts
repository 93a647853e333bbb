import type { Registration, Timers } from 'mudlark/plugin-sdk';
import type { PlayerLine } from './player-line.js';
import { danger, describeRoom, good, marked, promptFor } from './prose.js';
import { AREA, DIRECTIONS, FINDS, ROOMS, type Direction, type Room } from './rooms.js';

const MAX_HP = 20;
const MAX_MOVES = 30;
const PINCH_HP = 2;

/** Long enough to type the trigger between two lunges. */
const LUNGE_EVERY_MS = 8000;
/** Too short for a person, and ample for a trigger. */
const TIME_TO_DODGE_MS = 500;

const HELP =
  'This world knows `look`, `north`, `east`, `south`, `west`, `dig`, `rinse`, `dodge`, `inventory`, `say` and `quit`.';

/** One player's visit to the practice world. */
export class Game {
  private room: Room = ROOMS.stairs;
  private hp = MAX_HP;
  private moves = MAX_MOVES;
  private finds = 0;
  private holdsLump = false;
  private isCrabBeaten = false;
  private lunges: Registration | undefined;
  private pinch: Registration | undefined;

  private readonly verbs = new Map<string, (rest: string) => void>([
    ['look', () => this.player.tell(...describeRoom(this.room))],
    ['inventory', () => this.listFinds()],
    ['dig', () => this.dig()],
    ['dodge', () => this.dodge()],
    ['rinse', () => this.rinse()],
    ['say', (words) => this.player.tell(`You say, "${words}"`, 'The heron nods gravely.')],
    ['help', () => this.player.tell(marked(HELP))],
  ]);

  constructor(
    private readonly player: PlayerLine,
    private readonly timers: Timers,
  ) {}

  start(): void {
    this.player.tell('Welcome to the foreshore, a practice world that runs on your own computer.');
    this.enter(this.room);
    this.prompt();
  }

  obey(line: string): void {
    const [word = '', ...rest] = line.split(/\s+/);
    const typed = word.toLowerCase();
    if (typed === 'quit') {
      this.player.tell('The heron lifts one foot in farewell.');
      return this.player.close();
    }
    if (typed) this.perform(typed, rest.join(' '));
    this.prompt();
  }

  /** Tells the client where the player is, and how well. */
  report(): void {
    const { num, name } = this.room;
    const exits = Object.entries(this.room.exits).map(([way, id]) => [way, ROOMS[id].num]);
    this.player.gmcp('Room.Info', { num, name, area: AREA, exits: Object.fromEntries(exits) });
    this.reportVitals();
  }

  /** Any start of a word will do, and directions come first. */
  private perform(typed: string, rest: string): void {
    const direction = Object.entries(DIRECTIONS).find(([, name]) => name.startsWith(typed));
    const verb = [...this.verbs].find(([name]) => name.startsWith(typed));
    if (direction) this.go(direction[0] as Direction);
    else if (verb) verb[1](rest);
    else this.player.tell(marked('The heron tilts its head. Try `help`.'));
  }

  private go(direction: Direction): void {
    const destination = this.room.exits[direction];
    if (!destination) return this.player.tell('You cannot go that way.');
    this.moves = Math.max(1, this.moves - 1);
    this.enter(ROOMS[destination]);
  }

  private enter(room: Room): void {
    this.room = room;
    this.calmCrab();
    if (room === ROOMS.jetty && !this.isCrabBeaten) {
      this.lunges = this.timers.every(LUNGE_EVERY_MS, () => this.lunge());
    }
    if (room === ROOMS.boathouse) {
      this.hp = MAX_HP;
      this.moves = MAX_MOVES;
    }
    this.player.tell(...describeRoom(room));
    this.report();
  }

  private dig(): void {
    if (this.room !== ROOMS.mud) return this.player.tell('The digging is better out on the mud.');
    this.holdsLump = true;
    this.player.tell('You dig up a promising lump.');
  }

  private rinse(): void {
    if (!this.holdsLump) return this.player.tell(marked('You have nothing to rinse. First `dig`.'));
    this.holdsLump = false;
    const find = FINDS[this.finds];
    if (!find) return this.player.tell('It is mud all the way through. You have found everything.');
    this.player.tell(good(`You rinse it, and find ${find}!`));
    if (++this.finds === 3) {
      this.player.tell(marked('The heron is impressed, and stalks off `east`.'));
    }
  }

  private listFinds(): void {
    const carried = FINDS.slice(0, this.finds).map((find) => `  ${find}`);
    this.player.tell(this.finds > 0 ? 'Your bucket holds:' : 'Your bucket is empty.', ...carried);
  }

  private lunge(): void {
    this.player.tell(danger('A crab lunges at your ankle!'));
    this.pinch = this.timers.after(TIME_TO_DODGE_MS, () => {
      this.pinch = undefined;
      this.hp = Math.max(1, this.hp - PINCH_HP);
      this.player.tell('Ow! It pinches you, and is back in its hole.');
      this.prompt();
    });
  }

  private dodge(): void {
    if (!this.pinch) return this.player.tell('You dodge nothing at all, with some grace.');
    this.isCrabBeaten = true;
    this.calmCrab();
    this.player.tell(
      good('You dodge! The crab sails past, and retires for good. The way `north` is clear.'),
    );
  }

  private calmCrab(): void {
    this.lunges?.dispose();
    this.pinch?.dispose();
    this.lunges = this.pinch = undefined;
  }

  private prompt(): void {
    this.reportVitals();
    this.player.prompt(promptFor(this.hp, MAX_HP, this.finds));
  }

  private reportVitals(): void {
    this.player.gmcp('Char.Vitals', {
      hp: this.hp,
      maxhp: MAX_HP,
      mv: this.moves,
      maxmv: MAX_MOVES,
    });
  }
}
