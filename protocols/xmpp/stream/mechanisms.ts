// The library's own SCRAM never checks the server's proof, and its PLAIN cannot send UTF-8.
import { createHash, createHmac, pbkdf2, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import type { Mechanism } from '@xmpp/client';
import { ConnectionError } from 'mudlark/plugin-sdk';

export interface Login extends Mechanism {
  /** Takes the data that came with `<success>`. Throws unless the server has proved itself. */
  verify(data: string): void;
}

interface Credentials {
  readonly username: string;
  readonly password: string;
}

const SCRAM_HASHES = {
  'SCRAM-SHA-512': 'sha512',
  'SCRAM-SHA-256': 'sha256',
  'SCRAM-SHA-1': 'sha1',
} as const;

/** A hundred times the usual count. More would only tie up a thread. */
const MAX_ITERATIONS = 1_000_000;

/** Strongest first. */
export function loginsFor(credentials: Credentials): Login[] {
  const names = Object.keys(SCRAM_HASHES) as (keyof typeof SCRAM_HASHES)[];
  return [...names.map((name) => new Scram(name, credentials)), plain(credentials)];
}

function asBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

/** RFC 4616. */
function plain({ username, password }: Credentials): Login {
  return {
    name: 'PLAIN',
    clientFirst: true,
    response: () => asBytes(`\0${username}\0${password}`),
    challenge: () => undefined,
    verify: () => undefined,
  };
}

/** RFC 5802, without channel binding. */
export class Scram implements Login {
  readonly clientFirst = true;
  private readonly greeting: string;
  private readonly challenges: string[] = [];
  private serverProof: string | undefined;

  constructor(
    readonly name: keyof typeof SCRAM_HASHES,
    private readonly credentials: Credentials,
    private readonly nonce = randomBytes(18).toString('base64'),
  ) {
    const username = credentials.username.replaceAll('=', '=3D').replaceAll(',', '=2C');
    this.greeting = `n=${asBytes(username)},r=${nonce}`;
  }

  challenge(data: string): void {
    this.challenges.push(data);
  }

  async response(): Promise<string> {
    const [first, final] = this.challenges;
    if (first === undefined) return `n,,${this.greeting}`;
    return final === undefined ? this.prove(first) : '';
  }

  verify(data: string): void {
    // Some servers send their proof as one more challenge.
    const proof = attributesOf(data || (this.challenges[1] ?? '')).get('v');
    if (proof !== undefined && proof === this.serverProof) return;
    throw new ConnectionError(
      'rejected',
      'The server could not prove that it knows your password, so it may be an impostor. Check the host.',
    );
  }

  private async prove(challenge: string): Promise<string> {
    const attributes = attributesOf(challenge);
    const nonce = attributes.get('r') ?? '';
    const salt = Buffer.from(attributes.get('s') ?? '', 'base64');
    const iterations = Number(attributes.get('i'));
    const bounded = Number.isInteger(iterations) && iterations > 0 && iterations <= MAX_ITERATIONS;
    if (!nonce.startsWith(this.nonce) || !bounded) {
      throw new ConnectionError('protocol', 'The server sent an invalid SCRAM challenge.');
    }

    const hash = SCRAM_HASHES[this.name];
    const hmac = (key: Buffer, text: string): Buffer =>
      createHmac(hash, key).update(text, 'latin1').digest();
    const size = createHash(hash).digest().length;
    const password = this.credentials.password.normalize('NFKC');
    const salted = await promisify(pbkdf2)(password, salt, iterations, size, hash);

    const reply = `c=biws,r=${nonce}`;
    const exchange = `${this.greeting},${challenge},${reply}`;
    const clientKey = hmac(salted, 'Client Key');
    const signature = hmac(createHash(hash).update(clientKey).digest(), exchange);
    const proof = Buffer.from(clientKey.map((byte, index) => byte ^ signature.readUInt8(index)));
    this.serverProof = hmac(hmac(salted, 'Server Key'), exchange).toString('base64');
    return `${reply},p=${proof.toString('base64')}`;
  }
}

function attributesOf(message: string): Map<string, string> {
  return new Map(message.split(',').map((part) => [part.charAt(0), part.slice(2)]));
}
