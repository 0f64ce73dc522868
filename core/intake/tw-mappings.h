/* Column mappings: how a table with other headings, such as a bank's export, becomes one of the sheets.
 * A mapping is the rows of the mappings sheet that share a name. */
#pragma once

#include "fact/tw-batch.h"

typedef struct
{
  TwRow row;
  const char *mapping;
  const char *sheet;
  const char *column;
  const char *rule; /* one of the six below */
  const char *heading;
  const char *text;
  const char *value;
} TwMappingRule;

/* The column takes the cell under the heading; or, with no heading, the value. */
#define TW_RULE_COPY "copy"
/* The column takes the amount under the heading, as it is or with a minus. */
#define TW_RULE_PAID_IN "paid_in"
#define TW_RULE_PAID_OUT "paid_out"
/* The column has this sign where the text stands under the heading; or, with no heading, by the amount. */
#define TW_RULE_POSITIVE "positive"
#define TW_RULE_NEGATIVE "negative"
/* Only rows with the text somewhere under the heading are read. In those, the column takes the value. */
#define TW_RULE_KEEP "keep"

extern const TwSheet tw_mappings_sheet;

/* By its name, in any letter case and spacing. */
const TwSheet *tw_sheet_called (const TwCatalogue *catalogue, const char *words, GError **error);

/* The rows of a mapping called @name, to be stored as an entry. Of each rule, only the column, rule,
 * heading, text and value are read. NULL if one is unsound, or if @sheet would lack a column that it needs.
 */
TwBatch *tw_mapping_batch (const char *name, const TwSheet *sheet, const TwMappingRule *rules, guint n_rules,
                           const TwSource *source, const TwCatalogue *catalogue, GError **error);
