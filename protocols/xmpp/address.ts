// Addresses (JIDs) read `local@domain/resource`, and only the resource keeps its case: RFC 7622.
import { UserError } from 'mudlark/plugin-sdk';

const ADDRESS = /^[^\s"&'/:<>@]{1,1023}@[^\s"&'/<>@]{1,1023}(?:\/.{1,1023})?$/;

export function isAddress(text: string): boolean {
  return ADDRESS.test(text);
}

/** The address without its resource, in the spelling by which it is compared. */
export function bareOf(address: string): string {
  const [bare = ''] = address.split('/', 1);
  return bare.toLowerCase().normalize('NFC');
}

export function resourceOf(address: string): string {
  const slash = address.indexOf('/');
  return slash < 0 ? '' : address.slice(slash + 1);
}

export function localOf(address: string): string {
  const bare = bareOf(address);
  return bare.slice(0, Math.max(0, bare.indexOf('@')));
}

export function domainOf(address: string): string {
  const bare = bareOf(address);
  return bare.slice(bare.indexOf('@') + 1);
}

export function canonical(address: string): string {
  const resource = resourceOf(address);
  return resource ? `${bareOf(address)}/${resource}` : bareOf(address);
}

/** Checks what the user typed. `example` is what they may have meant. */
export function requireAddress(text: string, example: string): string {
  if (isAddress(text)) return canonical(text);
  throw new UserError(`"${text}" is not an XMPP address. Write it in full, such as ${example}.`);
}
