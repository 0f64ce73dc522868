/* What fell due each month against what was paid, under every scheme. Above nil is to the supplier. */
#include "duty/tw-cash.h"
#include "report/chart/tw-chart-kinds.h"
#include "report/chart/tw-chart-sums.h"

/* Each has a total for money to the supplier, and then one for money from it. */
typedef struct
{
  TwSums *due[2];
  TwSums *paid[2];
  TwSums *balance;
} Flows;

static void
add_to_month (TwSums *sums, TwDate day, TwFigure *figure)
{
  tw_sums_add (sums, tw_month (day).start, tw_period_end (tw_month (day)), figure);
}

static void
add_allocation (const Flows *flows, const TwAllocation *allocation)
{
  const TwTransfer *transfer = allocation->transfer;
  gboolean is_outgoing = allocation->debt->direction == TW_BY_SUPPLIER;
  TwDecimal amount = is_outgoing ? tw_decimal_negate (allocation->amount) : allocation->amount;
  TwFigure *paid = tw_transfer_figure (allocation->debt->account->working, transfer, amount);

  add_to_month (flows->paid[is_outgoing], transfer->date, paid);
  add_to_month (flows->balance, transfer->date, tw_figure_negate (paid));
}

static void
add_debt (const Flows *flows, const TwDebt *debt)
{
  TwFigure *amount = debt->terms.positive == TW_BY_SUPPLIER ? tw_figure_negate (debt->amount) : debt->amount;

  if (tw_decimal_sign (debt->withdrawn) > 0)
    {
      TwDecimal gone =
          debt->direction == TW_BY_SUPPLIER ? tw_decimal_negate (debt->withdrawn) : debt->withdrawn;

      amount = tw_figure_minus (amount, tw_figure_constant (debt->account->working, gone, TW_UNIT_POUNDS));
    }
  add_to_month (flows->due[debt->direction == TW_BY_SUPPLIER], debt->terms.due, amount);
  if (tw_debt_is_taken_as_paid (debt) || !tw_cash_is_recorded (debt->account->cash))
    return;

  add_to_month (flows->balance, debt->terms.due, amount);
  if (debt->allocations != NULL)
    TW_FOR_EACH (const TwAllocation, allocation, debt->allocations)
      if (!allocation->is_interest)
        add_allocation (flows, allocation);
}

static void
plot (TwChart *chart, const GPtrArray *accounts, const TwChartRequest *request)
{
  g_autoptr (TwSums) receivable = tw_sums_new ();
  g_autoptr (TwSums) payable = tw_sums_new ();
  g_autoptr (TwSums) received = tw_sums_new ();
  g_autoptr (TwSums) paid = tw_sums_new ();
  g_autoptr (TwSums) balance = tw_sums_new ();
  const Flows flows = { { receivable, payable }, { received, paid }, balance };

  TW_FOR_EACH (const TwAccount, account, accounts)
    if (account->cash != NULL)
      TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (account->cash))
        if (debt->terms.due <= account->as_of)
          add_debt (&flows, debt);

  tw_chart_add_panel (chart, _ ("Amount"), TW_UNIT_POUNDS);
  tw_sums_plot (receivable, chart, _ ("Due to the supplier"), TW_LAYER_BARS);
  tw_sums_plot (payable, chart, _ ("Due from the supplier"), TW_LAYER_BARS);
  tw_sums_plot (received, chart, _ ("Received"), TW_LAYER_MARKS);
  tw_sums_plot (paid, chart, _ ("Paid"), TW_LAYER_MARKS);
  tw_chart_add_panel (chart, _ ("Unpaid"), TW_UNIT_POUNDS);
  tw_sums_plot_running (balance, chart, _ ("Still owed to the supplier"));
}

const TwChartKind tw_cash_chart = { "cash", N_ ("Due against paid"), .date_title = N_ ("Month"),
                                    .plot = plot };
