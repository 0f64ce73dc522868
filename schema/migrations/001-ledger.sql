-- Format 1. A ledger's structure is checked against this text, so it can never change: add a migration.
-- Each sheet's table and views are made from its rows in sheet_column. See docs/file-format.md.

CREATE TABLE entry (
  id INTEGER PRIMARY KEY,  -- 1, 2, 3 and so on, with no gap
  time TEXT NOT NULL,      -- UTC
  kind TEXT NOT NULL,      -- import, record, undo or restore
  note TEXT,
  target INTEGER,          -- the entry that an undo withdraws or a restore brings back
  hash TEXT NOT NULL       -- the seal after this entry
) STRICT;

CREATE TABLE source (
  id INTEGER PRIMARY KEY,
  entry_id INTEGER NOT NULL,
  name TEXT NOT NULL,
  format TEXT NOT NULL,
  size INTEGER NOT NULL,
  sha256 TEXT NOT NULL,         -- of the original
  kept TEXT,                    -- the content that is the original, compressed with zstd
  added INTEGER NOT NULL,       -- how many of its rows did each thing
  repeated INTEGER NOT NULL,
  superseded INTEGER NOT NULL
) STRICT;

CREATE INDEX source_by_entry ON source (entry_id);

CREATE TABLE sheet_column (
  id INTEGER PRIMARY KEY,
  entry_id INTEGER NOT NULL,  -- the entry that first needed it
  sheet TEXT NOT NULL,
  name TEXT NOT NULL,
  is_key INTEGER NOT NULL,
  in_blocks INTEGER NOT NULL  -- whether the sheet's rows are in block, or in a table of their own
) STRICT;

CREATE TABLE block (
  id INTEGER PRIMARY KEY,
  entry_id INTEGER NOT NULL,
  source_id INTEGER NOT NULL,
  sheet TEXT NOT NULL,
  day TEXT,
  effect TEXT NOT NULL,   -- adds, repeats or supersedes
  layout TEXT NOT NULL,   -- JSON: for each column, its place in a row, or the text that all rows share
  content TEXT NOT NULL   -- the content that is the rows: a JSON array of [line, cell, ...]
) STRICT;

CREATE INDEX block_by_day ON block (sheet, day);

CREATE INDEX block_by_entry ON block (entry_id);

CREATE TABLE content (
  sha256 TEXT PRIMARY KEY,  -- of data
  data ANY NOT NULL         -- text for a block, a blob for a kept source
) STRICT;

CREATE VIEW standing_entry AS
SELECT * FROM entry
WHERE target IS NULL AND 'undo' IS NOT (
  SELECT later.kind FROM entry AS later WHERE later.target = entry.id ORDER BY later.id DESC LIMIT 1);
