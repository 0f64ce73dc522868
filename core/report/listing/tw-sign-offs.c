#include "report/listing/tw-sign-offs.h"

#include "base/tw-sentence.h"
#include "figure/tw-book-parts.h"
#include "store/tw-history.h"

#define MOST_NAMED_CHANGES 4

/* A sign-off holds only a fingerprint, so the entry that outdated it is found by halving the entries between.
 */
typedef struct
{
  TwStatement *statement;
  guint stood;            /* the latest entry after which it is known to have stood */
  guint fell;             /* the earliest after which it is known not to */
  gboolean is_confirmed;  /* that it stood after @stood */
  GPtrArray *signed_rows; /* of Row: the statement as it was signed */
} Trace;

typedef struct
{
  char *name;
  TwText stated, computed;
} Row;

static void
row_free (Row *row)
{
  g_free (row->name);
  g_free (row);
}

static GPtrArray *
rows_of (const TwStatement *statement)
{
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify)row_free);

  TW_FOR_EACH (const TwComparison, comparison, statement->whole)
    if (comparison->verdict != TW_VERDICT_NOT_INVOICED)
      {
        const TwItem *item = comparison->address.item;
        const TwValue *stated = &comparison->stated->value;
        Row *row = g_new (Row, 1);

        *row = (Row){ g_strjoin (" ", _ (item->title), comparison->address.part, NULL),
                      item->unit == TW_UNIT_DATE ? tw_date_text (stated->date)
                                                 : tw_unit_text (item->unit, stated->number),
                      tw_figure_text (comparison->computed) };
        if (!tw_figure_is_known (comparison->computed))
          g_strlcpy (row->computed.text, _ ("incomplete"), sizeof row->computed.text);
        g_ptr_array_add (rows, row);
      }

  return rows;
}

static const Row *
find_row (const GPtrArray *rows, const Row *like)
{
  TW_FOR_EACH (const Row, row, rows)
    if (g_str_equal (row->name, like->name))
      return row;

  return NULL;
}

static void
append_changes (GString *text, const GPtrArray *before, const GPtrArray *after)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new_with_free_func (g_free);

  TW_FOR_EACH (const Row, now, after)
    {
      const Row *was = find_row (before, now);

      if (was == NULL)
        g_ptr_array_add (changes,
                         g_strdup_printf (_ ("%s is now stated, as %s."), now->name, now->stated.text));
      if (was != NULL && !g_str_equal (was->stated.text, now->stated.text))
        g_ptr_array_add (changes, g_strdup_printf (_ ("%s, as stated, went from %s to %s."), now->name,
                                                   was->stated.text, now->stated.text));
      if (was != NULL && !g_str_equal (was->computed.text, now->computed.text))
        g_ptr_array_add (changes, g_strdup_printf (_ ("%s, as computed, went from %s to %s."), now->name,
                                                   was->computed.text, now->computed.text));
    }
  TW_FOR_EACH (const Row, was, before)
    if (find_row (after, was) == NULL)
      g_ptr_array_add (changes, g_strdup_printf (_ ("%s is no longer stated."), was->name));

  for (guint i = 0; i < changes->len && i < MOST_NAMED_CHANGES; i++)
    tw_sentence_add (text, changes->pdata[i]);
  if (changes->len > MOST_NAMED_CHANGES)
    tw_sentence_add_printf (text, _ ("Other changes: %u."), changes->len - MOST_NAMED_CHANGES);
}

static gboolean
stands_in (Trace *trace, const TwReconciliation *earlier)
{
  const TwStatement *now = trace->statement;
  const TwStatement *then = tw_reconciliation_statement (earlier, now->scheme->name, now->party, now->period);
  g_autofree char *fingerprint = then != NULL ? tw_statement_fingerprint (then) : NULL;

  if (then == NULL || g_ascii_strcasecmp (fingerprint, now->sign_off->fingerprint) != 0)
    return FALSE;

  if (trace->signed_rows == NULL)
    trace->signed_rows = rows_of (then);
  return TRUE;
}

static TwReconciliation *
reconcile_at (const TwBook *now, TwLedger *ledger, guint entry, TwDate as_of, GError **error)
{
  g_autoptr (TwFacts) facts = tw_ledger_read (ledger, entry, error);
  g_autoptr (TwBook) book = facts != NULL ? tw_book_new_again (now, facts, as_of, error) : NULL;

  return book != NULL ? tw_reconcile (book, NULL) : NULL;
}

/* The entry to read next for @trace, or 0 if it is done. */
static guint
next_probe (const Trace *trace)
{
  if (trace->stood >= trace->fell || (trace->is_confirmed && trace->stood + 1 == trace->fell))
    return 0;

  return trace->is_confirmed ? trace->stood + (trace->fell - trace->stood) / 2 : trace->stood;
}

/* Each reading of the ledger serves every trace that it bears on. */
static gboolean
narrow (GArray *traces, const TwBook *now, TwLedger *ledger, guint entry, GError **error)
{
  g_autoptr (TwReconciliation) earlier = reconcile_at (now, ledger, entry, tw_book_as_of (now), error);

  for (guint i = 0; earlier != NULL && i < traces->len; i++)
    {
      Trace *trace = &g_array_index (traces, Trace, i);

      if (entry < trace->stood || entry >= trace->fell)
        continue;
      if (stands_in (trace, earlier))
        {
          trace->stood = entry;
          trace->is_confirmed = TRUE;
        }
      else
        trace->fell = entry;
    }

  return earlier != NULL;
}

static void
name_entry (GString *text, const TwEntry *entry)
{
  g_autofree char *title = tw_entry_title (entry);
  g_autofree char *day = g_date_time_format (entry->time, "%F");
  g_autoptr (GString) what = g_string_new (title);

  if (entry->sources->len > 0)
    g_string_append_printf (what, ", %s%s", ((const TwEntrySource *)entry->sources->pdata[0])->name,
                            entry->sources->len > 1 ? ", …" : "");
  if (entry->author != NULL)
    g_string_append_printf (what, ", %s", entry->author);
  g_string_printf (text, _ ("Entry %u of %s changed them (%s)."), entry->number,
                   tw_date_text (tw_date_parse (day, -1)).text, what->str);
}

/* If it did not stand even at its own entry, then the days that have passed outdated it, or else the program.
 */
static gboolean
conclude (Trace *trace, TwReconciliation *reconciliation, TwLedger *ledger, const GPtrArray *history,
          GError **error)
{
  const TwSignOff *sign_off = trace->statement->sign_off;
  g_autoptr (GPtrArray) rows = rows_of (trace->statement);
  g_autoptr (GString) text = g_string_new (NULL);

  if (trace->is_confirmed)
    name_entry (text, history->pdata[trace->fell - 1]);
  else
    {
      g_autoptr (TwReconciliation) on_the_day =
          reconcile_at (reconciliation->book, ledger, sign_off->row.source->entry, sign_off->date, error);

      if (on_the_day == NULL)
        return FALSE;
      g_string_assign (text,
                       stands_in (trace, on_the_day)
                           ? _ ("No entry changed them: something dated after the sign-off now counts.")
                           : _ ("No later entry changed them: the sign-off was made on other data, or with "
                                "another version of Tallywatt."));
    }

  if (trace->signed_rows != NULL)
    append_changes (text, trace->signed_rows, rows);
  trace->statement->sign_off_change = tw_arena_text (reconciliation->arena, text->str, -1);

  return TRUE;
}

static void
trace_clear (Trace *trace)
{
  g_clear_pointer (&trace->signed_rows, g_ptr_array_unref);
}

gboolean
tw_trace_sign_offs (TwReconciliation *reconciliation, TwLedger *ledger, guint last, GError **error)
{
  g_autoptr (GArray) traces = g_array_new (FALSE, FALSE, sizeof (Trace));

  g_array_set_clear_func (traces, (GDestroyNotify)trace_clear);
  TW_FOR_EACH (TwStatement, statement, reconciliation->statements)
    if (statement->sign_off_outdated)
      g_array_append_vals (traces, &(Trace){ statement, statement->sign_off->row.source->entry }, 1);
  if (traces->len == 0)
    return TRUE;

  g_autoptr (GPtrArray) history = tw_ledger_history (ledger, error);

  if (history == NULL)
    return FALSE;

  for (guint i = 0; i < traces->len; i++)
    g_array_index (traces, Trace, i).fell = last > 0 ? MIN (last, history->len) : history->len;
  for (guint i = 0; i < traces->len; i++)
    {
      Trace *trace = &g_array_index (traces, Trace, i);

      while (next_probe (trace) != 0)
        if (!narrow (traces, reconciliation->book, ledger, next_probe (trace), error))
          return FALSE;
      if (!conclude (trace, reconciliation, ledger, history, error))
        return FALSE;
    }

  return TRUE;
}
