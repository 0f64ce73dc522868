/* Days, periods and business days. */
#include "support/tw-test.h"

#define assert_date(date, expected) g_assert_cmpstr (tw_date_iso (date).text, ==, expected)

static void
test_every_day_agrees_with_glib (void)
{
  for (TwDate day = TW_FIRST_DAY; day <= TW_LAST_DAY; day++)
    {
      GDate theirs;

      g_date_clear (&theirs, 1);
      g_date_set_julian (&theirs, day);
      g_assert_cmpint (
          tw_date (g_date_get_year (&theirs), g_date_get_month (&theirs), g_date_get_day (&theirs)), ==, day);
      g_assert_cmpint (tw_date_weekday (day), ==, g_date_get_weekday (&theirs));
      g_assert_cmpint (tw_date_parse (tw_date_iso (day).text, -1), ==, day);
    }
}

static void
test_days_that_do_not_exist (void)
{
  static const char *const refused[] = { "2023-02-29", "2023-13-01", "2023-04-31",
                                         "2023-1-1",   "2023-01-0x", "" };

  for (guint i = 0; i < G_N_ELEMENTS (refused); i++)
    g_assert_cmpint (tw_date_parse (refused[i], -1), ==, TW_DATE_NONE);
  g_assert_cmpint (tw_period_parse ("2023-Q5", -1).span, ==, TW_SPAN_NONE);
}

static void
test_months_keep_their_day_if_they_can (void)
{
  assert_date (tw_date_add_months (tw_date (2023, 11, 30), 3), "2024-02-29");
  assert_date (tw_date_add_months (tw_date (2023, 1, 15), -14), "2021-11-15");
}

static void
test_clock_changes (void)
{
  g_assert_cmpint (tw_date_settlement_periods (tw_date (2022, 10, 30)), ==, 50);
  g_assert_cmpint (tw_date_settlement_periods (tw_date (2023, 3, 26)), ==, 46);
  g_assert_cmpint (tw_date_settlement_periods (tw_date (2024, 3, 24)), ==, 48);
}

static void
test_periods (void)
{
  TwPeriod quarter = tw_period_parse ("2023-Q4", -1);

  assert_date (quarter.start, "2023-10-01");
  assert_date (tw_period_end (tw_period_parse ("2024-02", -1)), "2024-02-29");
  g_assert_cmpstr (tw_period_iso (tw_period_add (quarter, 1)).text, ==, "2024-Q1");
  g_assert_cmpint (tw_period_compare (quarter, tw_month (quarter.start)), <, 0);
  g_assert_false (tw_period_holds (quarter, tw_date (2024, 1, 1)));
}

static void
test_ranges_say_no_more_than_they_need (void)
{
  TwDate day = tw_date (2022, 12, 27);

  g_assert_cmpstr (tw_date_range_text (day, day).text, ==, "27 Dec 2022");
  g_assert_cmpstr (tw_date_range_text (day - 6, day).text, ==, "21–27 Dec 2022");
  g_assert_cmpstr (tw_date_range_text (day - 27, day).text, ==, "30 Nov – 27 Dec 2022");
  g_assert_cmpstr (tw_date_range_text (day, day + 6).text, ==, "27 Dec 2022 – 2 Jan 2023");
}

/* Good Friday and Easter Monday of 2023. */
static void
test_business_days (void)
{
  const TwDate holidays[] = { tw_date (2023, 4, 7), tw_date (2023, 4, 10) };
  g_autoptr (TwCalendar) calendar = tw_calendar_new (holidays, G_N_ELEMENTS (holidays));

  assert_date (tw_calendar_after (calendar, tw_date (2023, 4, 6), 1), "2023-04-11");
  assert_date (tw_calendar_after (calendar, tw_date (2023, 4, 8), 1), "2023-04-11");
  assert_date (tw_calendar_after (calendar, tw_date (2023, 4, 8), -1), "2023-04-06");
  assert_date (tw_calendar_after (calendar, tw_date (2023, 4, 11), -2), "2023-04-05");
  assert_date (tw_calendar_roll (calendar, tw_date (2023, 4, 7)), "2023-04-11");
  assert_date (tw_calendar_roll (calendar, tw_date (2023, 4, 6)), "2023-04-06");
  assert_date (tw_calendar_nth (calendar, tw_quarter (holidays[0]), 13), "2023-04-21");
}

/* The shipped tables end with 2028. */
static TwDate
known_until_with (const char *days, const char *scottish_days)
{
  g_autofree char *rows = g_strdelimit (g_strconcat ("holiday ", days, NULL), " ", '\n');
  g_autofree char *more = g_strdelimit (g_strconcat ("scottish_holiday ", scottish_days, NULL), " ", '\n');
  g_autoptr (TwFacts) facts = tw_test_facts ("bank-holidays", rows, "scottish-holidays", more, NULL);
  const TwSheet *scottish = tw_catalogue_sheet (tw_facts_catalogue (facts), "scottish-holidays");
  g_autoptr (TwCalendar) calendar =
      scottish_days != NULL ? tw_facts_new_calendar_with (facts, scottish) : tw_facts_new_calendar (facts);

  return tw_calendar_known_until (calendar);
}

/* Easter is on 1 April 2029, 21 April 2030, 13 April 2031 and 28 March 2032. */
#define DAYS_OF_2029                                                                                         \
  "2029-01-01 2029-03-30 2029-04-02 2029-05-07 2029-05-28 2029-08-27 2029-12-25 2029-12-26 "
#define DAYS_OF_2030                                                                                         \
  "2030-01-01 2030-04-19 2030-04-22 2030-05-06 2030-05-27 2030-08-26 2030-12-25 2030-12-26 "
#define DAYS_OF_2031                                                                                         \
  "2031-01-01 2031-04-11 2031-04-14 2031-05-08 2031-06-03 2031-08-25 2031-12-25 2031-12-26 "
#define MOST_OF_2032 "2032-01-01 2032-03-26 2032-03-29 2032-05-03 2032-05-31 2032-08-30 "
#define THREE_YEARS DAYS_OF_2029 DAYS_OF_2030 DAYS_OF_2031

static void
test_known_holidays (void)
{
  /* Both May holidays of 2031 are moved, and Christmas Day of 2032 is a Saturday. */
  assert_date (known_until_with (THREE_YEARS MOST_OF_2032 "2032-12-27 2032-12-28", NULL), "2032-12-31");
  assert_date (known_until_with (THREE_YEARS MOST_OF_2032 "2032-12-25 2032-12-26", NULL), "2031-12-31");
  assert_date (known_until_with (DAYS_OF_2030 DAYS_OF_2031, NULL), "2028-12-31");

  assert_date (known_until_with (THREE_YEARS, "2029-01-02 2029-08-06 2029-11-30"), "2029-12-31");
  assert_date (known_until_with (THREE_YEARS, "2029-01-03 2029-08-06 2029-11-30"), "2028-12-31");
  assert_date (known_until_with (THREE_YEARS, "2029-01-02 2029-07-06 2029-11-30"), "2028-12-31");
  assert_date (known_until_with (THREE_YEARS, "2029-01-02 2029-08-06 2029-11-29"), "2028-12-31");
}

/* Each holiday in turn gives way to a Monday in October. */
static void
test_eight_days_are_not_a_whole_year (void)
{
  for (gsize i = 0; i < 8; i++)
    {
      char days[] = DAYS_OF_2029;

      g_stpcpy (days + i * sizeof "2029-10-01", "2029-10-01")[0] = ' ';
      assert_date (known_until_with (days, NULL), "2028-12-31");
    }
}

static void
test_shipped_holidays (void)
{
  g_autoptr (TwFacts) facts = tw_test_facts ("bank-holidays", "holiday\n2023-07-03\n", NULL);
  g_autoptr (TwCalendar) calendar = tw_facts_new_calendar (facts);

  g_assert_false (tw_calendar_is_business_day (calendar, tw_date (2023, 5, 8)));
  g_assert_false (tw_calendar_is_business_day (calendar, tw_date (2023, 7, 3)));
  g_assert_true (tw_calendar_is_business_day (calendar, tw_date (2023, 8, 7)));
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);

  g_test_add_func ("/dates/every-day-agrees-with-glib", test_every_day_agrees_with_glib);
  g_test_add_func ("/dates/days-that-do-not-exist", test_days_that_do_not_exist);
  g_test_add_func ("/dates/months-keep-their-day-if-they-can", test_months_keep_their_day_if_they_can);
  g_test_add_func ("/dates/clock-changes", test_clock_changes);
  g_test_add_func ("/dates/periods", test_periods);
  g_test_add_func ("/dates/ranges-say-no-more-than-they-need", test_ranges_say_no_more_than_they_need);
  g_test_add_func ("/dates/business-days", test_business_days);
  g_test_add_func ("/dates/shipped-holidays", test_shipped_holidays);
  g_test_add_func ("/dates/known-holidays", test_known_holidays);
  g_test_add_func ("/dates/eight-days-are-not-a-whole-year", test_eight_days_are_not_a_whole_year);

  return g_test_run ();
}
