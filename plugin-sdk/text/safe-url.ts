const SAFE_SCHEMES = ['http:', 'https:', 'mailto:'];

/** VTE and iTerm2 take no longer address. */
const MAX_URL_LENGTH = 2083;

/** The address in printable ASCII, if it is one that a click may open without running anything. */
export function safeUrl(address: string): string | undefined {
  if (address.length > MAX_URL_LENGTH || !URL.canParse(address)) return undefined;
  const { protocol, href } = new URL(address);
  return SAFE_SCHEMES.includes(protocol) ? href.replace(/[^!-~]/g, encodeURIComponent) : undefined;
}
