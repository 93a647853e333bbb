import { createCipheriv, createDecipheriv, randomBytes, scrypt } from 'node:crypto';

/** How a key follows from a passphrase. It is stored with the vault, so later ones may cost more. */
export interface Derivation {
  readonly salt: string;
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

const ALGORITHM = 'aes-256-gcm';
const KEY_BYTES = 32;
const SALT_BYTES = 16;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
/** scrypt needs 128 * N * r bytes. This refuses a damaged record that asks for far more. */
const MOST_MEMORY = 256 * 1024 * 1024;

/** One of the settings in OWASP's advice on password storage: 32 MiB, and about 0.3 s. */
export function newDerivation(): Derivation {
  return { salt: randomBytes(SALT_BYTES).toString('base64'), N: 2 ** 15, r: 8, p: 3 };
}

/** Encrypts short texts, each bound to a label so that it cannot be moved to another. */
export class Cipher {
  private constructor(private readonly key: Buffer) {}

  static derive(passphrase: string, { salt, N, r, p }: Derivation): Promise<Cipher> {
    // Keyboards differ in how they spell an accented letter.
    const normalized = passphrase.normalize('NFC');
    const options = { N, r, p, maxmem: MOST_MEMORY };
    return new Promise((resolve, reject) => {
      scrypt(normalized, Buffer.from(salt, 'base64'), KEY_BYTES, options, (error, key) =>
        error ? reject(error) : resolve(new Cipher(key)),
      );
    });
  }

  /** Gives the nonce, the tag and the encrypted text, in base 64. */
  seal(label: string, text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(ALGORITHM, this.key, nonce).setAAD(Buffer.from(label));
    const body = Buffer.concat([cipher.update(text, 'utf8'), cipher.final()]);
    return Buffer.concat([nonce, cipher.getAuthTag(), body]).toString('base64');
  }

  /** Gives nothing if the key or label is wrong, or the text was changed. */
  open(label: string, sealed: string): string | undefined {
    try {
      const bytes = Buffer.from(sealed, 'base64');
      const nonce = bytes.subarray(0, NONCE_BYTES);
      const decipher = createDecipheriv(ALGORITHM, this.key, nonce, { authTagLength: TAG_BYTES });
      decipher.setAAD(Buffer.from(label));
      decipher.setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      const body = decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES));
      return Buffer.concat([body, decipher.final()]).toString();
    } catch {
      return undefined;
    }
  }
}
