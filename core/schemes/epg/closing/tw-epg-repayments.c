/* Schedule 9, 3.4 and 3.5: what a supplier gives back when it elects for a quarter that has begun. */

#include "schemes/epg/closing/tw-epg-closing.h"
#include "schemes/epg/duties/tw-epg-duties.h"

#define DAYS_TO_REPAY 5

/* As much of @counted as the statement's payment still lacks; NULL if it lacks none of it. */
static TwFigure *
never_paid (TwEpgAccount *epg, const TwEpgPeriod *period, TwFigure *counted)
{
  TwFigure *unpaid =
      tw_epg_arrears (epg, period->debt, MIN (epg->account.as_of, tw_epg_final_statement_date (epg)));

  if (unpaid == NULL)
    return NULL;
  if (!tw_figure_is_known (unpaid) || !tw_figure_is_known (counted))
    return unpaid;
  if (tw_figure_sign (unpaid) != tw_figure_sign (counted))
    return NULL;

  return tw_figure_sign (unpaid) > 0 ? tw_figure_min (unpaid, counted) : tw_figure_max (unpaid, counted);
}

/* 3.2: what was never paid is not repaid, and is no longer owed. */
static void
waive (TwEpgAccount *epg, TwEpgPeriod *period, TwFigure *amount, const TwNotice *election)
{
  period->waived = period->waived != NULL ? tw_figure_plus (period->waived, amount) : amount;
  tw_epg_withdraw (epg, period->debt, amount, election->date, "Schedule 9, 3.2",
                   _ ("What was unpaid for an elected quarter is waived."));
}

/* 3.4(b): what the supplier received under the statements from before the election was accepted. */
static TwFigure *
support_received (TwEpgAccount *epg, const TwNotice *election, gboolean waives)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (TwEpgPeriod, period, epg->periods)
    {
      TwFigure *counted = period->is_issued && period->reference_date < election->date
                              ? tw_epg_counted_for (epg, period, election->period)
                              : NULL;
      TwFigure *unpaid = counted != NULL ? never_paid (epg, period, counted) : NULL;

      if (counted != NULL)
        g_ptr_array_add (terms, unpaid != NULL ? tw_figure_minus (counted, unpaid) : counted);
      if (unpaid != NULL && waives)
        waive (epg, period, unpaid, election);
    }

  return tw_figure_cite (tw_figure_sum (epg->account.working, terms, TW_UNIT_POUNDS), "Schedule 9, 3.4(b)",
                         N_ ("Received for the quarter"));
}

/* 3.5. */
static TwDebtTerms
repayment_terms (TwEpgAccount *epg, TwPeriod quarter, TwFigure *repayment)
{
  TwAccount *account = &epg->account;
  const TwNotice *notice =
      tw_account_notice (account, TW_EPG_NOTICE_REPAYMENT_NOTICE, quarter, account->as_of);
  TwDebtTerms terms = { repayment, TW_TO_SUPPLIER, .clause = "Schedule 9, 3.5", .issued = TW_DATE_NEVER,
                        .due = TW_DATE_NEVER };

  if (notice == NULL)
    {
      terms.note = _ ("It falls due five business days after the administrator's repayment_notice.");
      return terms;
    }

  terms.is_demanded = TRUE;
  terms.issued = notice->date;
  terms.due = tw_calendar_after (account->calendar, notice->date, DAYS_TO_REPAY);
  return terms;
}

/* 2.3(d): the repayment falls away with the election. What was paid comes back in the final reconciliation.
 */
static void
let_fall (TwEpgAccount *epg, TwEpgRepayment *repayment, const TwNotice *failure)
{
  const TwDebt *debt = repayment->debt;
  TwFigure *unpaid = tw_cash_is_recorded (epg->account.cash) ? tw_epg_unpaid (epg, debt, epg->account.as_of)
                     : debt->terms.due >= failure->date      ? debt->amount
                                                             : NULL;

  if (unpaid == NULL)
    return;

  repayment->owed = tw_figure_minus (repayment->owed, unpaid);
  tw_epg_withdraw (epg, debt, unpaid, failure->date, "Schedule 9, 2.3(d)",
                   _ ("The election fell away, and the repayment with it."));
}

/* 9.9.3: nothing that happens after the final statement changes what it should have said. */
static void
publish_repayment (TwEpgAccount *epg, const TwNotice *election)
{
  TwAccount *account = &epg->account;
  TwDate closed = tw_epg_final_statement_date (epg);
  gboolean is_in_final_statement = election->date <= closed;
  TwDate by = is_in_final_statement ? MIN (closed, account->as_of) : account->as_of;
  const TwNotice *failure = tw_account_notice (account, TW_EPG_NOTICE_ELECTION_FAILED, election->period, by);
  TwFigure *accepted =
      tw_figure_date_fact (account->working, &election->row, election->date, N_ ("Election accepted"));
  TwFigure *amount =
      g_str_equal (election->value.word, "B")
          ? tw_figure_nil (account->working, TW_UNIT_POUNDS)
          : tw_figure_negate (support_received (epg, election, failure == NULL && is_in_final_statement));

  amount = tw_figure_given (amount, accepted);
  if (failure != NULL)
    amount = tw_figure_provisional (amount,
                                    _ ("The election fell away on %s, so none of this is still to be paid."),
                                    tw_date_text (failure->date).text);
  amount = tw_account_publish (account, election->period, TW_EPG_SUPPORT_REPAYMENT, NULL, amount);

  TwDebtTerms terms = repayment_terms (epg, election->period, amount);
  TwEpgRepayment *repayment = tw_arena_new0 (account->arena, TwEpgRepayment, 1);

  *repayment = (TwEpgRepayment){ tw_figure_payable (amount), tw_cash_add_debt (account->cash, &terms) };
  if (failure != NULL && repayment->debt != NULL)
    let_fall (epg, repayment, failure);
  if (is_in_final_statement)
    g_ptr_array_add (epg->repayments, repayment);
}

void
tw_epg_publish_repayments (TwEpgAccount *epg)
{
  TwAccount *account = &epg->account;

  epg->repayments = tw_arena_array (account->arena);
  TW_FOR_EACH (const TwNotice, election, tw_account_notices (account, TW_EPG_NOTICE_ELECTION))
    if (election == tw_account_notice (account, TW_EPG_NOTICE_ELECTION, election->period, account->as_of))
      publish_repayment (epg, election);
}
