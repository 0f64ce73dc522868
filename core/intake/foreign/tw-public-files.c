/* The Bank of England's and the ONS's files, as they are published. */
#include "intake/foreign/tw-foreign-tables.h"

#include <string.h>

/* The Bank of England's history of Bank Rate. */

typedef struct
{
  TwRow row;
  TwDate date_changed;
  TwDecimal rate;
} RateChange;

static const TwColumn rate_change_columns[] = {
  { TW_COLUMN (RateChange, date_changed), TW_CELL_DATE },
  { TW_COLUMN (RateChange, rate), TW_CELL_NUMBER, .unit = TW_UNIT_PER_CENT },
};

static void
give_rate_change (TwIncomingFile *incoming, const RateChange *change, TwDate known_until)
{
  tw_incoming_give (incoming, "bank-rate", change->row.line, "effective",
                    tw_date_iso (change->date_changed).text, "bank_rate", tw_decimal_text (change->rate).text,
                    "known_until", tw_date_iso (known_until).text, NULL);
}

/* The latest change is kept until the end. */
static void
take_rate_change (TwIncomingFile *incoming, TwPlan *plan, gconstpointer row)
{
  const RateChange *change = row;
  RateChange *latest = plan->foreign_data;

  if (latest == NULL)
    latest = plan->foreign_data = tw_arena_new0 (plan->arena, RateChange, 1);
  else
    give_rate_change (incoming, change->date_changed > latest->date_changed ? latest : change, TW_DATE_NONE);
  if (change->date_changed > latest->date_changed)
    *latest = *change;
}

/* The file lists only changes, so what shows that there was no later one is the day of its download. */
static void
finish_rate_changes (TwIncomingFile *incoming, TwPlan *plan)
{
  const RateChange *latest = plan->foreign_data;
  TwDate saved_on = MIN (tw_incoming_saved_on (incoming), tw_date_today ());

  if (latest == NULL)
    return;

  TwText changed = tw_date_text (latest->date_changed);

  if (saved_on < latest->date_changed)
    tw_incoming_problem (
        incoming, TW_SEVERITY_WARNING, 0,
        _ ("nothing shows when this file was downloaded, so it says nothing of Bank Rate after "
           "its last change, on %s\n"
           "If later interest is provisional, import a fresh download that is not in an archive."),
        changed.text);
  else if (saved_on > latest->date_changed)
    tw_incoming_problem (
        incoming, TW_SEVERITY_WARNING, 0,
        _ ("this file is taken to show that Bank Rate stayed at %s from %s until %s, when it was "
           "saved or copied\n"
           "If it was downloaded before then, interest may be wrong: import a fresh download."),
        tw_unit_text (TW_UNIT_PER_CENT, latest->rate).text, changed.text, tw_date_text (saved_on).text);
  give_rate_change (incoming, latest, saved_on > latest->date_changed ? saved_on : TW_DATE_NONE);
}

static const TwForeignTable bank_rate_file = {
  { "Bank of England Bank Rate", TW_SHEET_ROWS (RateChange, rate_change_columns) },
  .take = take_rate_change,
  .finish = finish_rate_changes,
};

/* ONS: the retail prices index. The file has no headings, but its line "CDID","CHAW" serves as them. */

typedef struct
{
  TwRow row;
  TwPeriod cdid;
  TwDecimal chaw;
} IndexMonth;

static const TwColumn index_columns[] = {
  { TW_COLUMN (IndexMonth, cdid), TW_CELL_MONTH },
  { TW_COLUMN (IndexMonth, chaw), TW_CELL_NUMBER },
};

/* Facts about the series come first, then its years and its quarters. */
static gboolean
is_index_month (const TwRecord *record)
{
  TwField label = tw_record_field (record, 0);

  return label.length > strlen ("2023") && tw_field_has_digit (label)
         && memchr (label.text, 'Q', label.length) == NULL;
}

static void
take_index_month (TwIncomingFile *incoming, TwPlan *plan, gconstpointer row)
{
  const IndexMonth *month = row;

  tw_incoming_give (incoming, "rpi", month->row.line, "month", tw_period_iso (month->cdid).text, "rpi",
                    tw_decimal_text (month->chaw).text, NULL);
}

static const TwForeignTable index_file = { { "ONS RPI", TW_SHEET_ROWS (IndexMonth, index_columns) },
                                           .wants = is_index_month,
                                           .take = take_index_month };

const TwForeignTable *const tw_public_files[] = { &bank_rate_file, &index_file, NULL };
