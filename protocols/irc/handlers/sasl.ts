// https://ircv3.net/specs/extensions/sasl-3.1
import { ConnectionError } from 'mudlark/plugin-sdk';
import { lastParam, type Client } from '../client.js';
import type { Credentials } from '../credentials.js';
import { stripFormatting } from '../wire/formatting.js';

const CHUNK_LENGTH = 400;
const FAILURES = ['ERR_NICKLOCKED', 'ERR_SASLFAIL', 'ERR_SASLTOOLONG', 'ERR_SASLABORTED'];

/** One try at logging in. If it fails, so does the connection: nobody goes on unidentified. */
export class Sasl {
  /** The account asks for SASL, which has not succeeded yet. */
  isDue: boolean;
  private readonly mechanism: string;
  private onSuccess: (() => void) | undefined;
  private awaitsChallenge = false;

  constructor(
    private readonly client: Client,
    private readonly credentials: Credentials,
  ) {
    this.isDue = credentials.method === 'plain' || credentials.method === 'external';
    this.mechanism = credentials.method.toUpperCase();

    client.on('AUTHENTICATE', () => this.respond());
    client.on(['RPL_SASLSUCCESS', 'ERR_SASLALREADYAUTHED'], () => this.succeed());
    client.on(FAILURES, (message) => {
      if (!this.isDue) return 'pass';
      const proof = credentials.method === 'plain' ? 'password' : 'certificate';
      return this.fail(
        `The server refused the login as ${credentials.account}: ` +
          `${stripFormatting(lastParam(message))}. Check the account and ${proof} in /account edit.`,
      );
    });
  }

  /** `offered` lists the server's mechanisms, or is empty if it does not tell. */
  start(offered: string, onSuccess: () => void): void {
    if (offered && !offered.toUpperCase().split(',').includes(this.mechanism)) {
      const advice = 'Choose another login method in /account edit.';
      return this.fail(`The server offers SASL ${offered}, but not ${this.mechanism}. ${advice}`);
    }
    this.onSuccess = onSuccess;
    this.awaitsChallenge = true;
    this.client.sendNow(['AUTHENTICATE', this.mechanism]);
  }

  failAsUnoffered(): void {
    this.fail(
      'The server does not offer SASL, so you cannot be logged in. In /account edit, ' +
        'choose NickServ as the login method, or give the password as the server password.',
    );
  }

  private respond(): void {
    if (!this.awaitsChallenge) return;
    this.awaitsChallenge = false;
    const { method, account, password } = this.credentials;
    // RFC 4616. With no authorisation id, the server takes the account that logs in.
    const response = method === 'plain' ? `\0${account}\0${password}` : '';
    const encoded = Buffer.from(response).toString('base64');
    // A chunk that is not full ends the response, so an empty one follows a full last one.
    for (let start = 0; start <= encoded.length; start += CHUNK_LENGTH) {
      this.client.sendNow(['AUTHENTICATE', encoded.slice(start, start + CHUNK_LENGTH) || '+']);
    }
  }

  private succeed(): void {
    if (!this.isDue || !this.onSuccess) return;
    this.isDue = false;
    this.onSuccess();
  }

  private fail(text: string): void {
    this.client.link.end(new ConnectionError('authentication', text));
  }
}
