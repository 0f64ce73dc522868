#include "schemes/tw-rules.h"

const TwNotice *
tw_first_notice (TwAccount *account, guint kind, TwPeriod period, TwDate from)
{
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, kind))
    if (notice->date >= from && tw_period_equal (notice->period, period))
      return notice;

  return NULL;
}

TwFinding
tw_finding_on_notice (const TwAccount *account, const TwNotice *notice, const char *topic, const char *check,
                      const char *clause)
{
  return (TwFinding){
    .account = account,
    .check = check,
    .topic = topic,
    .clause = clause,
    .from = notice->date,
    .to = notice->date,
    .subject = notice->notice,
    .source = notice->row.source,
    .line = notice->row.line,
  };
}

void
tw_diary_add_shown_by (TwDiary *diary, TwDeadline deadline, const TwNotice *notice)
{
  if (notice != NULL)
    {
      deadline.done = notice->date;
      deadline.evidence = &notice->row;
    }
  tw_diary_add (diary, &deadline);
}
