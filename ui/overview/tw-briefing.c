#include "overview/tw-briefing.h"

#include "figure/tw-missing.h"
#include "report/tw-suppliers.h"
#include "widgets/tw-plain-words.h"

TwBriefingRow *
tw_briefing_add (TwBriefing *briefing, TwAsk ask, TwTone tone, const char *place, const char *format, ...)
{
  TwBriefingRow *row = tw_arena_new0 (briefing->arena, TwBriefingRow, 1);
  g_autofree char *title = NULL;
  va_list arguments;

  va_start (arguments, format);
  title = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  row->tone = tone;
  row->title = tw_arena_adopt (briefing->arena, tw_phrase_spell_out (title, briefing->state->book), g_free);
  row->place = tw_arena_text (briefing->arena, place, -1);
  g_ptr_array_add (briefing->answers[ask].rows, row);

  return row;
}

const char *
tw_briefing_detail (TwBriefing *briefing, const char *words, const TwVocabulary *scheme, const char *party)
{
  g_autofree char *name = tw_party_dup_words (party, briefing->state->book);
  g_autofree char *plain = tw_phrase_spell_out (words, briefing->state->book);
  g_autofree char *whose =
      g_strjoin (" · ", _ (scheme->title), briefing->only_supplier == NULL ? name : NULL, NULL);

  return words != NULL ? tw_arena_printf (briefing->arena, "%s · %s", plain, whose)
                       : tw_arena_text (briefing->arena, whose, -1);
}

void
tw_briefing_qualify (TwBriefing *briefing, TwBriefingRow *row, TwStatus status)
{
  if (status == TW_STATUS_PROVISIONAL)
    row->detail = tw_arena_printf (briefing->arena, "%s · %s", row->detail, _ ("Provisional"));
}

gboolean
tw_briefing_covers (const TwBriefing *briefing, const char *party)
{
  return briefing->party == NULL || g_str_equal (party, briefing->party);
}

/* Few users know when a rate was notified, and any day before its period gives the same figures for it. */
static const TwRow *
complete_form (TwBriefing *briefing, const TwRow *wanted)
{
  TwNotice *notice;
  const TwNoticeKind *kind;

  if (wanted == NULL || wanted->sheet != &tw_notices_sheet)
    return wanted;

  notice = (TwNotice *)tw_row_copy (wanted, briefing->arena);
  kind = tw_catalogue_notice (tw_facts_catalogue (tw_book_facts (briefing->state->book)), notice->notice);
  if (kind != NULL && kind->unit == TW_UNIT_POUNDS_PER_MWH && notice->date == TW_DATE_NONE
      && notice->period.span != TW_SPAN_NONE)
    notice->date = notice->period.start - 1;

  return &notice->row;
}

/* A form takes one row, and nobody types in a month of volumes. */
static gboolean
is_typed_in (const TwMissingInput *input)
{
  const TwColumn *day = input->row != NULL ? tw_sheet_column (input->row->sheet, "settlement_date") : NULL;
  g_autofree char *that_day =
      day != NULL ? g_strconcat (" ", tw_date_text (TW_CELL (TwDate, input->row, day)).text, NULL) : NULL;

  return input->row != NULL && (day == NULL || strstr (input->phrase, that_day) != NULL);
}

/* Only what keeps something stated from being checked is missing. */
static void
add_missing_inputs (TwBriefing *briefing)
{
  g_autoptr (GPtrArray) figures = g_ptr_array_new ();
  g_autoptr (GPtrArray) wanted = NULL;

  TW_FOR_EACH (const TwStatement, statement, briefing->statements)
    TW_FOR_EACH (const TwComparison, comparison, statement->comparisons)
      if (comparison->verdict == TW_VERDICT_UNCHECKED)
        g_ptr_array_add (figures, comparison->computed);

  wanted = tw_figures_wanted ((TwFigure *const *)figures->pdata, figures->len);
  TW_FOR_EACH (const TwMissingInput, input, wanted)
    tw_briefing_add (briefing, TW_ASK_IMPORT, TW_TONE_DOUBT, NULL,
                     is_typed_in (input) ? _ ("Add %s.") : _ ("Import %s."), input->phrase)
        ->form = is_typed_in (input) ? complete_form (briefing, input->row) : NULL;
}

/* The one whose period starts last; NULL if there is none. */
static const TwStatement *
latest_statement (const TwBriefing *briefing, const TwAccount *account)
{
  const TwStatement *latest = NULL;

  TW_FOR_EACH (const TwStatement, statement, briefing->statements)
    if ((account == NULL
         || (statement->scheme == account->scheme->vocabulary
             && g_str_equal (statement->party, account->party->party)))
        && (latest == NULL || statement->period.start > latest->period.start))
      latest = statement;

  return latest;
}

/* The day after the bank data ends, if something may have been paid since; else @first_unseen, the day on
 * which the first debt that it does not show fell due. Either may be TW_DATE_NEVER. */
static TwDate
first_day_to_export (TwAccount *account, TwDate first_unseen)
{
  TwDate last_seen = tw_cash_recorded_to (account->cash);
  gboolean is_wanted = first_unseen != TW_DATE_NEVER;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    is_wanted |= tw_debt_is_in_arrears (debt);

  return is_wanted && last_seen != TW_DATE_NONE && last_seen < account->as_of
             ? MIN (first_unseen, last_seen + 1)
             : first_unseen;
}

/* What would let the ledger say more about an account than it can now. */
static void
add_next_files (TwBriefing *briefing, TwAccount *account)
{
  const TwStatement *latest = latest_statement (briefing, account);
  const char *whose = tw_briefing_detail (briefing, NULL, account->scheme->vocabulary, account->party->party);
  TwDate lacks_volumes_from = tw_cash_lacks_volumes_from (account->cash);
  gboolean awaits_statement =
      lacks_volumes_from != TW_DATE_NONE && (latest == NULL || latest->period.start < lacks_volumes_from);
  TwDate first_unseen = TW_DATE_NEVER;

  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
    if (latest == NULL || debt->terms.period.start > latest->period.start)
      awaits_statement |= debt->terms.issued <= account->as_of && tw_figure_is_known (debt->amount);
    else if (debt->status == TW_DEBT_NOT_RECORDED)
      first_unseen = MIN (first_unseen, debt->terms.due);
    else if (debt->status != TW_DEBT_OPEN)
      first_unseen = TW_DATE_NEVER;

  if (lacks_volumes_from != TW_DATE_NONE)
    tw_briefing_add (briefing, TW_ASK_IMPORT, TW_TONE_PLAIN, NULL, _ ("Your volumes from %s"),
                     tw_date_text (lacks_volumes_from).text)
        ->detail = whose;

  if (awaits_statement && latest == NULL)
    tw_briefing_add (briefing, TW_ASK_IMPORT, TW_TONE_PLAIN, NULL,
                     _ ("The invoices or statements that you were sent"))
        ->detail = whose;
  else if (awaits_statement)
    tw_briefing_add (briefing, TW_ASK_IMPORT, TW_TONE_PLAIN, NULL,
                     _ ("The invoices or statements that follow %s"), tw_statement_period_text (latest).text)
        ->detail = whose;

  first_unseen = first_day_to_export (account, first_unseen);
  if (first_unseen != TW_DATE_NEVER)
    tw_briefing_add (briefing, TW_ASK_IMPORT, TW_TONE_PLAIN, NULL,
                     _ ("Your bank's export from %s, to check the payments"),
                     tw_date_text (first_unseen).text)
        ->detail = whose;
}

/* One bank export serves several schemes. */
static void
merge_repeats (TwBriefing *briefing, GPtrArray *rows, guint first)
{
  for (guint i = first; briefing->only_supplier != NULL && i < rows->len; i++)
    for (guint later = rows->len; --later > i;)
      {
        TwBriefingRow *row = rows->pdata[i];
        const TwBriefingRow *repeat = rows->pdata[later];

        if (!g_str_equal (row->title, repeat->title))
          continue;
        row->detail = tw_arena_printf (briefing->arena, "%s · %s", row->detail, repeat->detail);
        g_ptr_array_remove_index (rows, later);
      }
}

static void
answer_import (TwBriefing *briefing)
{
  TwReply *answer = &briefing->answers[TW_ASK_IMPORT];
  g_autoptr (GPtrArray) accounts = tw_book_cash_accounts (briefing->state->book, briefing->party);
  const TwStatement *latest;
  guint n_missing;

  add_missing_inputs (briefing);
  latest = latest_statement (briefing, NULL);
  n_missing = answer->rows->len;
  TW_FOR_EACH (TwAccount, account, accounts)
    if (!tw_party_is_market (account->party))
      add_next_files (briefing, account);
  merge_repeats (briefing, answer->rows, n_missing);

  answer->tone = n_missing > 0 ? TW_TONE_DOUBT : TW_TONE_PLAIN;
  if (n_missing > 0)
    answer->answer = _ ("Some amounts cannot be checked without these.");
  else if (answer->rows->len > 0)
    answer->answer = _ ("These, when you have them.");
  else if (latest == NULL)
    answer->answer = _ ("Your volumes, and the invoices or statements that you were sent.");
  else
    answer->answer = tw_arena_printf (
        briefing->arena,
        _ ("Every statement so far could be checked. Next come the volumes and statements after %s."),
        tw_statement_period_text (latest).text);
}

TwBriefing *
tw_briefing_new (TwLedgerState *state, const char *party)
{
  TwArena *arena = tw_arena_new ();
  TwBriefing *briefing = tw_arena_new0 (arena, TwBriefing, 1);

  briefing->arena = arena;
  briefing->state = tw_ledger_state_ref (state);
  briefing->party = tw_arena_text (arena, party, -1);
  briefing->only_supplier =
      party != NULL ? tw_book_party (state->book, party) : tw_supplier_choose (state->book, NULL, NULL, NULL);
  briefing->statements = tw_ledger_state_statements (state, NULL, party);
  for (TwAsk ask = 0; ask < TW_N_ASKS; ask++)
    briefing->answers[ask].rows = tw_arena_array (arena);

  tw_briefing_answer_confirm (briefing);
  tw_briefing_answer_wrong (briefing);
  tw_briefing_answer_duties (briefing);
  answer_import (briefing);

  return briefing;
}

void
tw_briefing_free (TwBriefing *briefing)
{
  g_ptr_array_unref (briefing->statements);
  tw_ledger_state_unref (briefing->state);
  tw_arena_free (briefing->arena);
}
