/* A reconciliation as tables and as a summary. */

#include "base/tw-sentence.h"
#include "figure/tw-account.h"
#include "report/listing/tw-listings.h"

/* A pattern of one rate with more rows than this is shown by its first statement. */
#define MOST_REPEATED_ROWS 3

/* The stated and the computed amount come just before their difference. */
static TwFigure *
explain_difference (TwWorking *working, const TwTable *table, guint row, guint column)
{
  return tw_figure_difference (tw_table_cell (table, row, column - 2)->figure,
                               tw_table_cell (table, row, column - 1)->figure);
}

#define AMOUNT_COLUMNS                                                                                       \
  { "stated", N_ ("Stated") }, { "computed", N_ ("Computed") },                                              \
      { "difference", N_ ("Difference"), .explain = explain_difference },                                    \
  {                                                                                                          \
    "status", N_ ("Status")                                                                                  \
  }
#define CLAIM_COLUMNS                                                                                        \
  { "invoice", N_ ("Invoice") }, { "claim", N_ ("Claim") }

static TwTone
tone_of (TwVerdict verdict, TwClaimStatus claim, gboolean is_contradicted)
{
  if (verdict != TW_VERDICT_DIFFERS)
    return verdict >= TW_VERDICT_NOT_INVOICED || is_contradicted ? TW_TONE_DOUBT : TW_TONE_GOOD;
  if (claim == TW_CLAIM_OPEN)
    return TW_TONE_BAD;

  return claim == TW_CLAIM_TO_CONFIRM || is_contradicted ? TW_TONE_DOUBT : TW_TONE_PLAIN;
}

TwTone
tw_comparison_tone (const TwComparison *comparison)
{
  return tone_of (comparison->verdict, comparison->claim, comparison->outranked != NULL);
}

TwTone
tw_statement_tone (const TwStatement *statement)
{
  return tone_of (statement->verdict, statement->claim, tw_statement_is_contradicted (statement));
}

static gboolean
would_agree (TwVerdict verdict, gboolean is_contradicted)
{
  return verdict <= TW_VERDICT_ROUNDING && is_contradicted;
}

static const char *
label_of (TwVerdict verdict, gboolean is_contradicted)
{
  return would_agree (verdict, is_contradicted) ? _ ("two amounts stated") : tw_verdict_label (verdict);
}

const char *
tw_comparison_label (const TwComparison *comparison)
{
  return label_of (comparison->verdict, comparison->outranked != NULL);
}

const char *
tw_statement_label (const TwStatement *statement)
{
  return label_of (statement->verdict, tw_statement_is_contradicted (statement));
}

static TwText
stated_text (const TwStated *stated, const TwItem *item)
{
  return item->unit == TW_UNIT_DATE ? tw_date_text (stated->value.date)
                                    : tw_unit_text (item->unit, stated->value.number);
}

char *
tw_comparison_dup_contradiction (const TwComparison *comparison)
{
  const TwItem *item = comparison->address.item;

  if (comparison->outranked == NULL)
    return NULL;

  return g_strdup_printf (_ ("%s was invoiced, but a statement says %s."),
                          stated_text (comparison->stated, item).text,
                          stated_text (comparison->outranked, item).text);
}

TwFigure *
tw_figure_difference (TwFigure *stated, TwFigure *computed)
{
  if (stated == NULL || tw_figure_get_unit (stated) == TW_UNIT_DATE)
    return computed;

  return tw_figure_cite (tw_figure_minus (stated, computed), NULL, N_ ("Stated less computed"));
}

/* Stated, computed and their difference. */
static void
add_amounts (TwTable *table, const TwComparison *comparison, gboolean opens_stated)
{
  if (comparison == NULL)
    {
      for (int i = 0; i < 3; i++)
        tw_table_add_text (table, NULL);
      return;
    }

  const TwItem *item = comparison->address.item;
  const TwStated *stated = comparison->stated;
  TwTableCell *cell = item->unit == TW_UNIT_DATE
                          ? tw_table_add_date (table, stated->value.date)
                          : tw_table_add_number (table, stated->value.number, item->unit);

  if (opens_stated && comparison->verdict != TW_VERDICT_NOT_INVOICED)
    cell->figure = tw_figure_stated (tw_figure_get_working (comparison->computed), stated, item);
  tw_table_add_figure (table, comparison->computed);
  tw_table_add_number (table, comparison->difference, item->unit == TW_UNIT_DATE ? TW_UNIT_DAYS : item->unit);
}

/* People are told what it comes to first, and their own words last. */
static void
add_detail (TwTable *table, const TwComparison *comparison, const char *warning)
{
  if (comparison->detail == NULL && comparison->outranked == NULL && comparison->mark == NULL
      && comparison->note == NULL && warning == NULL)
    {
      tw_table_add_text (table, NULL);
      return;
    }

  g_autofree char *outcome = tw_comparison_dup_outcome (comparison);
  g_autofree char *contradiction = tw_comparison_dup_contradiction (comparison);
  g_autoptr (GString) detail = g_string_new (comparison->detail);
  g_autoptr (GString) label = g_string_new (outcome);

  tw_sentence_add (detail, contradiction);
  tw_sentence_add (label, comparison->detail);
  tw_sentence_add (label, contradiction);
  tw_sentence_add (label, warning);
  if (g_strcmp0 (comparison->mark, "queried") == 0)
    tw_sentence_add (label, _ ("Queried."));
  else if (comparison->mark != NULL && comparison->claim < TW_CLAIM_ACCEPTED)
    tw_sentence_add (label, _ ("Accepted."));
  if (comparison->note != NULL)
    tw_sentence_add_printf (label, _ ("Note: %s"), comparison->note);

  tw_table_add_name (table, detail->len > 0 ? detail->str : NULL, label->str);
}

static void
add_comparison (TwTable *table, const TwStatement *statement, const char *period,
                const TwComparison *comparison, gboolean opens_stated)
{
  /* A total that builds on stated amounts agrees even where they are wrong. */
  gboolean is_beneath_error = comparison->verdict <= TW_VERDICT_ROUNDING && comparison->outranked == NULL
                              && statement->claim >= TW_CLAIM_TO_CONFIRM;
  gboolean misleads = is_beneath_error && (comparison->address.item->flags & TW_ITEM_HEADLINE);

  tw_table_add_row (table, comparison);
  tw_table_add_address (table, &comparison->address, period);
  add_amounts (table, comparison, opens_stated);
  tw_table_add_name (table, tw_verdict_name (comparison->verdict), tw_comparison_label (comparison))->tone =
      is_beneath_error ? TW_TONE_PLAIN : tw_comparison_tone (comparison);
  tw_table_add_name (table, tw_cause_name (comparison->cause), tw_cause_label (comparison->cause));
  add_detail (table, comparison,
              misleads ? _ ("This does not clear the statement: another of its amounts differs.") : NULL);
  tw_table_add_text (table, comparison->invoice);
  tw_table_add_name (table, tw_claim_name (comparison->claim), tw_claim_label (comparison->claim));
}

static gboolean
is_told_once (const TwPattern *pattern)
{
  TwCause cause = ((const TwComparison *)pattern->comparisons->pdata[0])->cause;

  return pattern->comparisons->len > MOST_REPEATED_ROWS && cause == TW_CAUSE_OTHER_RATE;
}

static gboolean
is_repeat (const TwComparison *comparison)
{
  const TwPattern *pattern = comparison->pattern;

  return pattern != NULL && is_told_once (pattern)
         && !tw_address_same_statement (&comparison->address,
                                        &((const TwComparison *)pattern->comparisons->pdata[0])->address);
}

static TwTable *
list_comparisons (const GPtrArray *statements, gboolean everything, gboolean is_for_printing)
{
  static const TwTableColumn columns[] = {
    TW_STATEMENT_COLUMNS, { "item", N_ ("Item") },   { "part", N_ ("Part") },
    AMOUNT_COLUMNS,       { "cause", N_ ("Cause") }, { "detail", N_ ("Detail"), .is_sentence = TRUE },
    CLAIM_COLUMNS,
  };
  TwTable *table = tw_table_new (_ ("Reconciliation"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwStatement, statement, statements)
    {
      TwText period = tw_statement_period_text (statement);
      gboolean has_repeat = FALSE;

      TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
        {
          gboolean is_told =
              is_for_printing
              && (is_repeat (comparison) || (has_repeat && comparison->cause == TW_CAUSE_FOLLOWS));

          has_repeat = has_repeat || is_told;
          if (everything || comparison->outranked != NULL
              || (comparison->verdict >= TW_VERDICT_NOT_INVOICED && !is_told))
            add_comparison (table, statement, period.text, comparison, !is_for_printing);
        }
    }

  return table;
}

TwTable *
tw_list_comparisons (const GPtrArray *statements, gboolean everything)
{
  return list_comparisons (statements, everything, FALSE);
}

TwTable *
tw_list_reconciliation (const TwReconciliation *reconciliation, gboolean everything)
{
  return list_comparisons (reconciliation->statements, everything, TRUE);
}

static void
add_outcome (TwTable *table, const TwStatement *statement)
{
  g_autofree char *outcome = tw_statement_dup_outcome (statement);
  g_autoptr (GString) text = g_string_new (outcome);

  TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
    {
      g_autofree char *contradiction = tw_comparison_dup_contradiction (comparison);

      tw_sentence_add (text, contradiction);
    }
  tw_table_add_text (table, text->len > 0 ? text->str : NULL);
}

TwTable *
tw_list_statements (const GPtrArray *statements)
{
  static const TwTableColumn columns[] = {
    TW_STATEMENT_COLUMNS,
    AMOUNT_COLUMNS,
    { "signed_by", N_ ("Signed off by") },
    { "sign_off", N_ ("Sign-off") },
    CLAIM_COLUMNS,
    { "outcome", N_ ("Outcome"), .is_sentence = TRUE },
  };
  TwTable *table = tw_table_new (_ ("Statements"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwStatement, statement, statements)
    {
      tw_table_add_row (table, statement);
      tw_table_add_text (table, statement->scheme->name);
      tw_table_add_text (table, statement->party);
      tw_table_add_name (table, tw_period_iso (statement->period).text,
                         tw_statement_period_text (statement).text);
      add_amounts (table, statement->headline, TRUE);
      tw_table_add_name (table, tw_verdict_name (statement->verdict), tw_statement_label (statement))->tone =
          tw_statement_tone (statement);
      tw_table_add_text (table, statement->sign_off != NULL ? statement->sign_off->signed_by : NULL);
      if (statement->sign_off == NULL)
        tw_table_add_text (table, NULL);
      else if (statement->sign_off_outdated)
        tw_table_add_name (table, "outdated", _ ("outdated"))->tone = TW_TONE_DOUBT;
      else
        tw_table_add_name (table, "current", _ ("current"))->tone = TW_TONE_GOOD;
      tw_table_add_text (table, statement->invoice);
      tw_table_add_name (table, tw_claim_name (statement->claim), tw_claim_label (statement->claim));
      add_outcome (table, statement);
    }

  return table;
}

const char *
tw_statements_caveat (const GPtrArray *statements)
{
  TW_FOR_EACH (const TwStatement, statement, statements)
    TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
      if (comparison->claim == TW_CLAIM_OPEN && tw_decimal_sign (comparison->loss) != 0
          && tw_figure_get_status (comparison->computed) == TW_STATUS_PROVISIONAL)
        return _ ("Some or all of that rests on provisional figures.");

  return NULL;
}

static void
summarise_claims (const TwSummary *summary, GString *text)
{
  static const char *const formats[TW_N_CLAIMS] = {
    [TW_CLAIM_SETTLED] = N_ ("Settled since: %s that was owed to the supplier, %s that was owed by it."),
    [TW_CLAIM_ACCEPTED] = N_ ("Accepted: %s against the supplier, %s in its favour."),
    [TW_CLAIM_TO_CONFIRM] = N_ ("To confirm, and not claimed: %s against the supplier, %s in its favour."),
    [TW_CLAIM_OPEN] = N_ ("At stake, counting each mistake once: %s owed to the supplier, %s owed by it."),
  };

  for (TwClaimStatus claim = TW_CLAIM_OPEN; claim > TW_CLAIM_NONE; claim--)
    {
      TwDecimal to = summary->totals.owed_to_supplier[claim], by = summary->totals.owed_by_supplier[claim];

      if (tw_decimal_sign (to) != 0 || tw_decimal_sign (by) != 0)
        g_string_append_printf (g_string_append_c (text, '\n'), _ (formats[claim]),
                                tw_decimal_pounds (to).text, tw_decimal_pounds (by).text);
      else if (claim == TW_CLAIM_OPEN && summary->counts[TW_VERDICT_DIFFERS] > 0)
        g_string_append_printf (text, "\n%s", _ ("No money is at stake in an open difference."));
      if (claim == TW_CLAIM_OPEN)
        tw_sentence_add (text, summary->caveat);
    }
}

static void
summarise_pattern (const TwPattern *pattern, GString *text)
{
  const TwComparison *first = pattern->comparisons->pdata[0];

  g_string_append_printf (text, "\n%s, %s", first->address.party, pattern->finding);
  tw_sentence_add (text, pattern->question);
  if (pattern->answer != NULL)
    {
      const TwRow *row = pattern->answer->rows->pdata[0];
      g_autoptr (GString) cells = g_string_new (NULL);
      TwText scratch;

      for (const TwColumn *column = row->sheet->columns; column < row->sheet->columns + row->sheet->n_columns;
           column++)
        if (!tw_cell_is_empty (row, column) && !(column->flags & TW_COLUMN_DERIVED))
          g_string_append_printf (cells, "%s%s %s", cells->len > 0 ? ", " : "", column->name,
                                  tw_cell_text (row, column, &scratch));
      tw_sentence_add_printf (text, _ ("A row of the %s sheet would record it: %s."), row->sheet->name,
                              cells->str);
    }
  if (is_told_once (pattern))
    tw_sentence_add (text, _ ("--all lists each of them."));
}

static void
summarise_sign_off (const TwStatement *statement, GString *text)
{
  g_string_append_printf (g_string_append_c (text, '\n'),
                          _ ("%s, %s: the figures have changed since %s signed them off on %s."),
                          statement->party, tw_statement_period_text (statement).text,
                          statement->sign_off->signed_by, tw_date_text (statement->sign_off->date).text);
  tw_sentence_add (text, statement->sign_off_change);
}

TwSummary
tw_summary_new (void)
{
  g_autoptr (GPtrArray) none = g_ptr_array_new ();

  return (TwSummary){ .totals = tw_claim_totals (none),
                      .patterns = g_string_new (NULL),
                      .sign_offs = g_string_new (NULL) };
}

void
tw_summary_clear (TwSummary *summary)
{
  g_string_free (summary->patterns, TRUE);
  g_string_free (summary->sign_offs, TRUE);
}

void
tw_summary_add (TwSummary *summary, const TwReconciliation *reconciliation)
{
  TwClaimTotals more = tw_claim_totals (reconciliation->statements);
  TwDecimal *to = summary->totals.owed_to_supplier, *by = summary->totals.owed_by_supplier;

  if (summary->caveat == NULL)
    summary->caveat = tw_statements_caveat (reconciliation->statements);
  summary->n_statements += reconciliation->statements->len;
  summary->n_rows += reconciliation->comparisons->len;
  TW_FOR_EACH (const TwComparison, comparison, reconciliation->comparisons)
    if (would_agree (comparison->verdict, comparison->outranked != NULL))
      summary->n_contradicted++;
    else
      summary->counts[comparison->verdict]++;
  for (TwClaimStatus claim = TW_CLAIM_NONE; claim < TW_N_CLAIMS; claim++)
    {
      to[claim] = tw_decimal_add (to[claim], more.owed_to_supplier[claim]);
      by[claim] = tw_decimal_add (by[claim], more.owed_by_supplier[claim]);
    }

  TW_FOR_EACH (const TwPattern, pattern, reconciliation->patterns)
    summarise_pattern (pattern, summary->patterns);
  TW_FOR_EACH (const TwStatement, statement, reconciliation->statements)
    if (statement->sign_off_outdated)
      summarise_sign_off (statement, summary->sign_offs);
}

static void
add_count (GString *counts, const char *label, guint count)
{
  if (count > 0)
    g_string_append_printf (counts, "%s%s: %u", counts->len > 0 ? ", " : "", label, count);
}

char *
tw_summary_dup_text (const TwSummary *summary)
{
  if (summary->n_rows == 0)
    return g_strdup (_ ("There are no statements to check. Import them as a statements sheet."));

  g_autoptr (GString) counts = g_string_new (NULL);
  GString *text = g_string_new (NULL);

  for (TwVerdict verdict = TW_VERDICT_AGREES; verdict < TW_N_VERDICTS; verdict++)
    add_count (counts, tw_verdict_label (verdict), summary->counts[verdict]);
  add_count (counts, label_of (TW_VERDICT_AGREES, TRUE), summary->n_contradicted);
  g_string_append_printf (text, _ ("Statements: %u. Rows: %u"), summary->n_statements, summary->n_rows);
  g_string_append_printf (text, " (%s).", counts->str);
  summarise_claims (summary, text);
  g_string_append (text, summary->patterns->str);
  g_string_append (text, summary->sign_offs->str);

  return g_string_free (text, FALSE);
}
