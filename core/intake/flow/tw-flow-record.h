/* A flow's records: one a line, with fields split by "|". */
#pragma once

#include "base/tw-date.h"

/* Enough for two fields in each of 50 periods, several times over. */
#define TW_FLOW_MAX_FIELDS 512

typedef struct
{
  const char *text; /* not terminated */
  gsize length;
} TwFlowField;

typedef struct
{
  TwFlowField whole; /* without its line end */
  guint line;
  guint n_fields; /* not counting field 0, which is the record's type */
  TwFlowField fields[TW_FLOW_MAX_FIELDS + 1];
} TwFlowRecord;

typedef struct
{
  const char *start;
  const char *at;
  const char *end;
  guint line;
} TwFlowCursor;

/* Starts after any byte-order mark. */
TwFlowCursor tw_flow_cursor (GBytes *content);

/* The next line that is not empty; FALSE at the end. */
gboolean tw_flow_next_line (TwFlowCursor *cursor, TwFlowField *line);

/* Fills in the fields of @record from its whole text. The last holds all those past the limit. */
void tw_flow_record_split (TwFlowRecord *record);

gboolean tw_flow_field_is (TwFlowField field, const char *text);
gboolean tw_flow_field_is_digits (TwFlowField field);
gboolean tw_flow_line_has_type (TwFlowField line, const char *type);

/* Reads only YYYYMMDD. */
TwDate tw_flow_field_date (TwFlowField field);

/* Its start, for a message. */
TwText tw_flow_field_excerpt (TwFlowField field);
