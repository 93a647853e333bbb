import {
  type Conversation,
  inOrder,
  Input,
  type Origin,
  type Outcome,
  pref,
  type Prefs,
} from '../../plugin-sdk/index.js';
import { SendHold } from '../accounts/send-hold.js';
import { CommandRegistry } from '../commands/command-registry.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { PrefStore } from '../prefs/pref-store.js';
import { AliasTable } from '../rules/alias-table.js';
import { refuseDeepNesting } from '../rules/watchdog.js';
import { SignalBus } from '../signals/signal-bus.js';

const INPUT_PREFS = {
  separator: pref.string({
    label: 'Command separator',
    help: 'Splits a line that is typed in a MUD. Leave it empty to split nothing.',
    default: ';;',
    maxLength: 8,
  }),
};

/** Takes a line from the user or a rule to a language, a command, an alias or the server. */
@service()
export class InputRunner {
  private readonly prefs: Prefs<typeof INPUT_PREFS>;

  constructor(
    @inject(Owner) core: Owner,
    @inject(PrefStore) prefs: PrefStore,
    @inject(SignalBus) private readonly bus: SignalBus,
    @inject(CommandRegistry) private readonly commands: CommandRegistry,
    @inject(AliasTable) private readonly aliases: AliasTable,
    @inject(SendHold) private readonly sendHold: SendHold,
  ) {
    this.prefs = prefs.declare(core, '/core/input', INPUT_PREFS);
  }

  /** Throws or rejects at the first part of the line that fails, and does not run the rest. */
  run(conversation: Conversation, line: string | Input, origin: Origin): Outcome {
    const written = Input.from(line);
    if (origin.typed && conversation.inputHidden) {
      return conversation.send(written.text, { secret: true });
    }
    refuseDeepNesting((origin.depth ?? 0) - 1);
    const input = this.bus.filter('input-running', { conversation, input: written, origin })?.input;
    if (!input) return;
    if (conversation.kind !== 'stream' || isCommand(input)) {
      return this.runPart(conversation, input, origin);
    }
    const parts = input.split(this.prefs.get('separator', conversation.account));
    return inOrder(parts, (part) => this.runPart(conversation, part, origin));
  }

  private runPart(conversation: Conversation, part: Input, origin: Origin): Outcome {
    if (isCommand(part)) return this.commands.execute(part, conversation, origin);
    if (part.startsWith('//')) return send(conversation, part.slice(1));
    const alias = this.aliases.find(conversation, part, origin);
    return alias ? this.sendHold.allOrNothing(alias.run) : send(conversation, part);
  }
}

function isCommand(input: Input): boolean {
  return input.startsWith('/') && !input.startsWith('//');
}

/** What a rule answers to a password prompt is as secret as what the user would type. */
function send(conversation: Conversation, input: Input): void {
  conversation.send(textToSend(input), { secret: conversation.inputHidden });
}

/** A line break in received text would start a second command at the server. */
function textToSend(input: Input): string {
  if (!input.hasData()) return input.text;
  return input
    .parts()
    .map(({ text, isData }) => (isData ? text.replace(/[\r\n]+/g, ' ') : text))
    .join('');
}
