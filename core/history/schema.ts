import type { Migrations } from '../storage/database.js';

export const MIGRATIONS: Migrations = [
  `
  CREATE TABLE conversations (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    account TEXT NOT NULL,
    name TEXT NOT NULL
  ) STRICT;

  -- Message ids start afresh in each run. Adding the run's base makes them rise for ever.
  CREATE TABLE blocks (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    conversation INTEGER NOT NULL,
    base INTEGER NOT NULL,
    lowest INTEGER NOT NULL,
    highest INTEGER NOT NULL,
    oldest INTEGER NOT NULL,
    newest INTEGER NOT NULL,
    strings TEXT NOT NULL,
    text TEXT NOT NULL,
    numbers TEXT NOT NULL
  ) STRICT;
  CREATE INDEX blocks_in_order ON blocks (conversation, lowest);
  CREATE INDEX blocks_by_age ON blocks (conversation, newest);

  -- Each block is either in words, under its id, or in unindexed.
  CREATE VIRTUAL TABLE words USING fts5 (
    text, senders, content = '', contentless_delete = 1, tokenize = 'ascii'
  );
  CREATE TABLE unindexed (block INTEGER PRIMARY KEY) STRICT;

  CREATE TABLE totals (highest INTEGER NOT NULL, bytes INTEGER NOT NULL) STRICT;
  INSERT INTO totals VALUES (0, 0);

  CREATE TRIGGER block_added AFTER INSERT ON blocks BEGIN
    INSERT INTO unindexed VALUES (new.id);
    UPDATE totals SET highest = max(highest, new.highest), bytes = bytes +
      octet_length(new.strings) + octet_length(new.text) + octet_length(new.numbers);
  END;
  CREATE TRIGGER block_removed AFTER DELETE ON blocks BEGIN
    DELETE FROM unindexed WHERE block = old.id;
    DELETE FROM words WHERE rowid = old.id;
    UPDATE totals SET bytes = bytes -
      octet_length(old.strings) - octet_length(old.text) - octet_length(old.numbers);
  END;
  `,
];
