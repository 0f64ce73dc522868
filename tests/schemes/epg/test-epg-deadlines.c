/* The scheme's deadlines, with dates counted by hand from a calendar. */
#include "report/listing/tw-duty-listings.h"
#include "support/tw-test.h"

#include <string.h>

#define RATES                                                                                                \
  "quarter,payment_class,support_rate,standing_charge_rate\n2022-Q4,all,17,\n2023-Q1,all,31.8,\n"            \
  "2023-Q2,all,16.6,\n2023-Q2,prepayment,17,\n2023-Q3,all,0,\n2023-Q4,all,0,\n2023-Q4,prepayment,0,4.5\n"

static TwDiary *
diary_of (const char *notices, const char *sent, const char *as_of)
{
  g_autofree char *notified = g_strconcat (
      "date,party,notice,period,value,effective,reference\n2022-11-24,,extension,,,2023-12-31,\n", notices,
      NULL);
  g_autoptr (GString) rows = g_string_new (sent);

  g_string_replace (rows, "\n", ",epg,ALDER\n", 0);
  g_string_prepend (rows, "date,duty,period,time,method,scheme,party\n");

  g_autoptr (TwFacts) facts = tw_test_facts ("parties", "party,name,acceded\nALDER,Alder,2022-09-28\n",
                                             "rates", RATES, "notices", notified, "sent", rows->str, NULL);
  g_autoptr (TwBook) book = tw_test_book (facts, as_of);

  return tw_diary_new (book, "alder");
}

/* "date status", or "absent". */
static char *
outcome (const TwDiary *diary, const char *key)
{
  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    {
      g_autofree char *its = tw_deadline_dup_key (deadline);

      if (g_str_equal (its + strlen ("epg/ALDER/"), key))
        return g_strchug (g_strjoin (" ", tw_date_iso (deadline->date).text,
                                     tw_deadline_status_name (deadline->status), NULL));
    }
  return g_strdup ("absent");
}

typedef struct
{
  const char *name, *key, *as_of, *expected, *notices, *sent;
} Case;

#define LATER "2026-01-01"
#define DECEMBER "2022-12/certificate"
#define ELECTED(condition) "2023-08-01,ALDER,election,2023-Q1," condition ",,\n"
#define REPORTING "2023-08-01,ALDER,reporting_notice,,,,\n"

static const Case cases[] = {
  { "certificate-on-a-saturday", DECEMBER, "2023-01-14", "2023-01-14 open" },
  { "certificate-overdue", DECEMBER, "2023-01-15", "2023-01-14 overdue" },
  { "report-rolls", "2022-12/monthly_report", "2023-01-15", "2023-01-16 open" },
  { "none-after-the-end", "2024-01/certificate", LATER, "absent" },

  { "email-at-five", DECEMBER, LATER, "2023-01-14 met", "", "2023-01-13,certificate,2022-12,17:00,\n" },
  { "email-after-five", DECEMBER, LATER, "2023-01-14 late", "", "2023-01-13,certificate,2022-12,17:01,\n" },
  { "email-at-dawn", DECEMBER, LATER, "2023-01-14 late", "", "2023-01-13,certificate,2022-12,8:59,\n" },
  { "email-at-nine", DECEMBER, LATER, "2023-01-14 met", "", "2023-01-13,certificate,2022-12,9:00,\n" },
  { "email-on-the-saturday", DECEMBER, LATER, "2023-01-14 late", "", "2023-01-14,certificate,2022-12,,\n" },
  { "hand-in-the-evening", DECEMBER, LATER, "2023-01-14 met", "",
    "2023-01-13,certificate,2022-12,19:00,hand\n" },
  { "post-in-time", DECEMBER, LATER, "2023-01-14 met", "", "2023-01-10,certificate,2022-12,,post\n" },
  { "post-too-late", DECEMBER, LATER, "2023-01-14 late", "", "2023-01-11,certificate,2022-12,,post\n" },
  { "abroad", DECEMBER, LATER, "2023-01-14 late", "", "2023-01-09,certificate,2022-12,,abroad\n" },
  { "sent-a-year-early", DECEMBER, LATER, "2023-01-14 overdue", "", "2022-01-13,certificate,2022-12,,\n" },
  { "sent-after-the-as-of-day", DECEMBER, "2023-01-16", "2023-01-14 overdue", "",
    "2023-01-17,certificate,2022-12,,\n" },

  { "waived", DECEMBER, LATER, "2023-01-14 waived", "2023-01-05,ALDER,waiver,2022-12,,,Certificate\n" },
  { "waived-from-then-on", DECEMBER, LATER, "2023-01-14 waived", "2023-01-05,,waiver,,,,certificate\n" },
  { "not-waived-before", "2022-11/certificate", LATER, "2022-12-14 overdue",
    "2023-01-05,,waiver,,,,certificate\n" },
  { "another-partys-waiver", DECEMBER, LATER, "2023-01-14 overdue",
    "2023-01-05,BIRCH,waiver,2022-12,,,certificate\n" },
  { "election-lifts-the-report", "2023-02/monthly_report", LATER, "2023-03-14 waived", ELECTED ("A2") },
  { "election-b-does-not", "2023-02/monthly_report", LATER, "2023-03-14 overdue", ELECTED ("B") },
  { "election-keeps-the-certificate", "2023-02/certificate", LATER, "2023-03-14 overdue", ELECTED ("A1") },
  { "election-lifts-tariff-notices", "2023-01-01/tariff_notice", LATER, "waived", ELECTED ("A1") },

  /* 26 and 27 December and 2 January were bank holidays. */
  { "rtf", "2022-12-13/rtf_notice", LATER, "2023-01-05 met", "2023-01-05,ALDER,rtf,2022-12-13,-1,,\n" },
  { "rtf-emailed-late", "2022-12-13/rtf_notice", LATER, "2023-01-05 late",
    "2023-01-05,ALDER,rtf,2022-12-13,-1,,\n", "2023-01-05,rtf_notice,2022-12-13,18:00,\n" },
  { "rtf-at-a-nil-rate", "2023-09-05/rtf_notice", LATER, "2023-09-25 tracked" },
  { "statement", "2022-10-01/statement", LATER, "2022-10-10 tracked" },
  { "first-ubv", "2023-03/ubv_statement", LATER, "2023-03-20 overdue" },
  { "no-earlier-ubv", "2023-02/ubv_statement", LATER, "absent" },
  { "cpc", "2023-Q2/cpc_notice", LATER, "2023-07-14 overdue" },
  { "no-cpc-at-one-rate", "2023-Q1/cpc_notice", LATER, "absent" },
  { "standing-charge", "2023-11/standing_charge_statement", LATER, "2023-12-10 overdue" },
  { "bank-details", "-/bank_details", LATER, "2022-10-04 overdue" },

  /* Fourteen months after 30 June 2023 is 30 August 2024, which is earlier than 28 February 2025. */
  { "final-return", "-/final_return", LATER, "2024-09-13 overdue" },
  { "election-lapses", "-/election_notice", LATER, "2024-08-29 lapsed" },

  { "dispute", "2023-01-10/error_dispute", "2023-02-01", "2023-02-15 open", "",
    "2023-01-25,error_query,2023-01-10,,\n" },
  { "leaving", "-/leaving_notice", LATER, "met", "", "2025-01-06,leaving_notice,,,\n" },
  { "approval", "-/approval_notice", LATER, "2022-10-10 overdue",
    "2022-10-06,ALDER,approval_obtained,,,,\n" },
  { "rates", "2023-Q2/rates_notice", LATER, "2023-03-01 tracked", "2023-02-27,,cap_published,2023-Q2,,,\n" },
  { "account", "2023-02-20/account_notice", LATER, "2023-02-06 late",
    "2023-02-07,ALDER,account_change,,,2023-02-20,\n" },
  { "contact", "2023-02-20/contact_notice", LATER, "2023-02-15 met",
    "2023-02-07,,contact_change,,,2023-02-20,\n" },
  { "assignment", "2023-02-20/assignment_notice", LATER, "2023-02-13 met",
    "2023-02-07,ALDER,assignment,,,2023-02-20,\n" },
  { "request", "2023-02-07/rtf_method", LATER, "open",
    "2023-02-07,ALDER,information_request,,rtf_method,,\n" },
  { "reply", "2023-08-01/reporting_reply", LATER, "2023-08-08 lapsed", REPORTING },
  { "cure", "2023-08-01/reporting_cure", LATER, "2023-08-15 overdue", REPORTING },
  { "cure-waits", "2023-08-01/reporting_cure", LATER, "open", REPORTING,
    "2023-08-04,reporting_reply,2023-08-01,,\n" },
  { "cure-after-the-answer", "2023-08-01/reporting_cure", LATER, "2023-09-05 overdue",
    REPORTING "2023-08-21,ALDER,reporting_answer,2023-08-01,stands,,\n",
    "2023-08-04,reporting_reply,2023-08-01,,\n" },
};

static void
test_case (gconstpointer data)
{
  const Case *example = data;
  g_auto (GStrv) steps = g_strsplit (example->key, "/", 3);

  /* A row from after the as-of day shows that the ledger records the duty. */
  g_autofree char *sent =
      g_strdup_printf ("2099-01-01,%s,,,\n%s", steps[1], example->sent ? example->sent : "");
  g_autoptr (TwDiary) diary = diary_of (example->notices ? example->notices : "", sent, example->as_of);
  g_autofree char *actual = outcome (diary, example->key);

  g_assert_cmpstr (actual, ==, example->expected);
}

static void
test_stray_row (void)
{
  g_autoptr (TwDiary) diary = diary_of ("", "2023-01-13,certificat,2022-12,,\n", LATER);
  g_autofree char *refusal =
      tw_test_refusal ("sent", "date,scheme,party,duty,time\n2023-01-13,epg,ALDER,certificate,5pm\n");

  g_assert_cmpuint (tw_diary_notes (diary)->len, ==, 1);
  tw_assert_contains (tw_diary_notes (diary)->pdata[0], "sent.csv:2");
  tw_assert_contains (refusal, "not a time of day");
}

/* Debian's own Python, for that is where python3-icalendar goes. */
#define PYTHON "/usr/bin/python3"

static const char read_calendar[] =
    "import sys, icalendar\n"
    "text = open(sys.argv[1], 'rb').read()\n"
    "assert all(len(line.decode().encode()) <= 75 for line in text.split(b'\\r\\n'))\n"
    "events = icalendar.Calendar.from_ical(text).walk('VEVENT')\n"
    "assert len({event['UID'] for event in events}) == len(events)\n"
    "for event in events: print(event.decoded('DTSTART'), event['SUMMARY'], event['UID'])\n";

/* NULL if the library is not installed. */
static char *
read_back (const TwDiary *diary)
{
  g_autoptr (GBytes) calendar = tw_diary_export_calendar (diary, TRUE);
  g_autofree char *text = g_strndup (g_bytes_get_data (calendar, NULL), g_bytes_get_size (calendar));
  g_autofree char *path = tw_test_file ("deadlines.ics", text);
  g_autofree char *found = tw_test_tool_output ((const char *[]){ PYTHON, "-c", "import icalendar", NULL });
  char *out = tw_test_tool_output ((const char *[]){ PYTHON, "-c", read_calendar, path, NULL });

  g_assert_true (out != NULL || found == NULL);
  return out;
}

#define AWKWARD "a;b\\c END:VEVENT ££££££££££££££££££££££££££££££££££££££££"

static void
test_calendar (void)
{
  const char *notices = "2023-01-03,,modification,,,2023-02-01," AWKWARD "\n";
  g_autoptr (TwDiary) before = diary_of (notices, "", "2023-01-05");
  g_autoptr (TwDiary) after = diary_of (notices, "2023-01-13,certificate,2022-12,,\n", LATER);
  g_autofree char *first = read_back (before);
  g_autofree char *second = read_back (after);

  if (first == NULL)
    {
      g_test_skip ("python3-icalendar is not installed");
      return;
    }
  tw_assert_contains (first, "2023-02-01 ALDER: The modification takes effect, 3 Jan 2023 (" AWKWARD ")");

  const char *line = strstr (first, "2023-01-14 ALDER: Certificate of Compliance, December 2022 ");
  g_assert_nonnull (line);
  g_autofree char *with_uid = g_strndup (line, strcspn (line, "\n"));
  tw_assert_contains (second, with_uid);
}

static void
test_calendar_has_no_control_characters (void)
{
  g_autoptr (TwDiary) diary =
      diary_of ("2023-01-03,,modification,,,2023-02-01,a\x1b\xc2\x9bz\n", "", "2023-01-05");
  g_autoptr (GBytes) calendar = tw_diary_export_calendar (diary, TRUE);
  g_autoptr (GString) text =
      g_string_new_len (g_bytes_get_data (calendar, NULL), (gssize)g_bytes_get_size (calendar));

  g_string_replace (text, "\r\n ", "", 0);
  tw_assert_contains (text->str, "(a\ufffd\ufffdz)");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/epg/deadlines/", cases[i].name, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/epg/deadlines/stray-row", test_stray_row);
  g_test_add_func ("/epg/deadlines/calendar", test_calendar);
  g_test_add_func ("/epg/deadlines/calendar-text", test_calendar_has_no_control_characters);
  return g_test_run ();
}
