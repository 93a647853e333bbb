import type { DetailedPeerCertificate, PeerCertificate, TLSSocket } from 'node:tls';

/** A certificate that no trusted authority vouches for. */
export interface Doubt {
  /** SHA-256, in pairs of hex digits. */
  readonly fingerprint: string;
  /** Completes "is not trusted: ...". */
  readonly reason: string;
}

const LONGEST_NAMES = 200;

/** What is wrong with the certificate that a server presented for `host`, if anything. */
export function doubtAbout(socket: TLSSocket, host: string): Doubt | undefined {
  if (socket.authorized) return undefined;
  const leaf = socket.getPeerCertificate(true);
  const reason = explain(String(socket.authorizationError), leaf, host);
  return { fingerprint: leaf.fingerprint256, reason };
}

function explain(code: string, leaf: DetailedPeerCertificate, host: string): string {
  const chain = chainOf(leaf);
  const who = (certificate: PeerCertificate): string =>
    certificate === leaf ? 'it' : `the certificate of its authority ${nameOf(certificate.subject)}`;
  // OpenSSL judged the dates by the system's time, so the hub's clock has no say here.
  const now = Date.now();
  switch (code) {
    case 'DEPTH_ZERO_SELF_SIGNED_CERT':
      return 'it is self-signed';
    case 'CERT_HAS_EXPIRED': {
      const culprit = chain.find((each) => Date.parse(each.valid_to) <= now) ?? leaf;
      return `${who(culprit)} expired on ${dayOf(culprit.valid_to)}`;
    }
    case 'CERT_NOT_YET_VALID': {
      const culprit = chain.find((each) => Date.parse(each.valid_from) > now) ?? leaf;
      return `${who(culprit)} is not valid until ${dayOf(culprit.valid_from)} (check your clock)`;
    }
    case 'SELF_SIGNED_CERT_IN_CHAIN':
    case 'UNABLE_TO_GET_ISSUER_CERT':
    case 'UNABLE_TO_GET_ISSUER_CERT_LOCALLY':
    case 'UNABLE_TO_VERIFY_LEAF_SIGNATURE':
      return `it comes from an unknown authority, ${nameOf((chain.at(-1) ?? leaf).issuer)}`;
    case 'ERR_TLS_CERT_ALTNAME_INVALID': {
      const names = leaf.subjectaltname?.replace(/DNS:|IP Address:/g, '');
      return `it is for ${names ? printable(names) : nameOf(leaf.subject)}, not for ${host}`;
    }
    default:
      return `it failed a check (${code.replaceAll('_', ' ').toLowerCase()})`;
  }
}

/** The server's certificate first. A root names itself as its issuer. */
function chainOf(leaf: DetailedPeerCertificate): DetailedPeerCertificate[] {
  const chain = new Set([leaf]);
  for (const { issuerCertificate } of chain) {
    if (issuerCertificate) chain.add(issuerCertificate);
  }
  return [...chain];
}

function nameOf(name: PeerCertificate['subject'] | undefined): string {
  return `"${printable(String(name?.CN ?? name?.O ?? 'unnamed'))}"`;
}

/** The server chose these names, and they stand in a question about trusting it. */
function printable(text: string): string {
  return text.replace(/\p{C}/gu, '?').slice(0, LONGEST_NAMES);
}

function dayOf(date: string): string {
  const time = Date.parse(date);
  return Number.isNaN(time) ? 'an unreadable date' : new Date(time).toISOString().slice(0, 10);
}
