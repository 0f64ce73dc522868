#include "statements/tw-statement-words.h"

#include "fact/tw-typed.h"
#include "report/listing/tw-listings.h"
#include "widgets/tw-plain-words.h"

char *
tw_statement_dup_place (const TwStatement *statement)
{
  return g_strjoin ("/", statement->scheme->name, statement->party, tw_period_iso (statement->period).text,
                    NULL);
}

char *
tw_invoices_dup_title (const char *numbers)
{
  return g_strdup_printf (strstr (numbers, ", ") != NULL ? _ ("Invoices %s") : _ ("Invoice %s"), numbers);
}

char *
tw_statement_dup_title (const TwStatement *statement, const char *numbers)
{
  return numbers != NULL ? tw_invoices_dup_title (numbers)
                         : g_strdup (tw_statement_period_text (statement).text);
}

gboolean
tw_statement_has_verdict (const TwStatement *statement, TwVerdict verdict)
{
  TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
    if (comparison->verdict == verdict)
      return TRUE;

  return FALSE;
}

TwText
tw_statement_standing (const TwStatement *statement)
{
  gboolean is_apart = statement->verdict == TW_VERDICT_DIFFERS && statement->claim != TW_CLAIM_OPEN;
  g_autofree char *words =
      tw_sentence_dup (is_apart ? tw_claim_label (statement->claim) : tw_statement_label (statement));
  TwText standing;

  g_strlcpy (standing.text, words, sizeof standing.text);

  return standing;
}

char *
tw_contradiction_dup_title (const TwComparison *comparison)
{
  g_autofree char *invoices = tw_invoices_dup_title (comparison->invoice);
  g_autofree char *contradiction = tw_comparison_dup_contradiction (comparison);

  return g_strjoin (": ", invoices, contradiction, NULL);
}

char *
tw_contradiction_dup_advice (const TwComparison *comparison)
{
  const TwRow *row = &comparison->outranked->row;
  g_autofree char *whence = tw_row_is_typed (row)
                                ? g_strdup (_ ("The statement was typed in."))
                                : g_strdup_printf (_ ("The statement is from %s."), row->source->name);

  return g_strdup_printf (_ ("%s for %s. %s The invoice is used, so correct whichever is wrong in Records."),
                          _ (comparison->address.item->title),
                          tw_period_text (comparison->address.period).text, whence);
}
