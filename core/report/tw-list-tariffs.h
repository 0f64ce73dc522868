/* The tariff book of an Energy Price Guarantee account, as tables. */
#pragma once

#include "figure/tw-book.h"
#include "report/tw-table.h"

/* A row for each TwTariffPeriod. */
TwTable *tw_list_tariff_periods (TwAccount *account);

/* A row for each TwTariffAmount. */
TwTable *tw_list_tariff_amounts (TwAccount *account);
