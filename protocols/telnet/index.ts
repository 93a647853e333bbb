import { defineProtocol } from 'mudlark/plugin-sdk';
import { accountOptions } from './account-options.js';

const TELNETS_PORT = 992;

/** A MUSH or MOO takes a password in the open, as part of a command. This matches up to it. */
const BEFORE_PASSWORD =
  /^\s*(?:(?:conn|connect|create)\s+(?:"[^"]*"|\S+)\s+(?=\S+\s*$)|@(?:new)?password\s+(?=\S))/i;

export default defineProtocol({
  id: 'telnet',
  name: 'Telnet MUD',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  summary: 'Plays MUDs, MUSHes and MOOs, with colour, compression, GMCP, MSDP and MXP.',
  schemes: ['telnet', 'telnets'],
  opensBareAddress: true,
  options: accountOptions,

  fromUrl(url) {
    if (url.protocol !== 'telnets:') return {};
    return { options: { tls: true, port: Number(url.port) || TELNETS_PORT } };
  },

  conceal(text) {
    const command = BEFORE_PASSWORD.exec(text)?.[0];
    return command && `${command}********`;
  },

  async connect(link) {
    const { openSession } = await import('./session.js');
    return openSession(link);
  },
});
