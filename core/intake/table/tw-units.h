/* The units that headings and titles name. A figure in the wrong unit looks like any other, so these are
 * the only sign of it. */
#pragma once

#include "intake/cell/tw-measure.h"

/* In a heading, a last word such as "p" or "m" is a unit. A title must leave less doubt. */
typedef enum
{
  TW_UNITS_IN_HEADING,
  TW_UNITS_IN_TITLE,
} TwUnitsIn;

/* Takes the next unit that @text names. @scan starts as tw_scan (@text). */
gboolean tw_units_next (TwField text, TwUnitsIn where, TwScan *scan, TwMeasure *measure);

/* The one unit of energy that @text names, as a mapping's rule would give it: "kWh", "MWh", "GWh".
 * NULL if it names none, or more than one. A cell such as "12 MWh" is read as a heading is. */
const char *tw_energy_unit_named (TwField text);

/* Likewise for money: "£", "p", "£k" or "£m". See also tw_names_foreign_currency(). */
const char *tw_money_unit_named (TwField text);

/* The key of what comes before the unit that ends @heading: "amount" for "Amount (£'000)". NULL if no unit
 * ends it. */
char *tw_heading_key_without_unit (const char *heading);

/* Whether such a key is @name, less any unit of its own: "nhh" is nhh_kwh. */
gboolean tw_key_names_in_any_unit (const char *key, const char *name);
