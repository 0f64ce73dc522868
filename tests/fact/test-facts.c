/* The sheets that every scheme shares, and the declarations that everything else trusts. */
#include "base/tw-system.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test.h"

#define NOTICE "date,party,notice,period,value\n"
#define STATED "scheme,party,period,item,part,value\n"

static void
test_refusals (void)
{
  static const char *const cases[][3] = {
    { "parties", "party,name,approval\nALDER,Alder,soon", "Give a date, or \"pending\"" },
    { "parties", "party,name,acceded,ended\nALDER,Alder,2023-01-02,2023-01-01", "ended is before acceded" },
    { "parties", "party,name,mpids\nALDER,Alder,ALDA\nBIRCH,Birch,ALDA", "ALDA belongs to both" },
    { "notices", NOTICE "2023-01-01,ALDER,rft,,", "no notice called \"rft\"" },
    { "notices", NOTICE "2023-01-01,,set_off,2022-10-04,1", "names no party" },
    { "notices", NOTICE "2023-01-01,ALDER,rtf,2022-10-04,", "Give a number" },
    { "notices", NOTICE "2023-01-01,ALDER,rtf,2022-Q4,1", "Give one such as 2023-01-10" },
    { "notices", NOTICE "2023-01-01,ALDER,insolvency,,1", "takes no value" },
    { "notices", NOTICE "2023-01-01,ALDER,insolvency,2023-01,", "is not about a period" },
    { "notices", NOTICE "2023-01-01,,ubv_default,,-1", "cannot be negative" },
    { "notices", NOTICE "2023-01-01,,extension,,", "no effective date" },
    { "notices", NOTICE "2023-01-01,ALDER,election,2023-Q1,C", "Use one of: A1, A2, B" },
    { "statements", STATED "gas,ALDER,2022-10-04,base_support,,1", "Use one of: epg, cfd, rab, charges" },
    { "statements", STATED "epg,ALDER,2022-10-04,bonus,,1", "no item called \"bonus\"" },
    { "statements", STATED "epg,ALDER,2022-10-04,base_support,II,1", "has no parts" },
    { "statements", STATED "epg,ALDER,2022-10-04,line_amount,,1", "needs a part" },
    { "statements", STATED "epg,ALDER,2022-10-04,payment_date,,1", "Give a date" },
    { "statements", STATED "epg,ALDER,2022-10-04,base_support,,2022-10-04", "Give a number" },
    { "readings", "reading,choice\nsigma,widens", "no reading called" },
    { "readings", "reading,choice\nrtf_sigma,wide", "Use one of: widens, narrows" },
    { "calendar", "settlement_date,run,run_date\n2023-01-02,II,2023-01-01", "run_date is before" },
    { "volumes", "party,settlement_date,run,nhh_kwh\nALDER,2023-01-02,DF,1", "Fill in run_date" },
    { "annotations", "date,scheme,party,period,item\n2023-01-01,epg,ALDER,2022-10-04,ineligible",
      "says nothing" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *refusal = tw_test_refusal (cases[i][0], cases[i][1]);

      tw_assert_contains (refusal, cases[i][2]);
    }
}

static void
test_a_later_row_supersedes (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts (
      "statements", STATED "epg,ALDER,2022-10-04,base_support,,1\n", "statements",
      STATED "epg,ALDER,2022-10-04,base_support,,2\nepg,BIRCH,2022-10-04,base_support,,3\n", NULL);
  const GPtrArray *rows = tw_facts_rows_of (facts, &tw_statements_sheet, "ALDER");

  g_assert_cmpuint (tw_facts_rows (facts, &tw_statements_sheet)->len, ==, 2);
  g_assert_cmpuint (rows->len, ==, 1);
  g_assert_cmpstr (tw_decimal_text (((const TwStated *)rows->pdata[0])->value.number).text, ==, "2");
}

static void
test_a_switch_notice_stands_for_each_class (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("notices",
                                             "date,notice,value,effective\n"
                                             "2023-06-01,switch_off,prepayment,2023-07-01\n"
                                             "2023-06-01,switch_off,other,2023-07-01\n",
                                             NULL);

  g_assert_cmpuint (tw_facts_rows (facts, &tw_notices_sheet)->len, ==, 2);
}

/* A name that is declared twice, or a gap in a table, would be found wrongly or not at all. */
static void
test_every_name_finds_its_own_declaration (void)
{
  const TwCatalogue *catalogue = tw_catalogue ();

  for (const TwVocabulary *const *at = catalogue->vocabularies; *at != NULL; at++)
    {
      const TwVocabulary *words = *at;

      for (const TwSheet *const *sheet = words->sheets; *sheet != NULL; sheet++)
        g_assert_true (tw_catalogue_sheet (catalogue, (*sheet)->name) == *sheet);
      for (guint i = 0; i < words->n_notices; i++)
        g_assert_true (tw_catalogue_notice (catalogue, words->notices[i].name) == &words->notices[i]);
      for (guint i = 0; i < words->n_readings; i++)
        g_assert_true (tw_catalogue_reading (catalogue, words->readings[i].name) == &words->readings[i]);
      for (guint i = 0; i < words->n_items; i++)
        {
          g_assert_true (tw_vocabulary_item (words, words->items[i].name) == &words->items[i]);
          g_assert_true (tw_vocabulary_item_called (words, words->items[i].title) == &words->items[i]);
        }
    }
}

static void
test_text_is_made_safe_for_a_terminal (void)
{
  g_autofree char *shown = tw_printable ("A\033[2J\xff£");

  g_assert_null (strchr (shown, '\033'));
  g_assert_true (g_utf8_validate (shown, -1, NULL));
  g_assert_true (g_str_has_suffix (shown, "£"));
}

#ifdef G_OS_UNIX
/* A browser names a second download so, and a shell would take the name for a pattern. */
static void
test_a_name_is_quoted_for_the_shell (void)
{
  g_autofree char *quoted = tw_quote_word ("ledger[1].tallywatt");

  g_assert_cmpstr (quoted, ==, "'ledger[1].tallywatt'");
}
#endif

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/facts/refusals", test_refusals);
  g_test_add_func ("/facts/a-later-row-supersedes", test_a_later_row_supersedes);
  g_test_add_func ("/facts/a-switch-notice-stands-for-each-class",
                   test_a_switch_notice_stands_for_each_class);
  g_test_add_func ("/facts/every-name-finds-its-own-declaration", test_every_name_finds_its_own_declaration);
  g_test_add_func ("/facts/text-is-made-safe-for-a-terminal", test_text_is_made_safe_for_a_terminal);
#ifdef G_OS_UNIX
  g_test_add_func ("/facts/a-name-is-quoted-for-the-shell", test_a_name_is_quoted_for_the_shell);
#endif

  return g_test_run ();
}
