import { defineProtocol } from 'mudlark/plugin-sdk';
import { accountOptions } from './account-options.js';

const TELNETS_PORT = 992;

export default defineProtocol({
  id: 'telnet',
  name: 'Telnet MUD',
  version: '1.0.0',
  apiVersion: '1.0',
  summary: 'Plays MUDs, MUSHes and MOOs, with colour, compression, GMCP, MSDP and MXP.',
  schemes: ['telnet', 'telnets'],
  opensBareAddress: true,
  options: accountOptions,

  fromUrl(url) {
    if (url.protocol !== 'telnets:') return {};
    return { options: { tls: true, port: Number(url.port) || TELNETS_PORT } };
  },

  async connect(link) {
    const { openSession } = await import('./session.js');
    return openSession(link);
  },
});
