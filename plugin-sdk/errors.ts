/** A failure that the user can mend. Its message is shown alone, so name the cause and the way out. */
export class UserError extends Error {
  override readonly name: string = 'UserError';
}

const WORTH_RETRYING = {
  network: true,
  timeout: true,
  protocol: true,
  authentication: false,
  certificate: false,
  encryption: false,
  settings: false,
  rejected: false,
  cancelled: false,
} as const;

/** `network`, `timeout` and `protocol` are retried. The others wait for the user. */
export type ConnectionErrorKind = keyof typeof WORTH_RETRYING;

/** Why a connection failed or ended. */
export class ConnectionError extends UserError {
  override readonly name: string = 'ConnectionError';
  readonly kind: ConnectionErrorKind;
  /** Whether connecting again, with nothing changed, may work. */
  readonly retry: boolean;

  constructor(kind: ConnectionErrorKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
    this.retry = WORTH_RETRYING[kind];
  }
}

/** The message of anything that can be thrown, errors from other JavaScript contexts included. */
export function messageOf(error: unknown): string {
  if (typeof error === 'object' && error !== null && 'message' in error) {
    return String(error.message);
  }
  try {
    return typeof error === 'object' ? JSON.stringify(error) : String(error);
  } catch {
    return 'An object was thrown that has no message.';
  }
}
