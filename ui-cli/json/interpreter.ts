import type { Frontend } from '../../core/index.js';
import { messageOf, UserError, type Conversation, type Request } from '../../plugin-sdk/index.js';
import type { Pace } from '../lines/pace.js';
import {
  parseFormValues,
  parseInstruction,
  type AnswerInstruction,
  type InputInstruction,
} from './instructions.js';
import type { Emit } from './publish.js';

/** Reading pauses while this many lines wait their turn. */
const MOST_UNFINISHED = 1000;

/** Carries out the lines of `--json` input. A bad one gets an `error` event, and the rest go on. */
export class Interpreter {
  constructor(
    private readonly frontend: Frontend,
    private readonly pace: Pace,
    private readonly emit: Emit,
  ) {}

  async run(lines: AsyncIterable<string | UserError>): Promise<void> {
    await this.pace.settled();
    let number = 0;
    for await (const line of lines) {
      if (this.frontend.hub.signal.aborted) return;
      number++;
      try {
        if (typeof line !== 'string') throw line;
        if (line.trim() !== '') await this.carryOut(parseInstruction(line));
      } catch (error) {
        this.emit({ event: 'error', line: number, text: messageOf(error) });
      }
      if (this.pace.unfinished >= MOST_UNFINISHED) await this.pace.settled();
    }
  }

  private carryOut(instruction: InputInstruction | AnswerInstruction): Promise<void> {
    return 'input' in instruction ? this.enter(instruction) : this.answer(instruction);
  }

  private async enter({ input, id, ...place }: InputInstruction): Promise<void> {
    const name = [place.world, place.conversation].filter(Boolean).join('/');
    const conversation = name ? await this.lookUp(() => this.conversationAt(place)) : undefined;
    if (name && !conversation) {
      if (id !== undefined) this.emit({ event: 'done', id, ok: false });
      throw new UserError(`No conversation ${name} is open. Use a name from a conversation event.`);
    }
    void this.pace.enter(input, conversation).then(({ ok }) => {
      if (id !== undefined) this.emit({ event: 'done', id, ok });
    });
  }

  private async answer({ answer: id, value }: AnswerInstruction): Promise<void> {
    const request = await this.lookUp(() => this.requestWith(id));
    if (!request) throw new UserError(`No request with the id ${id} waits for an answer.`);
    if (value === null) request.cancel();
    else request.answer(request.kind === 'fields' ? parseFormValues(value) : { value });
  }

  /** What a line names may be made by the lines before it, so they get the chance to run. */
  private async lookUp<Found>(find: () => Found | undefined): Promise<Found | undefined> {
    const found = find();
    if (found) return found;
    await this.pace.settled();
    return find();
  }

  private conversationAt({
    world,
    conversation,
  }: Omit<InputInstruction, 'input'>): Conversation | undefined {
    const { hub, focus } = this.frontend;
    if (!world) return hub.conversations.find(conversation ?? '', focus.account);
    const account = hub.accounts.find(world);
    if (!account || !conversation) return account?.conversation;
    const found = hub.conversations.find(conversation, account);
    return found?.account?.id === account.id ? found : undefined;
  }

  private requestWith(id: number): Request | undefined {
    return this.frontend.hub.requests.pending().find((request) => request.id === id);
  }
}
