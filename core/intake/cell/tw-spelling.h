/* Numbers, dates and periods as people and spreadsheets write them.
 *
 * Each reader returns NULL, or a fault: an untranslated message whose two %s stand for the column's name
 * and the cell's text. */
#pragma once

#include "fact/tw-vocabulary.h"
#include "intake/cell/tw-measure.h"

#define TW_ABOUT_ANY_PERIOD (TW_ABOUT_DAY | TW_ABOUT_MONTH | TW_ABOUT_QUARTER)

/* The two things that one cell may not settle. */
typedef enum
{
  TW_QUESTION_DECIMAL_MARK,
  TW_QUESTION_DATE_ORDER,
  TW_N_QUESTIONS,
} TwQuestion;

typedef enum
{
  TW_CELL_STYLE_NONE,
  TW_CELL_STYLE_BRITISH, /* a decimal point; the day first */
  TW_CELL_STYLE_FOREIGN, /* a decimal comma; the month first */
  TW_CELL_STYLE_EITHER,  /* 1,234 and 01/02/2023 */
} TwCellStyle;

typedef struct
{
  TwCellStyle given[TW_N_QUESTIONS]; /* how to read a cell that could be either; none reads it as British */
  TwCellStyle shown[TW_N_QUESTIONS]; /* set by reading: what the cell itself shows */
  gboolean short_year;               /* set by reading: 01/02/03 */
  gboolean counts_from_1904;         /* for serial numbers */
  gboolean ignores_time;
  gboolean is_in_utc; /* a time that gives no zone */

  const TwScale *scales;    /* what the column's headings say, for each TwUnit; may be NULL */
  TwUnit converted_to;      /* set by reading a number that was in another unit */
  const char *converted_by; /* likewise: the heading or title, or NULL for the cell itself */
} TwStyle;

const char *tw_spelling_read_number (TwField field, TwUnit unit, TwStyle *style, TwDecimal *number);
const char *tw_spelling_read_date (TwField field, TwStyle *style, TwDate *date);

/* Whether text is an amount in any unit or currency, rather than a name, a code or a date. */
gboolean tw_field_is_amount (TwField field);

/* Spreadsheets turn months and quarters into dates. So a day stands for the month that it starts or ends, or
 * the quarter that it starts, if that is the only one in @about, a set of TwAbout, that it could be. */
TwPeriod tw_period_fit (TwPeriod period, guint about);

const char *tw_spelling_read_period (TwField field, guint about, TwStyle *style, TwPeriod *period);

/* The day with a spreadsheet's serial number; none if it is outside the years that a ledger may mention. */
TwDate tw_date_from_serial (gint64 serial, gboolean counts_from_1904);
