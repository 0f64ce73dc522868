/* The originals that a ledger keeps inside itself. */
#include "store/tw-content.h"
#include "store/tw-history.h"
#include "store/tw-ledger-private.h"
#include "store/tw-seal.h"

/* Fewer digits than this are more likely to be a mistyped name. */
#define SHORTEST_HASH 4

static GBytes *
read_kept (TwDatabase *database, gint64 source_id)
{
  g_autoptr (TwQuery) source = tw_database_query (
      database, "SELECT kept, entry_id, sha256 FROM source WHERE id = ? AND kept IS NOT NULL", "i",
      source_id);

  if (!tw_database_next (database, source))
    return NULL;

  g_autoptr (TwQuery) content = tw_content_get (database, tw_query_text (source, 0));
  if (content == NULL)
    return NULL;

  gconstpointer data = sqlite3_column_blob (content, 0);
  g_autoptr (GBytes) original = tw_content_expand (data, (gsize)sqlite3_column_bytes (content, 0));
  if (original != NULL
      && g_str_equal (tw_sha256_of (g_bytes_get_data (original, NULL), g_bytes_get_size (original)).text,
                      tw_query_text (source, 2)))
    return g_steal_pointer (&original);

  tw_database_fail_as_damaged (database, _ ("entry %u cannot be read"),
                               (guint)sqlite3_column_int64 (source, 1));
  return NULL;
}

GBytes *
tw_ledger_source_content (TwLedger *ledger, gint64 source_id, GError **error)
{
  g_autoptr (TwDatabase) database = tw_ledger_begin_reading (ledger);
  g_autoptr (GBytes) content = read_kept (database, source_id);

  return tw_database_check (database, error) ? g_steal_pointer (&content) : NULL;
}

char *
tw_source_dup_file_name (const char *source_name)
{
  static const char *const workbook_endings[] = { ".xlsx", ".xlsm", ".xls", ".ods", NULL };
  g_autofree char *parent = g_path_get_dirname (source_name);
  g_autofree char *ending =
      strchr (parent, '.') != NULL ? g_ascii_strdown (strrchr (parent, '.'), -1) : g_strdup ("");

  return g_path_get_basename (g_strv_contains (workbook_endings, ending) ? parent : source_name);
}

/* How well a name fits a source. Only the best fits compete. */
typedef enum
{
  FIT_NONE,
  FIT_HASH,
  FIT_PART,
  FIT_WHOLE,
} Fit;

static Fit
fit_of (const TwEntrySource *source, const char *name)
{
  g_autofree char *file_name = tw_source_dup_file_name (source->name);
  g_autofree char *ending = g_strconcat ("/", name, NULL);
  g_autofree char *workbook = g_path_get_dirname (source->name);

  /* Rows that were typed have no file. */
  if (source->size == 0)
    return FIT_NONE;
  if (g_str_equal (source->name, name))
    return FIT_WHOLE;
  if (g_str_equal (file_name, name) || g_str_has_suffix (source->name, ending)
      || (g_str_equal (workbook, name) && g_str_has_suffix (workbook, file_name)))
    return FIT_PART;
  return strlen (name) >= SHORTEST_HASH && g_ascii_strncasecmp (source->sha256, name, strlen (name)) == 0
             ? FIT_HASH
             : FIT_NONE;
}

/* Adds a line to @choices for each different file that fits best, and gives the source to read. */
static const TwEntrySource *
find_best_fits (const GPtrArray *entries, const char *name, GPtrArray *choices)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  const TwEntrySource *found = NULL;

  for (Fit fit = FIT_WHOLE; fit > FIT_NONE && found == NULL; fit--)
    TW_FOR_EACH (const TwEntry, entry, entries)
      TW_FOR_EACH (const TwEntrySource, source, entry->sources)
        {
          if (fit_of (source, name) != fit)
            continue;
          if (g_hash_table_add (seen, (gpointer)source->sha256))
            g_ptr_array_add (choices, g_strdup_printf (_ ("%.12s is %s in entry %u"), source->sha256,
                                                       source->name, entry->number));
          if (found == NULL || source->is_kept)
            found = source;
        }
  return found;
}

GBytes *
tw_ledger_original (TwLedger *ledger, const char *name, guint last, GError **error)
{
  g_autoptr (GPtrArray) entries = tw_ledger_history_at (ledger, last, error);
  g_autoptr (GPtrArray) choices = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  if (entries == NULL)
    return NULL;

  /* A file that has a sheet's name is cited with "./" before it. */
  const TwEntrySource *source =
      find_best_fits (entries, g_str_has_prefix (name, "./") ? name + strlen ("./") : name, choices);
  g_autofree char *list = g_strjoinv ("\n", (GStrv)choices->pdata);

  if (source == NULL)
    tw_fail (error, TW_ERROR_USAGE,
             _ ("The ledger has no file called \"%s\"\n\"tallywatt history --sources\" lists them."), name);
  else if (choices->len > 1)
    tw_fail (error, TW_ERROR_USAGE, _ ("More than one file fits \"%s\"\nGive the start of its hash:\n%s"),
             name, list);
  else if (!source->is_kept)
    tw_fail (error, TW_ERROR_USAGE,
             _ ("%s was too large to keep\nThe ledger has its rows, and its SHA-256: %s."), source->name,
             source->sha256);
  else
    return tw_ledger_source_content (ledger, source->id, error);
  return NULL;
}

static const char *
encoding_of (const char *data, gsize size)
{
  if (size >= 2 && (memcmp (data, "\xff\xfe", 2) == 0 || memcmp (data, "\xfe\xff", 2) == 0))
    return "UTF-16";
  if (size >= 4 && (data[0] == '\0') != (data[1] == '\0') && (data[0] == '\0') == (data[2] == '\0')
      && (data[1] == '\0') == (data[3] == '\0'))
    return data[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
  if (memchr (data, '\0', size) != NULL)
    return NULL;
  return g_utf8_validate_len (data, size, NULL) ? "UTF-8" : "WINDOWS-1252";
}

/* NULL if it is not text. */
static char *
decode (GBytes *content)
{
  gsize size = 0;
  const char *data = g_bytes_get_data (content, &size);
  const char *encoding = size > 0 ? encoding_of (data, size) : NULL;

  return encoding != NULL ? g_convert (data, (gssize)size, "UTF-8", encoding, NULL, NULL, NULL) : NULL;
}

char *
tw_ledger_source_line (TwLedger *ledger, gint64 source_id, guint line, GError **error)
{
  g_autoptr (GBytes) content = tw_ledger_source_content (ledger, source_id, error);
  g_autofree char *text = content != NULL ? decode (content) : NULL;
  char *at = text;

  if (text == NULL || line == 0)
    return NULL;

  for (; line > 1 && *at != '\0'; line--)
    {
      at += strcspn (at, "\r\n");
      at += g_str_has_prefix (at, "\r\n") ? 2 : *at != '\0';
    }
  if (*at == '\0')
    return NULL;

  at[strcspn (at, "\r\n")] = '\0';
  return tw_printable (g_str_has_prefix (at, "\ufeff") ? at + strlen ("\ufeff") : at);
}
