import { definePlugin, defineProtocol, pref, type Hub } from 'mudlark/plugin-sdk';
import { createTestHub, type TestHubOptions } from 'mudlark/testing';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from './real-server.js';

/** A test hub that closes with the test. */
export async function startHub(options?: TestHubOptions) {
  const t = await createTestHub(options);
  onTestFinished(() => t.close());
  return t;
}

/** A folder that is removed after the test, and after the hubs that the test starts later. */
export function scratchFolder() {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  return folder.path;
}

export function manifest(id: string) {
  return { id, name: id, version: '1.0.0', apiVersion: '1.0', summary: `The ${id} plugin.` };
}

/** A plugin that does nothing itself, and hands the test its view of the hub. */
export function probe(id = 'probe', more = {}) {
  const seen = {
    hub: undefined as unknown as Hub,
    info: definePlugin({ ...manifest(id), ...more, load: (hub) => void (seen.hub = hub) }),
  };
  return seen;
}

/** A protocol of plain lines on a real socket. */
export function lineProtocol(more = {}) {
  return defineProtocol({
    ...manifest('lines'),
    schemes: ['lines'],
    options: {
      host: pref.string({ label: 'Host', required: true }),
      port: pref.int({ label: 'Port', default: 7, min: 1, max: 65535 }),
      loud: pref.bool({ label: 'Loud' }),
      password: pref.string({ label: 'Password', masked: true }),
    },
    async connect(link) {
      const wire = await link.dial({ host: link.options.host, port: link.options.port });
      wire.readLines((line) => link.main.message(line));
      return { send: ({ text }) => wire.write(`${text}\n`) };
    },
    ...more,
  });
}

export function nextSignal(hub: Hub, name: Parameters<Hub['signals']['on']>[0]) {
  return new Promise<object>((resolve) => {
    const registration = hub.signals.on(name, (event) => {
      registration.dispose();
      resolve(event);
    });
  });
}
