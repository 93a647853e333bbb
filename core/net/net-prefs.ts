import { pref } from '../../plugin-sdk/index.js';
import { type Endpoint, isPort, withoutBrackets } from './endpoint.js';

const NO_PROXY = 'none';
const SOCKS_PORT = 1080;
const PROXY_ADDRESS = /^(?:socks5h?:\/\/)?(\[[\da-f:.]+\]|[^\s:/@[\]]+)(?::(\d+))?\/?$/i;

export const NET_PREFS_PATH = '/core/net';

export const NET_PREFS = {
  timeout: pref.int({ label: 'Seconds to wait for a connection', default: 30, min: 1, max: 600 }),
  keepAlive: pref.int({
    label: 'Idle seconds before a keep-alive probe',
    help: 'Finds dead connections, and keeps routers from forgetting quiet ones. 0 turns it off.',
    default: 60,
    min: 0,
    max: 7200,
  }),
  caFile: pref.path({
    label: 'Extra certificate authorities',
    help: 'A PEM file of authorities to trust besides the usual ones.',
    kind: 'file',
  }),
  proxy: pref.string({
    section: 'SOCKS5 proxy',
    label: 'Proxy',
    help: 'HOST:PORT, or none. The proxy also looks up host names.',
    default: NO_PROXY,
    validate: (value) =>
      isDirect(value) || parseProxy(value)
        ? undefined
        : 'Give a SOCKS5 proxy as HOST:PORT, such as 127.0.0.1:1080, or none.',
  }),
  proxyLoopback: pref.bool({
    section: 'SOCKS5 proxy',
    label: 'Also for localhost',
    help: "On, localhost means the proxy's machine, as at the far end of ssh -D.",
    default: false,
  }),
  proxyUser: pref.string({ section: 'SOCKS5 proxy', label: 'User name' }),
  proxyPassword: pref.string({ section: 'SOCKS5 proxy', label: 'Password', masked: true }),
};

function isDirect(value: string): boolean {
  return value === '' || value.toLowerCase() === NO_PROXY;
}

/** The proxy that a value of the pref names, if it names one. */
export function parseProxy(value: string): Endpoint | undefined {
  const [, host, digits] = PROXY_ADDRESS.exec(value) ?? [];
  const port = digits === undefined ? SOCKS_PORT : Number(digits);
  if (isDirect(value) || host === undefined || !isPort(port)) return undefined;
  return { host: withoutBrackets(host), port };
}
