import { ConversationList } from '../conversations/conversation-list.js';
import { Clock } from '../kernel/clock.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { ErrorReporter } from '../notifications/error-reporter.js';
import { SecretStore } from '../secrets/secret-store.js';
import { DataExchange } from '../signals/data-exchange.js';
import { SignalBus } from '../signals/signal-bus.js';
import { HubWorldList } from '../world-list/world-list.js';
import { ProtocolRegistry } from './protocol-registry.js';
import { ReconnectPolicy } from './reconnect-policy.js';
import { SendHold } from './send-hold.js';

/** What accounts and their connections need of the hub. */
@service()
export class AccountServices {
  constructor(
    @inject(Owner) readonly core: Owner,
    @inject(Clock) readonly clock: Clock,
    @inject(SignalBus) readonly signals: SignalBus,
    @inject(DataExchange) readonly data: DataExchange,
    @inject(ErrorReporter) readonly errors: ErrorReporter,
    @inject(ConversationList) readonly conversations: ConversationList,
    @inject(HubWorldList) readonly worldList: HubWorldList,
    @inject(ProtocolRegistry) readonly protocols: ProtocolRegistry,
    @inject(ReconnectPolicy) readonly reconnects: ReconnectPolicy,
    @inject(SecretStore) readonly secrets: SecretStore,
    @inject(SendHold) readonly sendHold: SendHold,
  ) {}
}
