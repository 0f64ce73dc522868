/* A list of invoices, or of statements' totals. */
#include "fact/tw-common-sheets.h"
#include "intake/proposal/tw-proposer.h"

#define NUMBER "number"
#define PERIOD "period"
#define PERIOD_END "period-end"
#define ISSUED "issued"
#define DUE "due"

#define START_WORDS                                                                                          \
  "supply|supplied|settlement|sett|period|week|commencing|beginning|start|starting|from|w "                  \
  "c|wc|consumption|trading|delivery|covering|covers|for|day|levy|charge|demand|usage|month|quarter"
#define END_WORDS "end|ending|ended|ends|to|w e|we|until"
#define DUE_WORDS "due|pay by|payable|payment date|payment day|collection|collected|dd|deadline"
#define ISSUED_WORDS                                                                                         \
  "invoice|inv|invoiced|issued|issue|raised|billed|bill|statement|document|doc|tax point|dated|notice"

/* The longest that an invoice is likely to follow its day of supply. */
#define MOST_DAYS_TO_INVOICE 11

static TwColumns
likely_amounts (const TwProposer *proposer)
{
  TwColumns set = tw_money_columns (proposer) != 0
                      ? tw_money_columns (proposer)
                      : tw_possible_amounts (proposer) & ~tw_invoice_number_columns (proposer);

  return tw_columns_distinct (proposer, set);
}

static TwColumns
date_columns (const TwProposer *proposer)
{
  const TwSpecimen *specimen = proposer->specimen;
  TwColumns set = tw_free_columns (proposer, TW_CELLS_DATES);
  TwColumns words = tw_free_columns (proposer, TW_CELLS_WORDS);

  TW_FOR_EACH_COLUMN (i, words)
    if (tw_specimen_cell_day (&specimen->columns[i].cells[0]) != TW_DATE_NONE
        && tw_specimen_cell_day (&specimen->columns[i].cells[specimen->n_rows / 2]) != TW_DATE_NONE)
      set |= TW_COLUMN_BIT (i);
  return set & ~tw_columns_headed (proposer, set, "paid|cleared|received|entered|approved|posted");
}

/* The best that any column of dates and any of amounts give, and the dates that give it. */
static TwFit
best_fit (const TwProposer *proposer, const TwVocabulary *scheme, TwColumns dates, TwColumns amounts,
          TwColumns *fitting)
{
  const TwSpecimenColumn *columns = proposer->specimen->columns;
  TwFit best = TW_FIT_UNKNOWN;

  *fitting = 0;
  TW_FOR_EACH_COLUMN (day, dates)
    TW_FOR_EACH_COLUMN (amount, amounts)
      {
        TwFit fit = tw_evidence_fit_amounts (
            proposer->evidence, tw_series_of (proposer, &columns[day], &columns[amount], NULL), scheme);

        *fitting = (fit > best ? 0 : *fitting) | (fit >= best ? TW_COLUMN_BIT (day) : 0);
        best = MAX (best, fit);
      }
  return best;
}

static gboolean
covers_some (const TwProposer *proposer, const TwVocabulary *scheme, TwColumns dates)
{
  TW_FOR_EACH_COLUMN (i, dates)
    {
      const TwSpecimenCell *cell = proposer->specimen->columns[i].cells;

      if (tw_scheme_covers (scheme, tw_specimen_cell_day (cell)))
        return TRUE;
    }
  return FALSE;
}

/* What its rows, its items or its sizes show; failing those, the only scheme that its payee or dates allow.
 */
static const TwVocabulary *
guess_scheme (const TwProposer *proposer, const GPtrArray *schemes)
{
  TwColumns kinds =
      tw_scheme_columns (proposer) | tw_item_columns (proposer) | tw_invoice_number_columns (proposer);
  TwColumns dates = date_columns (proposer), fitting;
  const TwVocabulary *best = NULL;
  int best_score = 0;
  gboolean names_items;

  TW_FOR_EACH_COLUMN (i, kinds)
    if ((best = tw_scheme_named_by (proposer->catalogue, proposer->specimen->columns[i].cells[0].words))
        != NULL)
      return best;
  if ((best = tw_scheme_of_items (proposer, &names_items)) != NULL)
    return best;

  TW_FOR_EACH (const TwVocabulary, scheme, schemes)
    {
      TwFit fit = best_fit (proposer, scheme, dates, likely_amounts (proposer), &fitting);
      int score = fit >= TW_FIT_NEAR
                      ? (int)fit
                      : covers_some (proposer, scheme, dates)
                            && (tw_evidence_has_scheme (proposer->evidence, scheme)
                                || tw_words_hold (proposer->specimen->surroundings, scheme->clues->payees));

      best = score > best_score ? scheme : score == best_score ? NULL : best;
      best_score = MAX (best_score, score);
    }
  return best;
}

/* An invoice is not dated at a weekend, and a statement's period starts on its own day. */
static gboolean
looks_like_periods (const TwSpecimen *specimen, guint index, const TwVocabulary *scheme)
{
  guint n_weekend = 0, n_starts = 0, n_dated = 0;

  for (const TwSpecimenCell *cell = specimen->columns[index].cells;
       cell < specimen->columns[index].cells + specimen->n_rows; cell++)
    if (cell->date != TW_DATE_NONE)
      {
        n_dated++;
        n_weekend += tw_date_weekday (cell->date) >= G_DATE_SATURDAY;
        n_starts += tw_scheme_period_start (scheme, cell->date) == cell->date;
      }
  return scheme->clues->period_start != NULL ? n_dated > 0 && n_starts == n_dated : n_weekend > 0;
}

static TwColumns
likely_periods (const TwProposer *proposer, const TwVocabulary *scheme, TwColumns dates)
{
  TwColumns fitting, shaped = 0;
  TwColumns named = tw_columns_headed (proposer, dates, START_WORDS);

  if (tw_columns_count (named) > 1)
    named = tw_columns_prefer (proposer, named, "supply|settlement|start|starting|from|commencing|beginning");
  if (tw_columns_count (named) == 1)
    return named;
  if (best_fit (proposer, scheme, dates, likely_amounts (proposer), &fitting) == TW_FIT_CLOSE
      && tw_columns_count (fitting) == 1)
    return fitting;

  dates &= ~tw_columns_headed (proposer, dates, ISSUED_WORDS);
  TW_FOR_EACH_COLUMN (i, dates)
    if (looks_like_periods (proposer->specimen, i, scheme)
        || proposer->specimen->columns[i].holds == TW_CELLS_WORDS)
      shaped |= TW_COLUMN_BIT (i);
  return shaped;
}

static gboolean
find_period (TwProposer *proposer, const TwVocabulary *scheme)
{
  TwColumns all = date_columns (proposer);
  TwColumns dates = all & ~tw_columns_headed (proposer, all, DUE_WORDS);
  TwColumns ends = scheme->clues->period_start != NULL
                       ? tw_columns_headed (proposer, dates, END_WORDS)
                             & ~tw_columns_headed (proposer, dates, "from|start")
                       : 0;
  TwColumns likely = likely_periods (proposer, scheme, dates & ~ends);

  if (likely == 0 && tw_columns_with_role (proposer, PERIOD) == 0)
    tw_give_role_once (proposer, ends, PERIOD_END);
  if (tw_columns_with_role (proposer, PERIOD_END) != 0)
    return TRUE;
  if (dates != 0 && tw_columns_headed (proposer, dates, ISSUED_WORDS) == dates && likely == 0
      && tw_columns_with_role (proposer, PERIOD) == 0)
    all = 0;
  return tw_need_role (proposer, PERIOD, likely, all,
                       _ ("Which column holds the day, or the first day, that each amount is for?"));
}

/* A date with no telling heading is the invoice's if it closely follows the period. */
static void
find_invoice_dates (TwProposer *proposer, const TwSpecimenColumn *periods)
{
  TwColumns dates = date_columns (proposer) & tw_free_columns (proposer, TW_CELLS_DATES);
  TwColumns others;

  tw_give_role_once (
      proposer, tw_columns_prefer (proposer, tw_columns_headed (proposer, dates, DUE_WORDS), "due"), DUE);
  dates &= ~tw_columns_headed (proposer, dates, DUE_WORDS "|" END_WORDS);
  tw_give_role_once (proposer, tw_columns_headed (proposer, dates, ISSUED_WORDS), ISSUED);

  others = dates & tw_free_columns (proposer, TW_CELLS_DATES);
  TW_FOR_EACH_COLUMN (i, others)
    {
      TwDate lag = proposer->specimen->columns[i].cells[0].date - tw_specimen_cell_day (periods->cells);

      if (lag > 0 && lag <= MOST_DAYS_TO_INVOICE)
        tw_give_role_once (proposer, TW_COLUMN_BIT (i), ISSUED);
    }
}

static void
offer_roles (TwProposer *proposer, const TwVocabulary *scheme, gboolean has_numbers)
{
  if (has_numbers)
    tw_offer_role (proposer, NUMBER, _ ("Invoice number"));
  if (has_numbers || scheme->clues->issued_item != NULL)
    {
      tw_offer_role (proposer, ISSUED, _ ("Invoice date"));
      tw_offer_role (proposer, DUE, _ ("Due date"));
    }
  tw_offer_role (proposer, PERIOD,
                 scheme->clues->period_start != NULL ? _ ("First day of the period") : _ ("Day of supply"));
  if (scheme->clues->period_start != NULL)
    tw_offer_role (proposer, PERIOD_END, _ ("Last day of the period"));
  tw_offer_role (proposer, TW_ROLE_AMOUNT, _ ("Amount"));
  tw_offer_role (proposer, TW_ROLE_ITEM, _ ("What it is for"));
  tw_offer_role (proposer, TW_ROLE_SCHEME, _ ("Scheme"));
  tw_offer_role (proposer, TW_ROLE_PARTY, _ ("Supplier"));
  tw_offer_items (proposer, proposer->role_offers, scheme);
}

/* Gives each column that names an item that role. Returns all the columns that have such a role. */
static TwColumns
find_item_amounts (TwProposer *proposer, const TwVocabulary *scheme)
{
  TwColumns numbers = tw_free_columns (proposer, TW_CELLS_NUMBERS);
  TwColumns found = 0;

  numbers &= ~tw_columns_headed (proposer, numbers, TW_NOT_BILLED_WORDS);
  for (const TwItem *item = scheme->items; item < scheme->items + scheme->n_items; item++)
    {
      TwColumns naming = 0;

      TW_FOR_EACH_COLUMN (i, numbers)
        {
          const TwSpecimenColumn *column = &proposer->specimen->columns[i];
          const TwVocabulary *named = tw_scheme_named_by (proposer->catalogue, column->words);

          if (!column->names_ratio && tw_item_named_by (scheme, column->words) == item
              && (named == NULL || named == scheme))
            naming |= TW_COLUMN_BIT (i);
        }
      if (naming != 0 && tw_columns_with_role (proposer, TW_ROLE_AMOUNT) == 0)
        tw_need_role (proposer, item->name, tw_columns_distinct (proposer, naming), naming,
                      _ ("Which of these columns is meant?"));
      found |= tw_columns_with_role (proposer, item->name);
    }
  return found;
}

static gboolean
is_all_negative (const GArray *series)
{
  guint n_negative = 0;

  for (guint i = 0; i < series->len; i++)
    n_negative += tw_decimal_sign (g_array_index (series, TwDated, i).value) < 0;
  return n_negative * 4 > series->len * 3;
}

/* Accounts show what is owed with a minus. The usual item is never negative, so for it that is certain. */
static gboolean
add_sign_rule (TwProposer *proposer, const GArray *series, gboolean is_usual)
{
  GPtrArray *offers = tw_arena_array (proposer->arena);

  if (!is_all_negative (series))
    return FALSE;
  tw_offers_add (offers, proposer->arena, "reversed", _ ("No, drop the minus"));
  tw_offers_add (offers, proposer->arena, "written", _ ("Yes, they are negative"));
  if (g_strcmp0 (tw_decide (proposer, "sign", _ ("Credits"), offers, is_usual ? "reversed" : NULL,
                            _ ("The amounts have a minus. Are they negative on the statements too?")),
                 "reversed")
      != 0)
    return FALSE;
  tw_add_rule (proposer, (TwMappingRule){ .column = "value", .rule = TW_RULE_REVERSED });
  return TRUE;
}

static void
show_amounts (TwProposer *proposer, GArray *series, const TwVocabulary *scheme, gboolean is_reversed)
{
  for (guint i = 0; is_reversed && i < series->len; i++)
    g_array_index (series, TwDated, i).value = tw_decimal_negate (g_array_index (series, TwDated, i).value);
  tw_evidence_add_amounts (proposer->shown, series, scheme);
}

static void
add_item_amount_rules (TwProposer *proposer, const TwVocabulary *scheme, TwColumns set,
                       const TwSpecimenColumn *periods)
{
  TW_FOR_EACH_COLUMN (i, set)
    {
      const TwSpecimenColumn *column = &proposer->specimen->columns[i];
      GArray *series = tw_series_of (proposer, periods, column, NULL);
      gboolean is_usual = g_str_equal (proposer->roles[i], scheme->clues->items[0].name);

      tw_add_rule (
          proposer,
          (TwMappingRule){
              .column = "value", .rule = TW_RULE_EACH, column->heading, proposer->roles[i], "item" });
      show_amounts (proposer, series, scheme, is_usual && add_sign_rule (proposer, series, TRUE));
    }
}

static void
add_stated_column (TwProposer *proposer, const char *role, const char *item)
{
  const TwSpecimenColumn *column = tw_column_with_role (proposer, role);

  if (column != NULL)
    tw_add_rule (proposer,
                 (TwMappingRule){ .column = "value", .rule = TW_RULE_EACH, column->heading, item, "item" });
}

/* Without invoice numbers, the dates are stated as items. They cannot be where rows differ in item or sign.
 */
static void
add_stated_dates (TwProposer *proposer, const TwVocabulary *scheme)
{
  const GArray *rules = proposer->proposal->rules;
  gboolean has_usual = FALSE, is_plain = TRUE;

  for (guint i = 0; i < rules->len; i++)
    {
      const TwMappingRule *rule = &g_array_index (rules, TwMappingRule, i);

      has_usual |=
          tw_rule_is (rule, TW_RULE_EACH) && g_strcmp0 (rule->text, scheme->clues->items[0].name) == 0;
      is_plain &= !tw_rule_is (rule, TW_RULE_REVERSED);
    }
  if (has_usual && is_plain)
    {
      add_stated_column (proposer, ISSUED, scheme->clues->issued_item);
      add_stated_column (proposer, DUE, scheme->clues->due_item);
    }
  else
    tw_give_role (proposer, tw_columns_with_role (proposer, ISSUED) | tw_columns_with_role (proposer, DUE),
                  TW_ROLE_NONE);
}

/* A bare amount is the usual item, unless the volumes say otherwise or the scheme has other likely totals. */
static const char *
add_amount_rules (TwProposer *proposer, const TwVocabulary *scheme, const TwSpecimenColumn *periods,
                  guint kinds)
{
  GArray *series = tw_series_of (proposer, periods, tw_column_with_role (proposer, TW_ROLE_AMOUNT), NULL);
  TwFit fit = tw_evidence_fit_amounts (proposer->evidence, series, scheme);
  gboolean has_kinds = kinds != TW_NO_FIELD;
  gboolean is_mixed = has_kinds || tw_columns_with_role (proposer, TW_ROLE_SCHEME) != 0;
  const TwItem *usual = (scheme->clues->has_rival_items ? fit == TW_FIT_CLOSE : fit != TW_FIT_FAR || is_mixed)
                            ? tw_scheme_usual_item (scheme)
                            : NULL;
  GPtrArray *offers = tw_arena_array (proposer->arena);
  const char *item = NULL;

  if (has_kinds)
    {
      tw_add_copy (proposer, TW_ROLE_AMOUNT, "value");
      tw_add_row_items (proposer, kinds, scheme, usual);
    }
  else
    {
      tw_offer_items (proposer, offers, scheme);
      item = tw_decide (proposer, "item", _ ("The amounts are"), offers, usual != NULL ? usual->name : NULL,
                        _ ("What are these amounts?"));
      if (tw_columns_count (tw_columns_with_role (proposer, TW_ROLE_AMOUNT)) == 1
          && proposer->proposal->sheet == &tw_statements_sheet)
        add_stated_column (proposer, TW_ROLE_AMOUNT, item);
      else
        {
          tw_add_copy (proposer, TW_ROLE_AMOUNT, "value");
          tw_add_rule (proposer, (TwMappingRule){ .column = "item", .value = item });
        }
    }
  show_amounts (proposer, series, scheme,
                add_sign_rule (proposer, series, g_strcmp0 (item, scheme->clues->items[0].name) == 0));
  return item;
}

static void
add_common_rules (TwProposer *proposer, const TwVocabulary *scheme, const TwSpecimenColumn *periods)
{
  if (periods->holds == TW_CELLS_WORDS || tw_columns_with_role (proposer, PERIOD) == 0)
    tw_add_rule (proposer, (TwMappingRule){ .column = "period", .rule = TW_RULE_WITHIN, periods->heading });
  else
    tw_add_copy (proposer, PERIOD, "period");
  if (tw_columns_with_role (proposer, TW_ROLE_SCHEME) != 0)
    tw_add_row_schemes (proposer);
  else
    tw_add_rule (proposer, (TwMappingRule){ .column = "scheme", .value = scheme->name });
  tw_add_rule (proposer,
               (TwMappingRule){ .rule = TW_RULE_ONLY, .text = proposer->specimen->signature, scheme->name });
  tw_add_copy (proposer, TW_ROLE_PARTY, "party");
  if (proposer->proposal->sheet != &tw_invoices_sheet)
    return;
  tw_add_copy (proposer, NUMBER, "invoice");
  tw_add_copy (proposer, ISSUED, "invoice_date");
  tw_add_copy (proposer, DUE, "due_date");
}

/* Returns the item of every row, if they have one. */
static const char *
find_columns (TwProposer *proposer, const TwVocabulary *scheme, gboolean has_numbers)
{
  TwColumns numbers = tw_invoice_number_columns (proposer);
  const TwSpecimenColumn *periods;
  TwColumns kinds, by_item;

  if (has_numbers
      && !tw_need_role (proposer, NUMBER, numbers,
                        tw_free_columns (proposer, TW_CELLS_NUMBERS | TW_CELLS_WORDS),
                        _ ("Which column holds the invoice number?")))
    return NULL;
  tw_give_role_once (proposer, tw_scheme_columns (proposer), TW_ROLE_SCHEME);
  tw_find_party_column (proposer);
  kinds = tw_item_columns (proposer);
  if (!find_period (proposer, scheme))
    return NULL;

  periods =
      tw_column_with_role (proposer, tw_columns_with_role (proposer, PERIOD) != 0 ? PERIOD : PERIOD_END);
  proposer->periods = periods;
  if (has_numbers || scheme->clues->issued_item != NULL)
    find_invoice_dates (proposer, periods);
  by_item = find_item_amounts (proposer, scheme);
  if (by_item == 0
      && (tw_proposal_question (proposer->proposal) != NULL
          || !tw_need_role (proposer, TW_ROLE_AMOUNT, likely_amounts (proposer),
                            tw_free_columns (proposer, TW_CELLS_NUMBERS),
                            _ ("Which column holds the amount that was billed?"))))
    return NULL;

  proposer->proposal->sheet = has_numbers ? &tw_invoices_sheet : &tw_statements_sheet;
  add_common_rules (proposer, scheme, periods);
  if (by_item != 0)
    {
      add_item_amount_rules (proposer, scheme, by_item, periods);
      return NULL;
    }

  /* A description may give both the day and the item. */
  kinds &= ~tw_columns_with_role (proposer, TW_ROLE_NONE);
  tw_give_role_once (proposer, kinds & tw_free_columns (proposer, ~0U), TW_ROLE_ITEM);
  if (tw_columns_with_role (proposer, TW_ROLE_ITEM) != 0)
    kinds = tw_columns_with_role (proposer, TW_ROLE_ITEM);
  return add_amount_rules (proposer, scheme, periods, tw_columns_first (kinds));
}

void
tw_propose_amounts (TwProposer *proposer, gboolean has_numbers)
{
  g_autoptr (GPtrArray) schemes = tw_clued_schemes (proposer->catalogue);
  const TwVocabulary *scheme = tw_decide_scheme (proposer, schemes, guess_scheme (proposer, schemes));
  const char *summary, *item;

  if (scheme == NULL)
    {
      TwColumns dates = date_columns (proposer), amounts = likely_amounts (proposer);
      const TwSpecimenColumn *columns = proposer->specimen->columns;

      TW_FOR_EACH_COLUMN (day, dates)
        TW_FOR_EACH_COLUMN (amount, amounts)
          tw_evidence_add_amounts (proposer->shown,
                                   tw_series_of (proposer, &columns[day], &columns[amount], NULL), NULL);
      proposer->proposal->description = has_numbers ? _ ("Invoices.") : _ ("Statement totals.");
      return;
    }

  proposer->scheme = scheme;
  offer_roles (proposer, scheme, has_numbers);
  tw_take_answered_roles (proposer);
  item = find_columns (proposer, scheme, has_numbers);
  if (!has_numbers)
    add_stated_dates (proposer, scheme);
  summary = tw_arena_printf (proposer->arena,
                             has_numbers ? _ ("Invoices for: %s.") : _ ("Statement totals for: %s."),
                             _ (scheme->title));
  if (item != NULL)
    summary = tw_arena_printf (proposer->arena, _ ("%s Each is: %s."), summary,
                               _ (tw_vocabulary_item (scheme, item)->title));
  tw_proposer_finish (proposer, summary);
}
