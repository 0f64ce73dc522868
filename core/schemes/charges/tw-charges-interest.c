/* 4.1.8 and 4.1.9: interest. The Annex names its rates but leaves their definitions to the rest of the code.
 */
#include "schemes/charges/tw-charges-account.h"

#define DAYS_IN_A_YEAR 365
#define ASSUMED_DEFAULT_MARGIN 2
#define ASSUMED_BSC_MARGIN 1

static TwFigure *
margin_on (TwAccount *account, TwChargesNotice kind, int assumed, TwDate day, TwDate *until)
{
  const GPtrArray *notices = tw_account_notices (account, kind);
  const TwNotice *standing = NULL;

  TW_FOR_EACH (const TwNotice, notice, notices)
    {
      if (notice->effective > day)
        *until = MIN (*until, notice->effective);
      else if (standing == NULL || notice->effective >= standing->effective)
        standing = notice;
    }
  if (standing != NULL)
    return tw_account_notified (account, standing, N_ ("Margin over Bank Rate"));

  TwFigure *margin = tw_figure_constant (account->working, tw_decimal (assumed, 0), TW_UNIT_PER_CENT);
  return tw_figure_provisional (tw_figure_cite (margin, NULL, N_ ("Margin over Bank Rate")),
                                _ ("This margin is assumed. Confirm it with a %s notice."),
                                tw_charges_vocabulary.notices[kind].name);
}

TwFigure *
tw_charges_interest_rate (TwAccount *account, TwChargesInterestRate rate, TwDate day, TwDate *until)
{
  TwPeriod month = tw_month (day);
  TwDate ignored = TW_DATE_NEVER;
  TwFigure *figure;

  if (rate == TW_CHARGES_BSC_RATE)
    {
      figure =
          tw_figure_plus (tw_cash_bank_rate_plus (account, day, 0, until),
                          margin_on (account, TW_CHARGES_NOTICE_BSC_MARGIN, ASSUMED_BSC_MARGIN, day, until));
      return tw_figure_for (tw_figure_cite (figure, "4.1.9", N_ ("BSC Interest Rate")), tw_day (day),
                            TW_RUN_NONE);
    }

  *until = MIN (*until, tw_period_end (month) + 1);
  figure = tw_account_bank_rate (account, month.start);
  if (rate == TW_CHARGES_BASE_RATE)
    return figure;

  figure = tw_figure_plus (figure, margin_on (account, TW_CHARGES_NOTICE_DEFAULT_MARGIN,
                                              ASSUMED_DEFAULT_MARGIN, month.start, &ignored));
  return tw_figure_for (tw_figure_cite (figure, "4.1.8(ii)", N_ ("Default Interest Rate")), month,
                        TW_RUN_NONE);
}

/* Adds the interest on @amount for each stretch at one rate, from @first up to the day before @end. */
static void
accrue (TwAccount *account, TwFigure *amount, TwChargesInterestRate kind, TwDate first, TwDate end,
        GPtrArray *terms)
{
  for (TwDate day = first, until; day < end; day = until)
    {
      until = end;

      TwFigure *rate = tw_charges_interest_rate (account, kind, day, &until);
      TwFigure *days = tw_figure_constant (account->working, tw_decimal (until - day, 0), TW_UNIT_DAYS);
      TwFigure *yearly = tw_figure_hundredth (tw_figure_times (amount, rate));
      TwFigure *interest = tw_figure_divide (tw_figure_times (yearly, days),
                                             tw_figure_count (account->working, DAYS_IN_A_YEAR));

      interest = tw_figure_in (tw_figure_cite (interest, NULL, N_ ("Interest")), TW_UNIT_POUNDS);
      g_ptr_array_add (terms, tw_figure_note (interest, "%s", tw_date_range_text (day, until - 1).text));
    }
}

static TwFigure *
rounded_total (TwAccount *account, const GPtrArray *terms)
{
  return tw_figure_to_penny (tw_figure_sum (account->working, terms, TW_UNIT_POUNDS));
}

/* 4.1.8(b), (i): from the day the report was due to the due date of the first report after it arrived. */
TwFigure *
tw_charges_report_interest (TwChargesAccount *charges, const TwChargesGroup *group)
{
  TwAccount *account = &charges->account;
  TwChargesReturn probe = {
    { &tw_charges_returns_sheet }, account->party->party, group->gsp_group, "SP01", group->month
  };
  const TwChargesReturn *report = tw_facts_find (account->facts, &probe.row);

  if (report == NULL)
    return NULL;

  TwDate due = tw_charges_return_deadline (charges, group->month);
  TwDate made = tw_charges_judge_return (charges, report).done;
  TwDate arrived = made != TW_DATE_NONE ? made : account->as_of;
  TwPeriod next = group->month;
  GPtrArray *terms = tw_arena_array (account->arena);

  if (arrived <= due)
    return NULL;
  while (tw_charges_return_deadline (charges, next) <= arrived)
    next = tw_period_add (next, 1);
  accrue (account, group->payable, TW_CHARGES_DEFAULT_RATE, due, tw_charges_return_deadline (charges, next),
          terms);

  TwFigure *interest = rounded_total (account, terms);
  if (made == TW_DATE_NONE)
    interest = tw_figure_provisional (interest, "%s", _ ("The report is still outstanding."));
  return tw_account_publish (account, group->month, TW_CHARGES_REPORT_INTEREST, group->gsp_group, interest);
}

/* 4.1.8(c): for the whole months between the one charged and the one in which it was worked out again. */
TwFigure *
tw_charges_recalculation_interest (TwChargesAccount *charges, const TwNotice *notice, TwFigure *change)
{
  TwAccount *account = &charges->account;
  GPtrArray *terms = tw_arena_array (account->arena);

  accrue (account, change, TW_CHARGES_BASE_RATE, tw_period_end (notice->period) + 1,
          tw_month (notice->date).start, terms);
  return tw_account_publish (account, notice->period, TW_CHARGES_RECALCULATION_INTEREST,
                             tw_date_iso (notice->date).text, rounded_total (account, terms));
}

/* 4.1.9: from the deemed due date until each part is paid. */
TwFigure *
tw_charges_outage_interest (TwChargesAccount *charges, const TwDebt *debt, TwFigure *deemed_due)
{
  TwAccount *account = &charges->account;
  TwDate first = tw_figure_get_date (deemed_due);
  GPtrArray *terms = tw_arena_array (account->arena);
  TwFigure *unpaid = debt->amount;

  if (debt->allocations != NULL)
    TW_FOR_EACH (const TwAllocation, allocation, debt->allocations)
      {
        TwFigure *part = tw_figure_cite (
            tw_figure_constant (account->working, allocation->amount, TW_UNIT_POUNDS), "4.1.10", N_ ("Paid"));

        if (allocation->is_interest)
          continue;
        accrue (account, tw_figure_for (part, tw_day (allocation->transfer->date), TW_RUN_NONE),
                TW_CHARGES_BSC_RATE, first, allocation->transfer->date, terms);
        unpaid = tw_figure_minus (unpaid, part);
      }

  /* Where the ledger does not show its payment, what was due is taken as paid on its day. */
  if (!tw_figure_is_known (unpaid) || tw_figure_sign (unpaid) > 0)
    accrue (account, unpaid, TW_CHARGES_BSC_RATE, first,
            tw_debt_is_taken_as_paid (debt) ? MIN (debt->terms.due, account->as_of) : account->as_of, terms);

  TwFigure *interest = tw_figure_given (rounded_total (account, terms), deemed_due);

  if (tw_debt_is_taken_as_paid (debt) && tw_cash_is_recorded (account->cash))
    interest = tw_figure_provisional (
        interest, "%s",
        _ ("The bank data does not show the payment, so it is taken as made on its due date."));

  return tw_account_publish (account, debt->terms.period, TW_CHARGES_OUTAGE_INTEREST, NULL, interest);
}
