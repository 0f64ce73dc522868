/* What the CfD tests share: steady supply, and ways to look at findings and working. */
#pragma once

#include "duty/tw-diary.h"
#include "figure/tw-finding.h"
#include "schemes/cfd/tw-cfd-rules.h"
#include "support/tw-test.h"

#define NOTICES "date,party,notice,period,value,effective\n"
#define PAYMENTS "date,scheme,party,amount,reference\n"
#define STATEMENTS "scheme,party,period,item,part,value\n"

static inline TwFacts *
as_proposed (TwFacts *facts)
{
  tw_test_facts_add (facts, "readings", "reading,choice\ncfd_edition,proposal_2016\n");
  return facts;
}

/* The same volumes on every day, at each run up to @last_run, dated as runs usually are. */
static inline void
add_supply (TwFacts *facts, const char *party, const char *from, const char *to, TwRun last_run,
            const char *supplied_and_eii)
{
  static const int lags[TW_N_RUNS] = { 0, 4, 15, 36, 81, 151, 289, 580 };
  g_autoptr (TwCalendar) calendar = tw_facts_new_calendar (facts);
  g_autoptr (GString) rows = g_string_new ("party,settlement_date,run,run_date,supplied_mwh,eii_mwh\n");

  for (TwDate day = tw_test_date (from); day <= tw_test_date (to); day++)
    for (TwRun run = TW_RUN_II; run <= last_run; run++)
      g_string_append_printf (rows, "%s,%s,%s,%s,%s\n", party, tw_date_iso (day).text, tw_run_name (run),
                              tw_date_iso (tw_calendar_after (calendar, day, lags[run])).text,
                              supplied_and_eii);
  tw_test_facts_add (facts, "supply", rows->str);
}

static inline void
add_generation (TwFacts *facts, const char *from, const char *to, const char *paid_received_published)
{
  g_autoptr (GString) rows = g_string_new ("settlement_date,generation_paid,generation_received,published\n");

  for (TwDate day = tw_test_date (from); day <= tw_test_date (to); day++)
    g_string_append_printf (rows, "%s,%s\n", tw_date_iso (day).text, paid_received_published);
  tw_test_facts_add (facts, "generation", rows->str);
}

/* The only finding of that check; NULL if there is none. */
static inline const TwFinding *
finding_of (TwBook *book, const char *check)
{
  g_autoptr (GPtrArray) findings = tw_book_findings (book, NULL);
  const TwFinding *found = NULL;

  TW_FOR_EACH (const TwFinding, finding, findings)
    if (g_str_equal (finding->check, check))
      {
        g_assert_null (found);
        found = finding;
      }
  return found;
}

/* The earliest deadline of that duty; NULL if there is none. */
static inline const TwDeadline *
deadline_of (const TwDiary *diary, const char *duty)
{
  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    if (g_str_equal (deadline->duty->name, duty))
      return deadline;
  return NULL;
}

/* ALDER's first CfD debt of that name; NULL if there is none. */
static inline const TwDebt *
debt_of (TwBook *book, const char *name)
{
  TW_FOR_EACH (const TwDebt, debt, tw_cash_debts (tw_book_account (book, &tw_cfd_vocabulary, "ALDER")->cash))
    if (g_str_equal (debt->terms.name, name))
      return debt;

  return NULL;
}

static inline TwStatus
status_of (TwBook *book, const char *address)
{
  return tw_figure_get_status (tw_test_figure (book, address));
}

#define assert_needs(book, address, input)                                                                   \
  G_STMT_START                                                                                               \
  {                                                                                                          \
    g_autofree char *missing = tw_figure_dup_missing_text (tw_test_figure (book, address));                  \
    tw_assert_contains (missing, input);                                                                     \
  }                                                                                                          \
  G_STMT_END
