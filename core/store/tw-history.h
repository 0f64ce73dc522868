/* What has happened to a ledger: its entries, their sources, and what they replaced. */
#pragma once

#include "store/tw-draft.h"
#include "store/tw-replacement.h"

typedef struct
{
  gint64 id; /* as in TwSource */
  const char *name;
  const char *format;
  guint64 size;
  const char *sha256; /* in hexadecimal */
  gboolean is_kept;
  TwTally tally;
} TwEntrySource;

typedef struct
{
  guint number;
  GDateTime *time;    /* by the clock of the computer that wrote it */
  const char *kind;   /* "import", "record", "undo", or "restore" for the undoing of an undo */
  const char *note;   /* may be NULL */
  const char *author; /* as it was typed; NULL for an entry of format 1 */
  const char *hash;   /* the ledger's seal after this entry */
  guint target;       /* the entry that an undo withdraws or a restore brings back; else 0 */
  guint withdrawn_by; /* the later entry that cancels this one; 0 if it stands */
  GPtrArray *sources; /* of TwEntrySource */
  TwTally tally;      /* of all its sources */
} TwEntry;

/* Every TwEntry, oldest first. The array frees what it holds. */
GPtrArray *tw_ledger_history (TwLedger *ledger, GError **error);

/* The same, as it was after entry @last. */
GPtrArray *tw_ledger_history_at (TwLedger *ledger, guint last, GError **error);

/* "Import", "Record", "Undo of entry 3", translated. */
char *tw_entry_title (const TwEntry *entry);

/* What @entry superseded: the first @limit, as TwReplacement. The array frees what it holds. */
GPtrArray *tw_ledger_replacements (TwLedger *ledger, guint entry, guint limit, GError **error);

/* Adds an entry that withdraws @entry, and sets @new_entry to its number. The facts are then as if @entry
 * had never been made: rows that it superseded return, and rows that a later entry repeated stay. Undoing
 * an undo restores what that withdrew. Adds notes to @problems, which may be NULL, and a warning
 * of each kind of row that goes on counting. */
gboolean tw_ledger_undo (TwLedger *ledger, guint entry, const char *note, guint *new_entry,
                         GPtrArray *problems, GError **error);

/* The bytes of a source as it was imported. NULL without an error if they were not kept. */
GBytes *tw_ledger_source_content (TwLedger *ledger, gint64 source_id, GError **error);

/* The bytes of the kept file that @name names, among the entries up to @last: by its name, the end of its
 * path, or the start of its hash. It is an error if none does, or files with different content do. */
GBytes *tw_ledger_original (TwLedger *ledger, const char *name, guint last, GError **error);

/* The name of the file that a source came from, without its folder or worksheet. */
char *tw_source_dup_file_name (const char *source_name);

/* One line of a source, counting from 1, as printable UTF-8. NULL without an error if the source was not
 * kept, is not text, or has no such line. */
char *tw_ledger_source_line (TwLedger *ledger, gint64 source_id, guint line, GError **error);
