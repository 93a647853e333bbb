import { createRequire } from 'node:module';
import type BetterSqlite3 from 'better-sqlite3';

// `import` would first scan the package for its exports, at every start.
export const Sqlite = createRequire(import.meta.url)('better-sqlite3') as typeof BetterSqlite3;
