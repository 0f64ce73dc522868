/* Small things that several groups of regulations need. */
#include "schemes/levy/tw-levy-account.h"

#include "figure/tw-missing.h"
#include "figure/tw-superseded.h"

TwLevyDay *
tw_levy_day (TwLevyAccount *levy, TwDate day)
{
  TwLevyDay *figures = g_hash_table_lookup (levy->days, GINT_TO_POINTER (day));

  if (figures == NULL)
    {
      figures = tw_arena_new0 (levy->account.arena, TwLevyDay, 1);
      g_hash_table_insert (levy->days, GINT_TO_POINTER (day), figures);
    }
  return figures;
}

gboolean
tw_levy_is_market (const TwLevyAccount *levy)
{
  return tw_party_is_market (levy->account.party);
}

TwFigure *
tw_levy_payable (TwLevyAccount *levy, TwPeriod period, guint item, const char *part)
{
  TwFigure *published = tw_account_find (&levy->account, period, item, part);

  if (published != NULL)
    return tw_figure_payable (published);
  return tw_account_stated (&levy->account, period, item, part);
}

/* Daily amounts are looked for within their quarter, and the others anywhere. */
static gpointer
invoiced_key (const TwItem *item, guint index, TwDate day)
{
  TwDate within = item->about & TW_ABOUT_DAY ? tw_quarter (day).start : TW_DATE_NONE;

  return GUINT_TO_POINTER ((guint)within << 8 | index);
}

TwFigure *
tw_levy_as_levied (TwLevyAccount *levy, TwPeriod period, TwLevyItem item, const char *part, TwFigure *payable)
{
  const TwVocabulary *vocabulary = levy->terms->vocabulary;

  if (levy->invoiced == NULL)
    {
      levy->invoiced = tw_arena_table (levy->account.arena, NULL, NULL);
      levy->lacking_invoice.question =
          _ ("An amount that this counts as levied has no invoice in the ledger. Was it invoiced otherwise?");
      TW_FOR_EACH (const TwStated, stated, tw_levy_statements (levy))
        {
          const TwItem *about = tw_vocabulary_item (vocabulary, stated->item);

          if (about != NULL)
            g_hash_table_add (levy->invoiced,
                              invoiced_key (about, (guint)(about - vocabulary->items), stated->period.start));
        }
    }

  if (tw_account_stated (&levy->account, period, item, part) != NULL || !tw_figure_is_known (payable)
      || !g_hash_table_contains (levy->invoiced, invoiced_key (&vocabulary->items[item], item, period.start)))
    return payable;
  return tw_figure_doubted (payable, &levy->lacking_invoice);
}

int
tw_levy_compare_stated (TwLevyAccount *levy, TwPeriod period, guint item, const char *part,
                        const TwFigure *computed)
{
  TwFigure *stated = tw_account_stated (&levy->account, period, item, part);

  if (stated == NULL || !tw_figure_is_known (computed))
    return 0;
  return tw_figure_compare (tw_figure_to_penny (stated), computed);
}

TwFigure *
tw_levy_missing_notice (TwLevyAccount *levy, guint kind, TwPeriod period, TwUnit unit)
{
  const TwNoticeKind *about = &levy->terms->vocabulary->notices[kind];
  TwNotice wanted = { .row.sheet = &tw_notices_sheet, .notice = about->name };

  if (about->about & TW_ABOUT_NOTHING)
    wanted.date = period.start;
  else
    wanted.period = period;
  return tw_figure_wants (tw_figure_missing (levy->account.working, unit,
                                             _ ("the %s notice for %s (notices sheet)"), about->name,
                                             tw_period_text (period).text),
                          &wanted.row);
}

TwFigure *
tw_levy_nil (TwLevyAccount *levy)
{
  return tw_figure_nil (levy->account.working, TW_UNIT_POUNDS);
}

TwFigure *
tw_levy_notice_date (TwLevyAccount *levy, const TwNotice *notice)
{
  return tw_figure_date_fact (levy->account.working, &notice->row, notice->date, N_ ("Date of the notice"));
}

TwFigure *
tw_levy_named_date (TwLevyAccount *levy, const TwNotice *notice)
{
  return tw_figure_date_fact (levy->account.working, &notice->row, notice->effective,
                              N_ ("Date named in the notice"));
}

TwFigure *
tw_levy_working_days_after (TwLevyAccount *levy, TwFigure *date, int count)
{
  TwDate later = tw_calendar_after (levy->account.calendar, tw_figure_get_date (date), count);

  return tw_figure_note (
      tw_figure_given (tw_account_date (&levy->account, later), date),
      g_dngettext (GETTEXT_PACKAGE, "%d working day later.", "%d working days later.", (gulong)count), count);
}

TwFigure *
tw_levy_thirteenth_working_day (TwLevyAccount *levy, TwPeriod quarter)
{
  TwFigure *date = tw_account_date (&levy->account, tw_calendar_nth (levy->account.calendar, quarter, 13));

  return tw_figure_for (tw_figure_cite (date, NULL, N_ ("13th working day")), quarter, TW_RUN_NONE);
}

TwFigure *
tw_levy_ninetieth_day (TwLevyAccount *levy, TwFigure *date)
{
  return tw_figure_cite (
      tw_figure_given (tw_figure_date (levy->account.working, tw_figure_get_date (date) + 90), date), NULL,
      N_ ("90th day after the notice"));
}

TwFigure *
tw_levy_priced (TwFigure *volume, TwFigure *rate)
{
  return tw_figure_to_penny (tw_figure_at_rate (volume, rate));
}

guint
tw_levy_choice (const TwLevyAccount *levy, TwLevyReading reading)
{
  return levy->terms->vocabulary->n_readings > 0 ? tw_account_choice (&levy->account, reading) : 0;
}

TwFigure *
tw_levy_under (const TwLevyAccount *levy, TwLevyReading reading, TwFigure *figure)
{
  return levy->terms->vocabulary->n_readings > 0 ? tw_account_under (&levy->account, reading, figure)
                                                 : figure;
}

gboolean
tw_levy_is_proposal (const TwLevyAccount *levy)
{
  return tw_levy_choice (levy, TW_LEVY_READING_EDITION) == TW_LEVY_PROPOSAL_2016;
}

const GPtrArray *
tw_levy_statements (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;

  if (levy->statements == NULL)
    {
      levy->statements = tw_arena_array (account->arena);
      TW_FOR_EACH (TwStated, stated, tw_book_stated_of (account->book, account->party->party))
        if (g_str_equal (stated->scheme, levy->terms->vocabulary->name))
          g_ptr_array_add (levy->statements, stated);
    }
  return levy->statements;
}

TwFigure *
tw_levy_invoiced_on (TwLevyAccount *levy, TwPeriod period, guint item, const char *part)
{
  TwFigure *date = tw_account_invoice_date (&levy->account, period, item, part);

  if (date == NULL && item == TW_LEVY_INTERIM_PAYMENT)
    return tw_account_stated (&levy->account, period, TW_LEVY_INVOICE_DATE, NULL);
  return date;
}

TwFigure *
tw_levy_notified (TwLevyAccount *levy, guint kind, TwPeriod quarter, TwDate at, const char *label)
{
  const TwNotice *notice = tw_account_notice (&levy->account, kind, quarter, at);

  return notice != NULL ? tw_account_notified_afresh (&levy->account, kind, notice, label) : NULL;
}
