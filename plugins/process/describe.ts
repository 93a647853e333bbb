import { createReadStream } from 'node:fs';
import { type PluginAction, type PluginInfo, readScriptPlugin } from 'mudlark/plugin-sdk';
import { interpreterOf } from './interpreters.js';
import { RunningPlugin } from './running-plugin.js';

/** The manifest of a file that runs as a child process. */
export async function describe(path: string): Promise<PluginInfo> {
  const { info, source } = await readScriptPlugin(path, createReadStream(path));
  const program = { path, source, interpreter: interpreterOf(path, source) };
  let running: RunningPlugin | undefined;
  return {
    ...info,
    get actions(): PluginAction[] {
      return running?.actions ?? [];
    },
    load(hub) {
      running = new RunningPlugin(hub, info, program);
      return running.ready;
    },
    unload: () => running?.stop(),
  };
}
