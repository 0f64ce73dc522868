/* The scheme's deadlines, other than those for payment. */
#pragma once

#include "schemes/epg/duties/tw-epg-duties.h"

#define TW_EPG_ADMINISTRATOR N_ ("Scheme Administrator")
#define TW_EPG_SECRETARY N_ ("Secretary of State")

/* Those that only a notice, a query or a late payment starts. */
void tw_epg_list_triggered_deadlines (TwEpgAccount *epg, TwDiary *diary);

/* A month's Certificate of Compliance, as the diary sees it. */
TwDeadline tw_epg_judge_certificate (TwEpgAccount *epg, TwPeriod month);
