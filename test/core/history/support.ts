import { createTestHub } from 'mudlark/testing';
import { onTestFinished } from 'vitest';

export async function startHub(home?: string) {
  const t = await createTestHub({ home });
  onTestFinished(() => t.close());

  /** What a command shows. */
  const run = async (line: string) => {
    const { messages } = t.frontend.focus;
    const before = messages.end;
    await t.enter(line);
    return messages.recent(messages.end - before).map(({ text }) => text);
  };
  /** The hits, without their numbers and times. */
  const search = async (query: string) =>
    (await run(`/search ${query}`)).flatMap(
      (line) => /^ *\d+\. \S+ \S+ (.*)/.exec(line)?.[1] ?? [],
    );
  return { ...t, run, search };
}

export function numbered(prefix: string, count: number) {
  return Array.from({ length: count }, (_, index) => `${prefix} ${index}`);
}
