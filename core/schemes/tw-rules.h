/* Small things that the rules of every scheme need. */
#pragma once

#include "duty/tw-diary.h"
#include "figure/tw-account.h"
#include "figure/tw-finding.h"

/* The earliest notice about @period that is dated on or after @from; NULL if there is none. */
const TwNotice *tw_first_notice (TwAccount *account, guint kind, TwPeriod period, TwDate from);

/* A finding about @notice, dated with it. */
TwFinding tw_finding_on_notice (const TwAccount *account, const TwNotice *notice, const char *topic,
                                const char *check, const char *clause);

/* Adds @deadline, as done by @notice unless that is NULL. */
void tw_diary_add_shown_by (TwDiary *diary, TwDeadline deadline, const TwNotice *notice);
