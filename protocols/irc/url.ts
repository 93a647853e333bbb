import { PLAIN_PORT, TLS_PORT } from './settings.js';

interface Target {
  options: { tls: boolean; port: number };
  room?: string;
}

/** Reads `irc://nick@host:port/#room`. The room may also be written `/room` or `/%23room`. */
export function readUrl(url: URL): Target {
  const tls = url.protocol === 'ircs:';
  const options = { tls, port: Number(url.port) || (tls ? TLS_PORT : PLAIN_PORT) };
  const room = percentDecoded(url.hash || url.pathname.slice(1));
  return room ? { options, room } : { options };
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
