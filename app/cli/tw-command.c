#include "tw-command.h"

#include "base/tw-system.h"
#include "report/listing/tw-listings.h"
#include "schemes/tw-schemes.h"
#include "tw-progress.h"

#include <errno.h>
#include <stdio.h>

TwBook *
tw_call_open_book (const TwCall *call, GError **error)
{
  g_autoptr (TwLedger) ledger = tw_ledger_open (call->arguments[0], TW_LEDGER_READ, tw_catalogue (), error);
  g_autoptr (TwFacts) facts = ledger != NULL ? tw_ledger_read (ledger, call->entry, error) : NULL;

  return facts != NULL ? tw_book_new (facts, tw_schemes (), call->as_of, error) : NULL;
}

gboolean
tw_call_goes_to_terminal (const TwCall *call)
{
  return call->output == NULL && tw_is_terminal ();
}

gboolean
tw_call_write (const TwCall *call, GBytes *content, GError **error)
{
  gsize size;
  gconstpointer data = g_bytes_get_data (content, &size);

  tw_progress_stop ();
  if (call->output != NULL)
    return tw_output_save (call->output, content, error);
  if (size > 0 && tw_call_goes_to_terminal (call) && !g_utf8_validate_len (data, size, NULL))
    return tw_fail (error, TW_ERROR_USAGE, _ ("the result is not text\nName a file for it with -o."));
  if ((size > 0 && fwrite (data, 1, size, stdout) != size) || fflush (stdout) != 0)
    return tw_fail (error, TW_ERROR_FILE, _ ("cannot write the result: %s"), g_strerror (errno));

  return TRUE;
}

gboolean
tw_call_write_text (const TwCall *call, const char *text, GError **error)
{
  g_autoptr (GBytes) content = g_bytes_new_static (text, strlen (text));

  return tw_call_write (call, content, error);
}

TwTerminal
tw_call_terminal (const TwCall *call)
{
  TwTerminal terminal = { 0 };

  if (!tw_call_goes_to_terminal (call))
    return terminal;

  terminal.width = tw_terminal_width ();
  terminal.colour = g_getenv ("NO_COLOR") == NULL && g_log_writer_supports_color (fileno (stdout));

  return terminal;
}

gboolean
tw_call_write_table (const TwCall *call, const TwTable *table, GError **error)
{
  TwTerminal terminal = tw_call_terminal (call);
  g_autoptr (GBytes) content = tw_table_export (table, call->format, &terminal, error);

  return content != NULL && tw_call_write (call, content, error);
}

void
tw_note (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  tw_progress_stop ();
  for (guint i = 0; lines[i] != NULL; i++)
    {
      g_autofree char *line = tw_printable (lines[i]);

      (void)fprintf (stderr, "%s\n", line);
    }
}

gboolean
tw_call_write_summarised (const TwCall *call, const TwTable *table, const char *summary, GError **error)
{
  if (call->format != TW_FORMAT_TABLE)
    {
      if (!tw_call_write_table (call, table, error))
        return FALSE;
      tw_note ("%s", summary);
      return TRUE;
    }

  TwTerminal terminal = tw_call_terminal (call);
  g_autoptr (GBytes) rows = tw_table_export (table, call->format, &terminal, error);
  g_autoptr (GString) text = g_string_new (NULL);
  g_auto (GStrv) lines = g_strsplit (summary, "\n", -1);

  if (rows == NULL)
    return FALSE;
  if (tw_table_n_rows (table) > 0)
    g_string_append_c (
        g_string_append_len (text, g_bytes_get_data (rows, NULL), (gssize)g_bytes_get_size (rows)), '\n');
  for (guint i = 0; lines[i] != NULL; i++)
    {
      g_autofree char *line = tw_printable (lines[i]);

      g_string_append_printf (text, "%s\n", line);
    }
  return tw_call_write_text (call, text->str, error);
}

gboolean
tw_call_check_party (const TwBook *book, const char *party, GError **error)
{
  g_autofree char *code = party != NULL ? g_utf8_strup (party, -1) : NULL;

  if (code != NULL && tw_book_party (book, code) == NULL)
    return tw_fail (error, TW_ERROR_USAGE, _ ("the ledger has no party called \"%s\""), party);
  return TRUE;
}

void
tw_note_book (const TwBook *book)
{
  TW_FOR_EACH (const char, note, tw_book_notes (book))
    tw_note ("%s", note);
}

void
tw_note_gaps (const GPtrArray *findings)
{
  TW_FOR_EACH (const TwFinding, finding, findings)
    if (finding->is_gap)
      tw_note ("%s", finding->detail);
}

TwExit
tw_call_write_findings (const TwCall *call, TwBook *book, const char *topic, GError **error)
{
  g_autoptr (GPtrArray) findings = tw_book_findings (book, topic);
  g_autoptr (GPtrArray) results = g_ptr_array_new ();

  TW_FOR_EACH (TwFinding, finding, findings)
    if (!finding->is_gap)
      g_ptr_array_add (results, finding);

  g_autoptr (TwTable) table = tw_list_findings (results);

  if (!tw_facts_check (tw_book_facts (book), error) || !tw_call_write_table (call, table, error))
    return TW_EXIT_FAILED;

  tw_note_gaps (findings);
  if (findings->len == 0)
    tw_note (_ ("The ledger's facts show nothing to report."));
  TW_FOR_EACH (const TwFinding, finding, findings)
    if (finding->is_breach)
      return TW_EXIT_FINDING;

  return TW_EXIT_WELL;
}
