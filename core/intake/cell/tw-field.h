/* A cell as a file holds it, before anything is known of its column. */
#pragma once

#include "base/tw-date.h"

typedef enum
{
  TW_FIELD_TEXT,
  TW_FIELD_NUMBER, /* a workbook's number: a point, no separators, and % if it is shown so */
  TW_FIELD_DATE,   /* a workbook's date, in ISO form */
  TW_FIELD_MONTH,  /* likewise, but shown without its day */
  TW_FIELD_ERROR,  /* a formula that failed or has no stored result */
} TwFieldKind;

/* Valid UTF-8, without spaces round it, and not terminated. */
typedef struct
{
  const char *text;
  guint32 length;
  TwFieldKind kind;
} TwField;

#define TW_FIELD_EMPTY ((TwField){ "", 0, TW_FIELD_TEXT })

/* Trims spaces of every kind, and byte-order marks. */
TwField tw_field (const char *text, gsize length);

/* Likewise, for text that is terminated or NULL. */
TwField tw_field_from_text (const char *text);

/* Letter case, spacing and punctuation aside: "NHH (kWh)" and "nhh_kwh" both give "nhhkwh". */
char *tw_field_key (TwField field);
char *tw_text_key (const char *text);
gboolean tw_field_means (TwField field, const char *name);

gboolean tw_field_has_digit (TwField field);

/* The start of the field, for a message. */
TwText tw_field_excerpt (TwField field);

/* What is left of a field while it is parsed. */
typedef struct
{
  const char *at;
  const char *end;
} TwScan;

static inline TwScan
tw_scan (TwField field)
{
  return (TwScan){ field.text, field.text + field.length };
}

static inline gboolean
tw_scan_is_done (const TwScan *scan)
{
  return scan->at == scan->end;
}

static inline gboolean
tw_scan_at_digit (const TwScan *scan)
{
  return scan->at < scan->end && *scan->at >= '0' && *scan->at <= '9';
}

/* Each says whether it found anything to take. Words match in any letter case. */
gboolean tw_scan_word (TwScan *scan, const char *word);
gboolean tw_scan_last_word (TwScan *scan, const char *word);
gboolean tw_scan_spaces (TwScan *scan);
gboolean tw_scan_minus (TwScan *scan);

/* Takes up to nine digits and returns how many. */
int tw_scan_digits (TwScan *scan, int *value);
