/* The originals that a ledger keeps inside itself. */
#include "store/tw-content.h"
#include "store/tw-history.h"
#include "store/tw-ledger-private.h"
#include "store/tw-seal.h"

static GBytes *
read_kept (TwDatabase *database, gint64 source_id)
{
  g_autoptr (TwQuery) source = tw_database_query (
      database, "SELECT kept, entry_id FROM source WHERE id = ? AND kept IS NOT NULL", "i", source_id);

  if (!tw_database_next (database, source))
    return NULL;

  g_autoptr (TwQuery) content = tw_content_get (database, tw_query_text (source, 0));
  if (content == NULL)
    return NULL;

  gconstpointer data = sqlite3_column_blob (content, 0);
  gsize size = (gsize)sqlite3_column_bytes (content, 0);
  GBytes *original = g_str_equal (tw_sha256_of (data, size).text, tw_query_text (source, 0))
                         ? tw_content_expand (data, size)
                         : NULL;
  if (original == NULL)
    tw_database_fail_as_damaged (database, _ ("entry %u cannot be read"),
                                 (guint)sqlite3_column_int64 (source, 1));
  return original;
}

GBytes *
tw_ledger_source_content (TwLedger *ledger, gint64 source_id, GError **error)
{
  g_autoptr (TwDatabase) database = tw_ledger_begin_reading (ledger);
  g_autoptr (GBytes) content = read_kept (database, source_id);

  return tw_database_check (database, error) ? g_steal_pointer (&content) : NULL;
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
