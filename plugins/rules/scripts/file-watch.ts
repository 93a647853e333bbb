import { realpathSync, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { type Hub, messageOf, type Registration } from 'mudlark/plugin-sdk';

/** An editor saves in several steps, and the file is whole only after the last. */
const SETTLING_TIME = 100;

/** Calls back when the file may have changed. It watches the folder, since editors replace the file. */
export function watchFile(hub: Hub, file: string, onChange: () => unknown): Registration {
  let settling: Registration | undefined;
  const warn = (error: unknown): void =>
    hub.notify.warning(`${file} will not reload when it changes: ${messageOf(error)}`);
  try {
    const target = realpathSync(file);
    const watcher = watch(dirname(target), { persistent: false }, (_, name) => {
      if (name !== null && name !== basename(target)) return;
      settling?.dispose();
      settling = hub.timers.after(SETTLING_TIME, onChange, { kind: 'wait' });
    }).on('error', warn);
    return hub.onEnd(() => {
      watcher.close();
      settling?.dispose();
    });
  } catch (error) {
    warn(error);
    return { dispose() {} };
  }
}
