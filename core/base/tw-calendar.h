/* Business days: weekdays that are not bank holidays in England and Wales. */
#pragma once

#include "base/tw-date.h"

typedef struct TwCalendar TwCalendar;

TwCalendar *tw_calendar_new (const TwDate *holidays, gsize n_holidays);

/* With @more holidays, which are those that Scotland adds. */
TwCalendar *tw_calendar_new_with (const TwDate *holidays, gsize n_holidays, const TwDate *more, gsize n_more);

void tw_calendar_free (TwCalendar *calendar);

/* The end of the unbroken run of years whose holidays are listed in full. */
TwDate tw_calendar_known_until (const TwCalendar *calendar);

gboolean tw_calendar_is_business_day (const TwCalendar *calendar, TwDate date);

/* @count business days after @date, which is not counted; before it if @count is negative. */
TwDate tw_calendar_after (const TwCalendar *calendar, TwDate date, int count);

/* @date if it is a business day, else the next one. */
TwDate tw_calendar_roll (const TwCalendar *calendar, TwDate date);

/* The @n-th business day of @period, counting from 1. */
TwDate tw_calendar_nth (const TwCalendar *calendar, TwPeriod period, int n);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwCalendar, tw_calendar_free)
