import { X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createSecureContext, rootCertificates, type SecureContext } from 'node:tls';
import { ConnectionError, decodeTextFile, expandPath, messageOf } from '../../plugin-sdk/index.js';
import { codeOf } from './socket-errors.js';

const PEM_CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** What a handshake needs from the user's files. Either path may be empty. */
export async function loadSecureContext(
  caFile: string,
  clientFile: string,
): Promise<SecureContext> {
  const ca = caFile ? [...(await usualAuthorities()), ...(await readCaFile(caFile))] : undefined;
  if (!clientFile) return createSecureContext({ ca });
  try {
    const pem = decodeTextFile(await readFile(expandPath(clientFile)));
    return createSecureContext({ ca, cert: pem, key: pem });
  } catch (error) {
    const advice = 'Give a PEM file that holds a certificate and its key, without a passphrase.';
    throw fileError(`the client certificate ${clientFile}`, error, advice);
  }
}

/** Naming any authority replaces all that Node would trust, so those are named again. */
async function usualAuthorities(): Promise<string[]> {
  const extraFile = process.env.NODE_EXTRA_CA_CERTS;
  const extra = extraFile ? await readCertificates(extraFile).catch(() => []) : [];
  return [...rootCertificates, ...extra];
}

async function readCaFile(path: string): Promise<string[]> {
  try {
    return await readCertificates(path);
  } catch (error) {
    const advice = 'Set /core/net/caFile to a file of certificates, or clear it.';
    throw fileError(`the authorities in ${path}`, error, advice);
  }
}

/** Reads PEM or DER. Each is parsed here because Node passes over a bad authority in silence. */
async function readCertificates(path: string): Promise<string[]> {
  const bytes = await readFile(expandPath(path));
  const certificates = decodeTextFile(bytes).match(PEM_CERTIFICATE) ?? [bytes];
  return certificates.map((each) => new X509Certificate(each).toString());
}

function fileError(what: string, cause: unknown, advice: string): ConnectionError {
  let reason = messageOf(cause);
  if (codeOf(cause) === 'ENOENT') reason = 'there is no such file';
  if (codeOf(cause).startsWith('ERR_OSSL')) reason = 'its contents are not valid';
  return new ConnectionError('settings', `Cannot use ${what}: ${reason}. ${advice}`, { cause });
}
