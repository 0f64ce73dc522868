/* What must the supplier do in the next fortnight, and what is it waiting for? */
#include "overview/tw-briefing.h"

#include "report/listing/tw-duty-listings.h"
#include "statements/tw-statement-words.h"

#define FORTNIGHT 14
#define LATELY 60
#define MOST_NUMBERS 6

/* An account's deadlines of one kind, or its payments in one direction that have an invoice, or have none. */
typedef struct
{
  TwAsk ask;
  const TwDeadline *first;
  guint length;
  TwDecimal amount;
  GPtrArray *invoices; /* their numbers */
  TwStatus status;     /* of its amount */
} Run;

/* The supplier's own rights count, since a claim is lost with them. What is overdue to the supplier is among
 * the things that are wrong. */
static gboolean
is_pressing (const TwDeadline *deadline, TwDate as_of)
{
  if ((deadline->duty->flags & TW_DUTY_OPTIONAL) != 0 && !tw_deadline_is_own (deadline))
    return FALSE;
  if (deadline->status == TW_DEADLINE_OVERDUE)
    return deadline->debt == NULL || tw_deadline_is_own (deadline);

  return deadline->status == TW_DEADLINE_OPEN && deadline->date <= as_of + FORTNIGHT;
}

static gboolean
continues (const Run *run, const TwDeadline *deadline)
{
  const TwDeadline *first = run->first;

  if (first->account != deadline->account || first->status != deadline->status)
    return FALSE;

  if (first->debt == NULL || deadline->debt == NULL)
    return first->duty == deadline->duty;

  /* A run is named by its invoices, so its sum must be theirs alone. */
  return first->debt->direction == deadline->debt->direction
         && (first->debt->terms.invoice == NULL) == (deadline->debt->terms.invoice == NULL);
}

/* Where payments are not recorded, none of a debt is known to be paid. */
static TwDecimal
outstanding (const TwDeadline *deadline)
{
  const TwDebt *debt = deadline->debt;
  gboolean is_owed = deadline->amount != NULL && (deadline->duty->flags & TW_DUTY_OPTIONAL) == 0;

  if (debt == NULL)
    return is_owed ? tw_decimal_abs (tw_figure_get_value (deadline->amount)) : TW_DECIMAL_NONE;

  return tw_decimal_is_none (debt->unpaid) ? tw_decimal_abs (tw_figure_get_value (debt->amount))
                                           : debt->unpaid;
}

static void
add_to_runs (TwBriefing *briefing, GPtrArray *runs, const TwDeadline *deadline)
{
  const char *invoice = deadline->debt != NULL ? deadline->debt->terms.invoice : NULL;
  Run *run = NULL;

  TW_FOR_EACH (Run, earlier, runs)
    if (continues (earlier, deadline))
      run = earlier;

  if (run == NULL)
    {
      run = tw_arena_new0 (briefing->arena, Run, 1);
      *run = (Run){ tw_deadline_is_own (deadline) ? TW_ASK_DO : TW_ASK_WAITING, deadline, 0, TW_DECIMAL_NIL,
                    tw_arena_array (briefing->arena) };
      g_ptr_array_add (runs, run);
    }

  run->length++;
  run->amount = tw_decimal_add (run->amount, outstanding (deadline));
  if (deadline->amount != NULL)
    run->status = MAX (run->status, tw_figure_get_status (deadline->amount));
  if (invoice != NULL && !g_ptr_array_find_with_equal_func (run->invoices, invoice, g_str_equal, NULL))
    g_ptr_array_add (run->invoices, (gpointer)invoice);
}

static char *
name_run (const Run *run)
{
  g_autoptr (GString) numbers = g_string_new (NULL);
  g_autofree char *first = NULL;

  for (guint i = 0; i < MIN (run->invoices->len, MOST_NUMBERS); i++)
    g_string_append_printf (numbers, "%s%s", i > 0 ? ", " : "", (const char *)run->invoices->pdata[i]);
  if (run->invoices->len > MOST_NUMBERS)
    g_string_append (numbers, "…");
  if (numbers->len > 0)
    return tw_invoices_dup_title (numbers->str);

  first = tw_deadline_dup_heading (run->first);

  return run->length > 1 ? g_strdup_printf (_ ("%s, and %u more"), first, run->length - 1)
                         : g_steal_pointer (&first);
}

static char *
say_when (const Run *run, TwDate as_of)
{
  const TwDeadline *first = run->first;
  guint days = (guint)(first->date - as_of);

  if (first->date == TW_DATE_NONE)
    return g_strdup (_ ("As soon as possible"));
  if (first->status == TW_DEADLINE_OVERDUE)
    return g_strdup_printf (_ ("Overdue since %s"), tw_date_text (first->date).text);
  if (first->date < as_of)
    return g_strdup_printf (_ ("Since %s"), tw_date_text (first->date).text);
  if (days == 0)
    return g_strdup (run->length > 1 ? _ ("The first is due today") : _ ("Due today"));

  return g_strdup_printf (
      run->length > 1 ? g_dngettext (GETTEXT_PACKAGE, "The first is due in %u day, on %s",
                                     "The first is due in %u days, on %s", days)
                      : g_dngettext (GETTEXT_PACKAGE, "Due in %u day, on %s", "Due in %u days, on %s", days),
      days, tw_date_text (first->date).text);
}

static void
add_run (TwBriefing *briefing, const Run *run)
{
  const TwDeadline *first = run->first;
  gboolean is_to_pay = first->debt != NULL && run->ask == TW_ASK_DO;
  g_autofree char *place =
      g_strconcat ("deadlines/", run->ask == TW_ASK_DO ? _ ("Yours to do") : _ ("Waiting for"), NULL);
  g_autofree char *name = name_run (run);
  g_autofree char *when = say_when (run, briefing->state->as_of);
  g_autofree char *words =
      g_strjoin (" · ", when, run->ask == TW_ASK_WAITING ? tw_deadline_who (first) : NULL, NULL);
  TwBriefingRow *row =
      tw_briefing_add (briefing, run->ask, first->status == TW_DEADLINE_OVERDUE ? TW_TONE_BAD : TW_TONE_PLAIN,
                       place, is_to_pay ? _ ("Pay: %s") : "%s", name);

  row->detail =
      tw_briefing_detail (briefing, words, first->account->scheme->vocabulary, first->account->party->party);
  row->amount = run->amount;
  if (!tw_decimal_is_none (run->amount))
    tw_briefing_qualify (briefing, row, run->status);
}

/* Arrears and what has lately fallen overdue, then what can still be done in time, and last the rest. */
static int
rank_of (const Run *run, TwDate as_of)
{
  if (run->first->status != TW_DEADLINE_OVERDUE)
    return 1;

  return run->first->debt != NULL || run->first->date >= as_of - LATELY ? 0 : 2;
}

static int
compare_runs (gconstpointer a, gconstpointer b, gpointer state)
{
  TwDate as_of = ((const TwLedgerState *)state)->as_of;

  return rank_of (*(Run *const *)a, as_of) - rank_of (*(Run *const *)b, as_of);
}

void
tw_briefing_answer_duties (TwBriefing *briefing)
{
  const TwDiary *diary = tw_ledger_state_diary (briefing->state, briefing->party);
  TwReply *answer = &briefing->answers[TW_ASK_DO];
  g_autoptr (GPtrArray) runs = g_ptr_array_new ();
  TwText last_day = tw_date_text (briefing->state->as_of + FORTNIGHT);
  gboolean has_overdue = FALSE;

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    if (is_pressing (deadline, briefing->state->as_of))
      add_to_runs (briefing, runs, deadline);

  g_ptr_array_sort_with_data (runs, compare_runs, briefing->state);
  TW_FOR_EACH (const Run, run, runs)
    {
      add_run (briefing, run);
      has_overdue |= run->ask == TW_ASK_DO && run->first->status == TW_DEADLINE_OVERDUE;
    }

  answer->tone = has_overdue ? TW_TONE_BAD : answer->rows->len > 0 ? TW_TONE_PLAIN : TW_TONE_GOOD;
  answer->answer =
      tw_arena_printf (briefing->arena,
                       has_overdue             ? _ ("What is overdue, and what is due by %s.")
                       : answer->rows->len > 0 ? _ ("These are due by %s.")
                                               : _ ("The ledger shows nothing for you to do by %s."),
                       last_day.text);
  if (briefing->answers[TW_ASK_WAITING].rows->len > 0)
    briefing->answers[TW_ASK_WAITING].answer = _ ("These are for others to do.");
}
