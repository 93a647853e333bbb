import { SourceMap, type SourceMapPayload } from 'node:module';
import { service } from '../kernel/service.js';

export interface Place {
  /** The plugin or script file that was compiled. */
  readonly entry: string;
  /** The file in which the line stands: the entry, or one that it imports. */
  readonly file: string;
  readonly line: number;
}

const SCRIPT_SUFFIX = '.compiled';

/** Leads from a stack trace of compiled code back to its author's file and line. */
@service()
export class SourceLocator {
  private readonly maps = new Map<string, () => SourceMapPayload>();

  /** Gives the script name under which to run the compiled code. */
  register(entry: string, map: () => SourceMapPayload): string {
    this.maps.set(entry, map);
    return entry + SCRIPT_SUFFIX;
  }

  locate(error: unknown): Place | undefined {
    const stack = String((error as { stack?: unknown } | undefined)?.stack);
    for (const frame of stack.split('\n')) {
      for (const [entry, map] of this.maps) {
        const position = /^:(\d+):(\d+)/.exec(frame.split(entry + SCRIPT_SUFFIX)[1] ?? '');
        if (!position) continue;
        const found = new SourceMap(map()).findEntry(
          Number(position[1]) - 1,
          Number(position[2]) - 1,
        );
        if (!('originalSource' in found)) continue;
        return { entry, file: found.originalSource, line: found.originalLine + 1 };
      }
    }
    return undefined;
  }
}
