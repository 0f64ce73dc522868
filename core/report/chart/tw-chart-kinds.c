#include "report/chart/tw-chart-kinds.h"

#include "report/tw-suppliers.h"

const TwChartKind *
tw_chart_kind (const char *name)
{
  for (const TwChartKind *const *kind = tw_chart_kinds (); *kind != NULL; kind++)
    if (g_ascii_strcasecmp ((*kind)->name, name) == 0)
      return *kind;
  return NULL;
}

/* Leaves @party as NULL for every supplier. A ledger of published totals has only the market to show. */
static gboolean
choose_party (TwBook *book, const TwChartRequest *request, const TwParty **party, GError **error)
{
  g_autoptr (GPtrArray) suppliers = tw_suppliers (book, request->kind->scheme);

  if (request->party != NULL ? g_ascii_strcasecmp (request->party, TW_MARKET) == 0 : suppliers->len == 0)
    *party = tw_book_party (book, TW_MARKET);
  else if (request->party != NULL || suppliers->len == 1)
    return (*party = tw_supplier_choose (book, request->kind->scheme, request->party, error)) != NULL;
  return TRUE;
}

TwChart *
tw_chart_build (TwBook *book, const TwChartRequest *request, GError **error)
{
  const TwChartKind *kind = request->kind;
  const TwParty *party = NULL;
  g_autoptr (GPtrArray) accounts = NULL;
  TwChart *chart;

  if (!choose_party (book, request, &party, error))
    return NULL;

  accounts = tw_supplier_accounts (book, kind->scheme, party != NULL ? party->party : NULL);
  chart = tw_chart_new (book, _ (kind->title),
                        party != NULL && (accounts->len > 0 || request->party != NULL)
                            ? tw_supplier_name (party)
                            : _ ("All suppliers in the ledger"),
                        _ (kind->date_title));
  if (accounts->len > 0)
    kind->plot (chart, accounts, request);
  tw_chart_prune (chart);
  if (request->from != TW_DATE_NONE || request->to != TW_DATE_NONE)
    tw_chart_set_range (chart, request->from, request->to);
  return chart;
}
