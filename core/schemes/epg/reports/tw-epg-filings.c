#include "schemes/epg/reports/tw-epg-filings.h"

#include "report/tw-qualified.h"
#include "schemes/epg/tariffs/tw-tariff-book.h"
#include "schemes/epg/tw-epg-account.h"

#include <string.h>

#define ERROR_KEY "breach "

typedef struct
{
  const char *duty;
  const char *title; /* marked with N_() */
  const char *clause;

  /* Why the findings contradict it; NULL if they do not. Optional. */
  const char *(*contradict) (TwAccount *account, const GPtrArray *findings, const TwSent *sent,
                             TwFigure **amount);
} Filing;

/* A subject is "ECONOMY7", or "ECONOMY7 (night)". */
static gboolean
names_tariff (const char *reference, const char *subject)
{
  gsize length = strlen (reference);

  return subject != NULL && g_ascii_strncasecmp (reference, subject, length) == 0
         && (subject[length] == '\0' || g_str_has_prefix (subject + length, " ("));
}

/* A notice that names the tariff outranks one that does not, and then the earliest counts. */
static TwDate
day_found (const TwAccount *account, const TwFinding *part)
{
  const char *name = tw_duty_vocabulary.notices[TW_DUTY_NOTICE_ERROR_IDENTIFIED].name;
  TwDate general = TW_DATE_NEVER, named = TW_DATE_NEVER;

  TW_FOR_EACH (const TwNotice, notice,
               tw_facts_rows_of (account->facts, &tw_notices_sheet, account->party->party))
    {
      if (!g_str_equal (notice->notice, name) || notice->date > account->as_of
          || !tw_period_holds (notice->period, part->from))
        continue;
      if (notice->reference == NULL)
        general = MIN (general, notice->date);
      else if (names_tariff (notice->reference, part->subject))
        named = MIN (named, notice->date);
    }
  if (named != TW_DATE_NEVER)
    return named;
  return general != TW_DATE_NEVER ? general : TW_DATE_NONE;
}

static GArray *
errors_between (TwAccount *account, const GPtrArray *findings, TwDate from, TwDate to)
{
  GArray *errors = g_array_new (FALSE, FALSE, sizeof (TwEpgError));

  TW_FOR_EACH (const TwFinding, whole, findings)
    {
      if (whole->account != account || !whole->is_breach || g_strcmp0 (whole->topic, TW_TARIFF_TOPIC) != 0)
        continue;
      for (TwPeriod month = tw_month (MAX (from, whole->from)); month.start <= to;
           month = tw_period_add (month, 1))
        {
          TwEpgError error = { whole, tw_tariff_finding_within (account, whole, month.start,
                                                                tw_period_end (month)) };

          if (error.part.from > error.part.to)
            break;
          error.found = day_found (account, &error.part);
          g_array_append_val (errors, error);
        }
    }
  return errors;
}

GArray *
tw_epg_errors_in (TwAccount *account, const GPtrArray *findings, TwPeriod month)
{
  return errors_between (account, findings, month.start, tw_period_end (month));
}

static char *
key_of (const TwEpgError *error)
{
  const TwFinding *part = &error->part;

  return g_strdup_printf (ERROR_KEY "%s %s %s %s", part->check, tw_date_iso (part->from).text,
                          tw_date_iso (part->to).text, part->subject != NULL ? part->subject : "");
}

void
tw_epg_said_add_errors (GString *said, TwPeriod period, const GArray *errors)
{
  g_autofree char *checked = g_strconcat ("checked ", tw_period_iso (period).text, NULL);

  tw_said_add (said, checked, NULL);
  for (guint i = 0; i < errors->len; i++)
    {
      const TwEpgError *error = &g_array_index (errors, TwEpgError, i);
      g_autofree char *key = key_of (error);

      tw_said_add (said, key, error->part.amount);
    }
}

/* A row that says nothing of its contents is taken to have disclosed what was known when it was recorded. */
static gboolean
has_disclosed (const TwSent *sent, const TwEpgError *error)
{
  g_autofree char *key = key_of (error);

  if (sent->said != NULL)
    return tw_sent_said (sent, key, NULL);
  if (error->found > sent->date)
    return FALSE;
  if (sent->disclosed != NULL)
    return g_str_equal (sent->disclosed, "yes");
  return !tw_sent_predates (sent, &error->part);
}

/* 11.1.1(d): the month in which it was identified. Without a record of that, the month of its own days. */
static TwPeriod
first_report_for (const TwEpgError *error)
{
  return tw_month (MAX (error->part.from, error->found));
}

/* 8.5(c)(ii): an error that one report went without passes to the next. This gives the month in which it
 * comes to rest, or @last if it gets that far. */
static TwPeriod
report_for (const TwAccount *account, const TwEpgError *error, TwPeriod last)
{
  TwPeriod month = first_report_for (error);

  for (; month.start < last.start; month = tw_period_add (month, 1))
    {
      const TwSent *sent = tw_sent_latest (account, "monthly_report", month);

      if (sent == NULL || has_disclosed (sent, error))
        break;
    }
  return month;
}

/* 11.1.1(d) also asks whether an error has been put right. */
static gboolean
was_credited_in (TwAccount *account, const TwEpgError *error, TwPeriod month)
{
  TW_FOR_EACH (const TwNotice, credit, tw_account_notices (account, TW_EPG_NOTICE_CUSTOMERS_CREDITED))
    if (tw_period_holds (credit->period, error->part.from) && tw_period_holds (month, credit->date))
      return TRUE;
  return FALSE;
}

GArray *
tw_epg_errors_to_report (TwAccount *account, const GPtrArray *findings, TwPeriod month)
{
  GArray *errors = errors_between (account, findings, TW_DATE_NONE, tw_period_end (month));

  for (guint i = errors->len; i-- > 0;)
    {
      const TwEpgError *error = &g_array_index (errors, TwEpgError, i);

      if (!tw_period_equal (report_for (account, error, month), month)
          && !was_credited_in (account, error, month))
        g_array_remove_index (errors, i);
    }
  return errors;
}

static const char *
describe (const TwAccount *account, const TwEpgError *error)
{
  const TwFinding *part = &error->part;

  return tw_arena_printf (account->arena, "%s%s%s: %s", part->subject != NULL ? part->subject : "",
                          part->subject != NULL ? ", " : "", tw_date_range_text (part->from, part->to).text,
                          part->detail);
}

static TwFigure *
add_amount (TwFigure *sum, TwFigure *amount)
{
  if (sum == NULL || amount == NULL)
    return sum != NULL ? sum : amount;
  return tw_figure_plus (sum, amount);
}

/* The amount that @sent gave for @error, if the ledger now has another; else none. */
static TwDecimal
outdated_amount (const TwSent *sent, const TwEpgError *error)
{
  g_autofree char *key = key_of (error);
  TwFigure *now = error->part.amount;
  TwDecimal given = TW_DECIMAL_NONE;

  if (now == NULL || !tw_figure_is_known (now) || !tw_sent_said (sent, key, &given)
      || tw_decimal_is_none (given) || tw_decimal_equal (given, tw_figure_get_value (now)))
    return TW_DECIMAL_NONE;
  return given;
}

/* 8.8: it certifies compliance but for the instances that it sets out. */
static const char *
contradict_certificate (TwAccount *account, const GPtrArray *findings, const TwSent *sent, TwFigure **amount)
{
  g_autoptr (GArray) errors = tw_epg_errors_in (account, findings, sent->period);
  gboolean is_known = sent->said != NULL || sent->disclosed != NULL;
  const char *reason = NULL;

  for (guint i = 0; i < errors->len; i++)
    {
      const TwEpgError *error = &g_array_index (errors, TwEpgError, i);
      TwDecimal given = outdated_amount (sent, error);

      if (has_disclosed (sent, error) && tw_decimal_is_none (given))
        continue;
      *amount = add_amount (*amount, error->part.amount);
      if (reason == NULL && !tw_decimal_is_none (given))
        reason = tw_arena_printf (account->arena, _ ("It gave %s for a breach that now comes to %s. %s"),
                                  tw_decimal_pounds (given).text,
                                  tw_qualified_figure (error->part.amount).text, describe (account, error));
      else if (reason == NULL)
        reason = tw_arena_printf (account->arena,
                                  is_known ? _ ("It did not disclose this breach. %s")
                                           : _ ("This breach came to light afterwards. %s"),
                                  describe (account, error));
    }
  if (reason == NULL && tw_sent_count_said (sent, ERROR_KEY) > errors->len)
    return _ ("It disclosed a breach that the ledger no longer shows.");
  return reason;
}

/* A report is not wrong for lacking an error that was identified after its month. */
static const char *
contradict_report (TwAccount *account, const GPtrArray *findings, const TwSent *sent, TwFigure **amount)
{
  g_autoptr (GArray) errors = errors_between (account, findings, TW_DATE_NONE, tw_period_end (sent->period));
  const char *reason = NULL;

  if (sent->said == NULL && sent->disclosed == NULL)
    return NULL;

  for (guint i = 0; i < errors->len; i++)
    {
      const TwEpgError *error = &g_array_index (errors, TwEpgError, i);

      if (error->found == TW_DATE_NONE || !tw_period_equal (first_report_for (error), sent->period)
          || tw_sent_latest (account, "monthly_report",
                             report_for (account, error, tw_month (account->as_of)))
                 != NULL)
        continue;
      *amount = add_amount (*amount, error->part.amount);
      if (reason == NULL)
        reason = tw_arena_printf (account->arena, _ ("It left out an error that was identified on %s. %s"),
                                  tw_date_text (error->found).text, describe (account, error));
    }
  return reason;
}

static const char *
contradict_figures (const TwAccount *account, const TwSent *sent, TwFigure **amount)
{
  TwDecimal given = TW_DECIMAL_NONE;
  TwFigure *now = tw_sent_moved_figure (account, sent, &given);

  if (now == NULL)
    return NULL;

  const TwAddress *address = tw_figure_get_address (now);
  TwFigure *then = tw_figure_constant (account->working, given, tw_figure_get_unit (now));

  if (tw_figure_get_unit (now) == TW_UNIT_POUNDS)
    *amount = tw_figure_minus (now, then);
  return tw_arena_printf (account->arena, _ ("%s, %s: it gave %s, and the ledger now gives %s."),
                          _ (address->item->title), tw_period_text (address->period).text,
                          tw_figure_text (then).text, tw_qualified_figure (now).text);
}

static const Filing filings[] = {
  { "certificate", N_ ("Certificate of Compliance"), "8.8", contradict_certificate },
  { "monthly_report", N_ ("Monthly Report"), "11.1.1", contradict_report },
  { "rtf_notice", N_ ("Notice of RTF Adjustment Amount"), "9.3.4" },
  { "cpc_notice", N_ ("Notice of CPC Adjustment Amount"), "9.8.2" },
  { "standing_charge_statement", N_ ("Statement of Standing Charge Reductions"), "Schedule 8, 4.2" },
};

static void
check_sending (TwAccount *account, const Filing *filing, const TwSent *sent, GPtrArray *findings)
{
  TwFinding finding = tw_sent_contradiction (account, sent, _ (filing->title), filing->clause);
  const char *reason = filing->contradict != NULL && sent->period.span == TW_SPAN_MONTH
                           ? filing->contradict (account, findings, sent, &finding.amount)
                           : NULL;

  if (reason == NULL)
    reason = contradict_figures (account, sent, &finding.amount);
  if (reason != NULL)
    tw_findings_add (
        findings, &finding, _ ("The %s for %s, sent on %s, is contradicted. %s Send a corrected one."),
        _ (filing->title), tw_period_text (sent->period).text, tw_date_text (sent->date).text, reason);
}

void
tw_epg_check_filings (TwAccount *account, GPtrArray *findings)
{
  TW_FOR_EACH (const TwSent, sent, tw_facts_rows_of (account->facts, &tw_sent_sheet, account->party->party))
    for (gsize i = 0; i < G_N_ELEMENTS (filings); i++)
      if (g_str_equal (sent->duty, filings[i].duty) && sent->period.span != TW_SPAN_NONE
          && sent == tw_sent_latest (account, sent->duty, sent->period))
        check_sending (account, &filings[i], sent, findings);
}
