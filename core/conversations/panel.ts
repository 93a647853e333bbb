import {
  type Panel,
  type PanelOptions,
  type Registration,
  type TextLike,
  UserError,
} from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';
import { HubConversation, type Route } from './conversation.js';
import type { ConversationList } from './conversation-list.js';

/** A local conversation that belongs to a plugin. */
export class HubPanel extends HubConversation implements Panel {
  private readonly registration: Registration;

  constructor(list: ConversationList, id: string, owner: Owner, options: PanelOptions) {
    super(list, id, 'panel', options.name, routeOf(owner, options));
    this.registration = owner.own('panel', () => list.remove(this));
  }

  override close(): void {
    this.dispose();
  }

  dispose(): void {
    this.registration.dispose();
  }

  draw(lines: readonly TextLike[]): void {
    this.clear();
    for (const line of lines) this.write(line, { kind: 'text', tags: ['drawn'] });
  }
}

function routeOf(owner: Owner, options: PanelOptions): Route {
  const { account, placement, name } = options;
  return {
    account,
    placement,
    send(panel, line, sendOptions) {
      if (options.onInput) owner.guard(() => options.onInput?.(line), panel);
      else if (account) account.conversation.send(line, sendOptions);
      else throw new UserError(`${name} only shows text. Switch to a world to send something.`);
    },
  };
}
