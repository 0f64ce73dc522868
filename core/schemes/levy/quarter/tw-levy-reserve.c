/* Regulations 10, 11, 14 and 14A: reserve payments. */
#include "figure/tw-step.h"
#include "figure/tw-superseded.h"
#include "schemes/levy/quarter/tw-levy-quarter.h"
#include "schemes/levy/supply/tw-levy-supply.h"

/* 11(3) and 14(4): the market's amount, times the supplier's share of the reference period. */
static TwFigure *
share_of (TwLevyAccount *levy, TwFigure *amount, TwDate determined)
{
  TwFigure *market = tw_levy_reference_supply (levy->market, determined);

  return tw_figure_to_penny (tw_figure_times (amount, tw_levy_reference_share (levy, market, determined)));
}

static gboolean
has_share (TwLevyAccount *levy, TwDate determined)
{
  TwDate from = tw_levy_reference_start (levy, determined);

  return tw_levy_supplied_during (levy->own, from, from + TW_LEVY_REFERENCE_DAYS - 1);
}

/* A public file gives the total but not the day on which it was set, and so not the reference period. That is
 * good enough for an estimate, but not for disputing an invoice. */
static TwFigure *
published_share (TwLevyAccount *levy, TwPeriod quarter)
{
  TwDate assumed = tw_levy_last_day_to_set (levy, quarter, TW_LEVY_NOTICE_TOTAL_RESERVE);
  TwFigure *total =
      levy->terms->published_reserve != NULL ? levy->terms->published_reserve (levy, quarter) : NULL;
  TwFigure *share = total != NULL && assumed <= levy->account.as_of ? share_of (levy, total, assumed) : NULL;

  if (share == NULL || tw_levy_compare_stated (levy, quarter, TW_LEVY_RESERVE_PAYMENT, NULL, share) != 0)
    return tw_levy_missing_notice (levy, TW_LEVY_NOTICE_TOTAL_RESERVE, quarter, TW_UNIT_POUNDS);
  return tw_figure_provisional (share, _ ("The total is taken to have been set on %s, the last day allowed."),
                                tw_date_text (assumed).text);
}

/* 10(1A) has the total set ahead of the quarter, so a supplier that began since has no share. */
static TwFigure *
unnotified_reserve (TwLevyAccount *levy, TwPeriod quarter)
{
  const TwLevySupplier *own = levy->own;
  TwFigure *nil = tw_figure_cite (tw_levy_nil (levy), TW_LEVY_CLAUSE (levy, "10(4)", "9(4)"),
                                  N_ ("Not supplying at the time"));

  if (own->began <= tw_levy_last_day_to_set (levy, quarter, TW_LEVY_NOTICE_TOTAL_RESERVE))
    return published_share (levy, quarter);
  if (own->began_is_assumed)
    nil = tw_figure_provisional (nil, _ ("Supply is taken to have begun with its first row, on %s."),
                                 tw_date_text (own->began).text);
  return tw_levy_unless_begun_earlier (levy, TW_DATE_NONE, quarter, TW_LEVY_RESERVE_PAYMENT, NULL, nil);
}

/* 14A(2)(b): a reduced total takes the place of the first, and the shares stay as they were. */
static TwFigure *
total_in_force (TwAccount *account, const TwNotice *total, const TwNotice *reduced)
{
  TwFigure *amount =
      tw_account_notified_afresh (account, TW_LEVY_NOTICE_TOTAL_RESERVE, total, N_ ("Total reserve amount"));
  GPtrArray *unreduced;

  if (reduced == NULL)
    return amount;

  unreduced = tw_arena_array (account->arena);
  g_ptr_array_add (unreduced, amount);
  return tw_figure_mistakable (tw_account_notified_afresh (account, TW_LEVY_NOTICE_REDUCED_RESERVE, reduced,
                                                           N_ ("Reduced total reserve amount")),
                               TW_SLIP_WRONG_RATE, unreduced);
}

TwFigure *
tw_levy_reserve_payment (TwLevyAccount *levy, TwPeriod quarter)
{
  TwAccount *account = &levy->account;
  const TwNotice *total = tw_account_notice (account, TW_LEVY_NOTICE_TOTAL_RESERVE, quarter, account->as_of);
  const TwNotice *reduced =
      tw_account_notice (account, TW_LEVY_NOTICE_REDUCED_RESERVE, quarter, account->as_of);

  if (total == NULL)
    return unnotified_reserve (levy, quarter);
  return tw_levy_unless_begun_earlier (
      levy, tw_levy_reference_start (levy, total->date), quarter, TW_LEVY_RESERVE_PAYMENT, NULL,
      share_of (levy, total_in_force (account, total, reduced), total->date));
}

TwFigure *
tw_levy_unreduced_reserve_payment (TwLevyAccount *levy, TwPeriod quarter)
{
  TwAccount *account = &levy->account;
  const TwNotice *total = tw_account_notice (account, TW_LEVY_NOTICE_TOTAL_RESERVE, quarter, account->as_of);

  if (total == NULL)
    return unnotified_reserve (levy, quarter);
  return share_of (levy, total_in_force (account, total, NULL), total->date);
}

/* NULL if no additional reserve was notified for @quarter on that day. */
TwFigure *
tw_levy_additional_reserve_payment (TwLevyAccount *levy, TwPeriod quarter, TwDate notified)
{
  TwAccount *account = &levy->account;
  TwFigure *payment = NULL;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_ADDITIONAL_RESERVE))
    if (notice->date == notified && tw_period_equal (notice->period, quarter))
      {
        TwFigure *amount = tw_account_notified (account, notice, N_ ("Additional total reserve amount"));
        TwFigure *share = share_of (levy, amount, notified);

        payment = payment != NULL ? tw_figure_plus (payment, share) : share;
      }

  if (payment == NULL)
    return NULL;
  return tw_levy_unless_begun_earlier (levy, tw_levy_reference_start (levy, notified), quarter,
                                       TW_LEVY_ADDITIONAL_RESERVE_PAYMENT, tw_date_iso (notified).text,
                                       payment);
}

/* The first reconciliation notice within @quarter, whichever quarter it is about; NULL if there is none. */
static TwFigure *
first_reconciliation_notice (TwLevyAccount *levy, TwPeriod quarter)
{
  TwFigure *first = NULL;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (&levy->account, TW_LEVY_NOTICE_DETERMINATION))
    if (tw_period_holds (quarter, notice->date))
      return tw_levy_notice_date (levy, notice);

  TW_FOR_EACH (const TwStated, stated, tw_levy_statements (levy))
    {
      TwFigure *invoiced =
          g_str_equal (stated->item, levy->terms->vocabulary->items[TW_LEVY_RECONCILIATION_PAYMENT].name)
              ? tw_levy_invoiced_on (levy, stated->period, TW_LEVY_RECONCILIATION_PAYMENT, stated->part)
              : NULL;
      TwDate date = invoiced != NULL ? tw_figure_get_date (invoiced) : TW_DATE_NEVER;

      if (date <= levy->account.as_of && tw_period_holds (quarter, date)
          && (first == NULL || date < tw_figure_get_date (first)))
        first = invoiced;
    }
  return first;
}

/* 11(1) */
static TwFigure *
reserve_due_in_force (TwLevyAccount *levy, TwPeriod quarter)
{
  TwFigure *notice = first_reconciliation_notice (levy, quarter);

  if (tw_period_holds (quarter, levy->first_day))
    return tw_figure_provisional (
        tw_levy_working_days_after (levy, tw_figure_date (levy->account.working, levy->first_day), 5),
        _ ("The levy's first reserve had a date of its own, which is estimated."));
  if (notice == NULL)
    return tw_figure_provisional (
        tw_levy_thirteenth_working_day (levy, quarter),
        _ ("This is an estimate. It is due 5 working days after the quarter's first reconciliation notice."));
  if (quarter.start < tw_date (2017, 10, 1))
    return tw_figure_provisional (tw_levy_ninetieth_day (levy, notice),
                                  _ ("The wording before October 2017 has not been seen."));
  return tw_levy_working_days_after (levy, notice, 5);
}

TwFigure *
tw_levy_reserve_due (TwLevyAccount *levy, TwPeriod quarter)
{
  return tw_levy_under (levy, TW_LEVY_READING_EDITION,
                        tw_levy_is_proposal (levy) ? tw_levy_thirteenth_working_day (levy, quarter)
                                                   : reserve_due_in_force (levy, quarter));
}

/* 14A(3) */
TwFigure *
tw_levy_last_day_to_cut (TwLevyAccount *levy, TwPeriod quarter)
{
  TwFigure *due = tw_levy_reserve_due (levy, quarter);
  int before = tw_levy_is_proposal (levy) ? 6 : 5;

  return tw_figure_given (
      tw_account_date (&levy->account,
                       tw_calendar_after (levy->account.calendar, tw_figure_get_date (due), -before)),
      due);
}

/* 14(7): the latest of the reserve payment's own date, the 30th day after the notice, and any day named. */
static TwFigure *
additional_reserve_due (TwLevyAccount *levy, const TwNotice *notice)
{
  TwFigure *due = tw_levy_reserve_due (levy, notice->period);

  if (notice->date + 30 > tw_figure_get_date (due))
    due = tw_figure_cite (tw_figure_given (tw_figure_date (levy->account.working, notice->date + 30),
                                           tw_levy_notice_date (levy, notice)),
                          NULL, N_ ("30th day after the notice"));
  return notice->effective > tw_figure_get_date (due) ? tw_levy_named_date (levy, notice) : due;
}

/* The additional reserves notified for a quarter on one day share an address, so one stands for them. */
static gboolean
is_last_of_its_day (TwAccount *account, const TwNotice *notice, TwPeriod quarter)
{
  return notice == tw_account_notice (account, TW_LEVY_NOTICE_ADDITIONAL_RESERVE, quarter, notice->date);
}

static void
publish_from_public_file (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;

  for (TwPeriod quarter = tw_quarter (levy->own->first); quarter.start <= levy->own->last;
       quarter = tw_period_add (quarter, 1))
    {
      TwFigure *share = tw_account_find (account, quarter, TW_LEVY_RESERVE_PAYMENT, NULL) == NULL
                            ? published_share (levy, quarter)
                            : NULL;

      if (!tw_figure_is_positive (share))
        continue;
      tw_account_publish (account, quarter, TW_LEVY_RESERVE_PAYMENT, NULL, share);
      tw_account_publish (account, quarter, TW_LEVY_RESERVE_DUE, NULL, tw_levy_reserve_due (levy, quarter));
    }
}

void
tw_levy_publish_reserves (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;

  TW_FOR_EACH (const TwNotice, total, tw_account_notices (account, TW_LEVY_NOTICE_TOTAL_RESERVE))
    {
      TwPeriod quarter = total->period;

      if (total != tw_account_notice (account, TW_LEVY_NOTICE_TOTAL_RESERVE, quarter, account->as_of)
          || !tw_levy_supplied_during (levy->own, tw_levy_reference_start (levy, total->date),
                                       tw_period_end (quarter)))
        continue;
      tw_account_publish (account, quarter, TW_LEVY_RESERVE_PAYMENT, NULL,
                          tw_levy_reserve_payment (levy, quarter));
      tw_account_publish (account, quarter, TW_LEVY_RESERVE_DUE, NULL, tw_levy_reserve_due (levy, quarter));
    }
  if (levy->terms->published_reserve != NULL && tw_levy_has_supply (levy->own))
    publish_from_public_file (levy);

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_ADDITIONAL_RESERVE))
    {
      TwPeriod quarter = notice->period;
      TwText part = tw_date_iso (notice->date);

      if (!is_last_of_its_day (account, notice, quarter) || !has_share (levy, notice->date))
        continue;
      tw_account_publish (account, quarter, TW_LEVY_ADDITIONAL_RESERVE_PAYMENT, part.text,
                          tw_levy_additional_reserve_payment (levy, quarter, notice->date));
      tw_account_publish (account, quarter, TW_LEVY_ADDITIONAL_RESERVE_DUE, part.text,
                          additional_reserve_due (levy, notice));
    }
}

static const GPtrArray *
additional_reserves (TwLevyAccount *levy)
{
  if (levy->additional_reserves == NULL)
    {
      levy->additional_reserves = tw_arena_array (levy->account.arena);
      TW_FOR_EACH (TwFigure, figure, tw_account_figures (&levy->account))
        if (tw_figure_get_address (figure)->item
            == &levy->terms->vocabulary->items[TW_LEVY_ADDITIONAL_RESERVE_PAYMENT])
          g_ptr_array_add (levy->additional_reserves, figure);
    }
  return levy->additional_reserves;
}

gboolean
tw_levy_has_reserves (TwLevyAccount *levy, TwPeriod quarter)
{
  TW_FOR_EACH (const TwFigure, additional, additional_reserves (levy))
    if (tw_period_equal (tw_figure_get_address (additional)->period, quarter))
      return TRUE;
  return tw_account_find (&levy->account, quarter, TW_LEVY_RESERVE_PAYMENT, NULL) != NULL;
}

/* 16(6)(c) and (d) */
void
tw_levy_add_reserves_levied (TwLevyAccount *levy, TwPeriod quarter, TwDate at, GPtrArray *terms)
{
  TwFigure *reserve = tw_levy_payable (levy, quarter, TW_LEVY_RESERVE_PAYMENT, NULL);

  if (reserve == NULL)
    reserve = tw_levy_reserve_payment (levy, quarter);
  reserve = tw_levy_as_levied (levy, quarter, TW_LEVY_RESERVE_PAYMENT, NULL, reserve);
  g_ptr_array_add (terms, tw_figure_line (tw_figure_cite (reserve, TW_LEVY_CLAUSE (levy, "16(6)(c)", "16(7)"),
                                                          N_ ("Reserve levied"))));

  TW_FOR_EACH (TwFigure, additional, additional_reserves (levy))
    {
      const TwAddress *address = tw_figure_get_address (additional);

      if (tw_period_equal (address->period, quarter) && tw_date_parse (address->part, -1) <= at)
        g_ptr_array_add (terms, tw_figure_line (tw_figure_cite (tw_figure_payable (additional),
                                                                TW_LEVY_CLAUSE (levy, "16(6)(d)", "16(7)"),
                                                                N_ ("Additional reserve levied"))));
    }
}
