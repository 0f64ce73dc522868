/* A mapping as it applies to one table. */
#pragma once

#include "intake/table/tw-mapper.h"

/* One for each rule that acts on a row, in the order in which they act. */
typedef enum
{
  TW_ACTION_COPY,
  TW_ACTION_EACH,
  TW_ACTION_WITHIN,
  TW_ACTION_JOIN,
  TW_ACTION_PAID_IN,
  TW_ACTION_PAID_OUT,
  TW_ACTION_POSITIVE,
  TW_ACTION_NEGATIVE,
  TW_ACTION_REVERSED,
  TW_ACTION_MEANS,
  TW_ACTION_KEEP,
  TW_ACTION_FIND,
  TW_N_ACTIONS,
} TwAction;

/* How a column of money paid in or out is written, which only the whole column shows. */
typedef enum
{
  TW_SIGNS_UNKNOWN,
  TW_SIGNS_LEFT_OFF, /* so one with a minus is a refund */
  TW_SIGNS_WRITTEN,  /* money out has a minus already */
} TwSigns;

typedef struct
{
  TwAction action;
  guint from; /* a field of the file, or TW_NO_FIELD */
  guint to;   /* a column of the sheet, or TW_NO_FIELD */
  const char *text;
  TwField value;
  TwSigns signs;
} TwMappingStep;

/* A mapped row is the file's fields followed by one for each column of the sheet. */
struct TwMapping
{
  const char *name; /* NULL if it only fills in the supplier or the scheme */
  const TwSheet *sheet;
  GPtrArray *rules; /* of TwMappingRule */
  GPtrArray *steps;
  guint n_headings;
  GPtrArray *labels; /* the texts of its rules "each" */
  guint label;       /* the one that this plan reads */
  guint n_before;    /* the times that the table has been read already */

  /* For the numbers that a rule "join" adds. */
  TwCellStyle decimal_mark;
  gboolean has_semicolons;

  /* For a rule "find": the scheme's name by line, or "" where it cannot be told. NULL keeps every row. */
  GHashTable *found;
};

/* The first step that does @action; NULL if there is none. */
const TwMappingStep *tw_mapping_step (const TwMapping *mapping, TwAction action);

/* The field of a mapped row that goes in the column called @name. */
TwField tw_mapped_field (const TwMapping *mapping, const TwRecord *mapped, const char *name);
