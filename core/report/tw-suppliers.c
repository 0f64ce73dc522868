#include "report/tw-suppliers.h"

GPtrArray *
tw_supplier_accounts (TwBook *book, const char *scheme, const char *party)
{
  GPtrArray *accounts = g_ptr_array_new ();

  TW_FOR_EACH (TwAccount, account, tw_book_accounts (book))
    if ((scheme == NULL || g_str_equal (account->scheme->vocabulary->name, scheme))
        && (party != NULL ? g_str_equal (account->party->party, party)
                          : !tw_party_is_market (account->party)))
      g_ptr_array_add (accounts, account);
  return accounts;
}

GPtrArray *
tw_suppliers (TwBook *book, const char *scheme)
{
  GPtrArray *suppliers = g_ptr_array_new ();

  TW_FOR_EACH (TwParty, party, tw_book_parties (book))
    {
      g_autoptr (GPtrArray) accounts = tw_supplier_accounts (book, scheme, party->party);

      if (!tw_party_is_market (party) && accounts->len > 0)
        g_ptr_array_add (suppliers, party);
    }
  return suppliers;
}

/* A supplier that has yet to join a scheme has no account under it, but still has papers to sign. */
static GPtrArray *
candidates (TwBook *book, const char *scheme)
{
  GPtrArray *suppliers = tw_suppliers (book, scheme);

  if (suppliers->len == 0)
    TW_FOR_EACH (TwParty, party, tw_book_parties (book))
      if (!tw_party_is_market (party))
        g_ptr_array_add (suppliers, party);
  return suppliers;
}

static char *
list_codes (const GPtrArray *suppliers)
{
  const guint most = 8;
  GString *codes = g_string_new (NULL);

  for (guint i = 0; i < MIN (suppliers->len, most); i++)
    g_string_append_printf (codes, "%s%s", i > 0 ? ", " : "", ((const TwParty *)suppliers->pdata[i])->party);
  if (suppliers->len > most)
    g_string_append (codes, "…");
  return g_string_free (codes, FALSE);
}

const TwParty *
tw_supplier_choose (TwBook *book, const char *scheme, const char *party, GError **error)
{
  g_autoptr (GPtrArray) suppliers = candidates (book, scheme);
  g_autofree char *codes = list_codes (suppliers);

  if (party == NULL && suppliers->len == 1)
    return suppliers->pdata[0];

  if (party != NULL)
    {
      g_autofree char *code = g_ascii_strup (party, -1);
      const TwParty *found = tw_book_party (book, code);

      if (found != NULL && !tw_party_is_market (found))
        return found;
    }

  if (suppliers->len == 0)
    tw_fail (error, TW_ERROR_USAGE, _ ("The ledger has no supplier.\nImport a parties sheet."));
  else if (party == NULL)
    tw_fail (error, TW_ERROR_USAGE, _ ("The ledger has more than one supplier.\nChoose a party: %s."), codes);
  else
    tw_fail (error, TW_ERROR_USAGE, _ ("The ledger has no supplier called %s.\nChoose a party: %s."), party,
             codes);
  return NULL;
}

const char *
tw_supplier_name (const TwParty *party)
{
  return party->name != NULL ? party->name : party->party;
}
