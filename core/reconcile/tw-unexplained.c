/* What can still be said of a difference when no cause fits it. */

#include "base/tw-sentence.h"
#include "figure/tw-account.h"
#include "reconcile/tw-cause.h"

#define MOST_NAMED_LINES 3

static void
describe_size (const TwSuspect *suspect, GString *text)
{
  TwDecimal difference = suspect->comparison->difference;

  if (tw_figure_sign (suspect->computed) == 0
      || tw_figure_sign (suspect->stated) != tw_figure_sign (suspect->computed))
    return;

  TwFigure *hundredfold =
      tw_figure_constant (suspect->scratch, tw_decimal_shift (difference, 2), TW_UNIT_NONE);
  TwDecimal share =
      tw_decimal_round (tw_figure_get_value (tw_figure_divide (hundredfold, suspect->computed)), 2);

  if (tw_decimal_sign (share) != 0)
    tw_sentence_add_printf (text,
                            tw_decimal_sign (share) > 0 ? _ ("It is %s larger.") : _ ("It is %s smaller."),
                            tw_unit_text (TW_UNIT_PER_CENT, tw_decimal_abs (share)).text);
}

static void
name_lines (GString *text, const char *format, const GPtrArray *lines)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < lines->len && i < MOST_NAMED_LINES; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", tw_figure_get_address (lines->pdata[i])->part);
  if (lines->len > MOST_NAMED_LINES)
    g_string_append_printf (g_string_append_c (names, ' '), _ ("and %u more"), lines->len - MOST_NAMED_LINES);
  if (lines->len > 0)
    tw_sentence_add_printf (text, format, names->str);
}

/* Nothing is said of a statement that came without backing lines. */
static void
describe_lines (const TwSuspect *suspect, GString *text)
{
  g_autoptr (GPtrArray) siblings = tw_suspect_siblings (suspect);
  g_autoptr (GPtrArray) differing = g_ptr_array_new ();
  g_autoptr (GPtrArray) absent = g_ptr_array_new ();
  guint n_listed = 0;

  TW_FOR_EACH (TwFigure, line, suspect->lines.found)
    {
      const TwAddress *address = tw_figure_get_address (line);

      if (address == NULL || address->part == NULL || !(address->item->flags & TW_ITEM_BACKING_LINE))
        continue;
      if (tw_figure_get_stated (line) == NULL)
        g_ptr_array_add (absent, line);
      else
        n_listed++;
      TW_FOR_EACH (const TwComparison, sibling, siblings)
        if (sibling->computed == line && sibling->verdict == TW_VERDICT_DIFFERS)
          g_ptr_array_add (differing, line);
    }

  if (n_listed == 0)
    return;
  name_lines (text, _ ("These backing lines differ: %s."), differing);
  name_lines (text, _ ("These backing lines are absent: %s."), absent);
}

char *
tw_suspect_describe (const TwSuspect *suspect)
{
  g_autofree char *citation = tw_suspect_dup_citation (suspect, NULL);
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("The ledger's data gives %s%s. No usual mistake reproduces the stated %s."),
                   tw_figure_text (suspect->computed).text, citation, tw_figure_text (suspect->stated).text);
  if (suspect->comparison->address.item->unit != TW_UNIT_DATE)
    {
      describe_size (suspect, text);
      tw_suspect_describe_pricing (suspect, text);
      describe_lines (suspect, text);
    }

  return g_string_free (text, FALSE);
}
