/* What entry forms ask for. */
#include "intake/cell/tw-prompt.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test.h"

/* Each column that is asked for: with ! if it is needed, and * if it has offers. */
static char *
describe (const TwRow *row)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  g_autoptr (GPtrArray) columns = tw_prompt_columns (row->sheet);
  GPtrArray *parties = tw_arena_array (arena);
  GString *text = g_string_new (NULL);
  TwParty oak = { .party = "OAK" };

  g_ptr_array_add (parties, &oak);
  TW_FOR_EACH (const TwColumn, column, columns)
    {
      TwPrompt prompt = tw_prompt (row, column, tw_catalogue (), parties, arena);

      if (prompt.is_asked)
        g_string_append_printf (text, " %s%s%s", column->name, prompt.is_needed ? "!" : "",
                                prompt.offers->len > 0 ? "*" : "");
    }
  return g_string_free (text, FALSE);
}

static void
check_notice (const char *kind, const char *expected)
{
  g_autofree char *asked = describe (&(TwNotice){ { &tw_notices_sheet }, .notice = kind }.row);

  g_assert_cmpstr (asked, ==, expected);
}

static void
test_notice_asks_for_what_its_kind_takes (void)
{
  check_notice (NULL, " notice!*");
  check_notice ("extension", " notice!* date! party* effective! reference note");
  check_notice ("rtf", " notice!* date! party!* period! value! reference note");
  check_notice ("switch_off", " notice!* date! party* value!* effective! reference note");
  check_notice ("waiver", " notice!* date! party* period effective reference note");
}

/* A form hides the effective date of a kind that has neither flag, so its help must not call for one. */
static void
test_effective_dates_are_declared (void)
{
  for (const TwVocabulary *const *each = tw_catalogue ()->vocabularies; *each != NULL; each++)
    for (guint i = 0; i < (*each)->n_notices; i++)
      {
        const TwNoticeKind *kind = &(*each)->notices[i];

        if (strstr (kind->help, "ffective") != NULL
            && (kind->flags & (TW_NOTICE_NEEDS_EFFECTIVE | TW_NOTICE_ALLOWS_EFFECTIVE)) == 0)
          g_test_fail_printf ("%s lacks TW_NOTICE_ALLOWS_EFFECTIVE", kind->name);
      }
}

static void
test_item_settles_its_part (void)
{
  TwStated stated = { { &tw_statements_sheet }, "charges", .item = "sp04" };
  g_autofree char *with_part = describe (&stated.row);
  g_autofree char *without = NULL;

  stated.item = "vat";
  without = describe (&stated.row);
  g_assert_cmpstr (with_part, ==, " scheme!* item!* party!* period! part! value!");
  g_assert_cmpstr (without, ==, " scheme!* item!* party!* period! value!");
}

static void
test_words (void)
{
  g_assert_cmpstr (tw_words_from_name ("nhh_kwh").text, ==, "NHH kWh");
  g_assert_cmpstr (tw_words_from_name ("settlement_date").text, ==, "Settlement date");
  g_assert_cmpstr (tw_words_from_name ("_A").text, ==, "Eastern (_A)");
  g_assert_cmpstr (tw_words_from_name ("rab_paid").text, ==, "RAB paid");
  g_assert_cmpstr (tw_words_from_name ("").text, ==, "");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/prompt/notice-asks-for-what-its-kind-takes", test_notice_asks_for_what_its_kind_takes);
  g_test_add_func ("/prompt/effective-dates-are-declared", test_effective_dates_are_declared);
  g_test_add_func ("/prompt/item-settles-its-part", test_item_settles_its_part);
  g_test_add_func ("/prompt/words", test_words);

  return g_test_run ();
}
