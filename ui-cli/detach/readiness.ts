import { complain, say } from '../standard-streams.js';

/** How the start of a serving hub went. */
export interface Readiness {
  readonly status: number;
  readonly problems: readonly string[];
  /** Absent if no hub was started. */
  readonly announcement?: string;
}

/** Tells whoever started this process: the `mudlark serve` that waits for it, or else the user. */
export async function reportReadiness(readiness: Readiness): Promise<void> {
  if (!process.connected) return printReadiness(readiness);
  await new Promise((resolve) => process.send?.(readiness, resolve));
}

export function printReadiness({ problems, announcement }: Readiness): void {
  problems.forEach((problem) => complain(problem));
  if (announcement) say(announcement);
}
