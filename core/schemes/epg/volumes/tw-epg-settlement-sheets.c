#include "schemes/epg/volumes/tw-epg-settlement-sheets.h"

/* More than Great Britain uses in a year, and than any GSP group does in a day. */
#define IMPLAUSIBLE_YEARLY_MWH 400000000
#define IMPLAUSIBLE_DAILY_MWH 500000

#define KEY TW_COLUMN_KEY
#define OPTIONAL_KEY (TW_COLUMN_KEY | TW_COLUMN_OPTIONAL)
#define DAY_KEY (TW_COLUMN_KEY | TW_COLUMN_DAY)

static gboolean
is_whole (TwDecimal value)
{
  return tw_decimal_places (value) == 0 || tw_decimal_places (tw_decimal_trim (value, 0)) == 0;
}

static gboolean
exceeds (TwDecimal value, int limit)
{
  TwWide digits = ABS (tw_decimal_digits (value));

  /* There are very many rows, and most are settled without their places. */
  return digits > limit
         && tw_decimal_compare (tw_decimal (digits, tw_decimal_places (value)), tw_decimal (limit, 0)) > 0;
}

static inline gboolean
check_digits (const char *column, const char *id, gsize max_digits, GError **error)
{
  gsize length = 0;

  while (id[length] >= '0' && id[length] <= '9')
    length++;
  if (id[length] == '\0' && length <= max_digits)
    return TRUE;
  return tw_fail (error, TW_ERROR_INPUT, _ ("%s \"%s\" is not a number of up to %d digits"), column, id,
                  (int)max_digits);
}

static gboolean
check_settlement_class (const char *profile_class, const char *ssc, const char *tpr, GError **error)
{
  if (profile_class[0] < '1' || profile_class[0] > '8' || profile_class[1] != '\0')
    return tw_fail (error, TW_ERROR_INPUT, _ ("profile_class \"%s\" is not from 1 to 8"), profile_class);
  return check_digits ("ssc", ssc, 4, error) && check_digits ("tpr", tpr, 5, error);
}

static gboolean
check_matrix_line (gpointer row, const TwCatalogue *catalogue, GError **error)
{
  const TwEpgMatrixLine *line = row;

  if (!tw_decimal_is_none (line->run_number) && !is_whole (line->run_number))
    return tw_fail (error, TW_ERROR_INPUT, _ ("run_number %s is not a whole number"),
                    tw_decimal_text (line->run_number).text);
  if (exceeds (line->total_eac_mwh, IMPLAUSIBLE_YEARLY_MWH)
      || exceeds (line->total_aa_mwh, IMPLAUSIBLE_YEARLY_MWH))
    return tw_fail (
        error, TW_ERROR_INPUT,
        _ ("a total is more than Great Britain uses in a year\nGive the totals in MWh, not kWh."));
  return check_settlement_class (line->profile_class, line->ssc, line->tpr, error);
}

static gboolean
check_coefficient (gpointer row, const TwCatalogue *catalogue, GError **error)
{
  const TwEpgCoefficient *day = row;

  if (exceeds (day->coefficient, 1))
    return tw_fail (error, TW_ERROR_INPUT, _ ("the day's coefficients come to %s, more than a whole year"),
                    tw_decimal_text (day->coefficient).text);
  return check_settlement_class (day->profile_class, day->ssc, day->tpr, error);
}

static gboolean
check_half_hourly (gpointer row, const TwCatalogue *catalogue, GError **error)
{
  const TwEpgHalfHourly *volume = row;

  if (!tw_decimal_is_none (volume->period))
    {
      int n_periods = tw_date_settlement_periods (volume->settlement_date);

      if (!is_whole (volume->period) || tw_decimal_sign (volume->period) <= 0
          || exceeds (volume->period, n_periods))
        return tw_fail (error, TW_ERROR_INPUT, _ ("there is no period %s: %s has %d periods"),
                        tw_decimal_text (volume->period).text, tw_date_text (volume->settlement_date).text,
                        n_periods);
    }
  return check_digits ("ccc", volume->ccc, 3, error);
}

static const char *
doubt_half_hourly (gconstpointer row, const TwCatalogue *catalogue)
{
  const TwEpgHalfHourly *volume = row;

  return exceeds (volume->mwh, IMPLAUSIBLE_DAILY_MWH)
             ? _ ("mwh is more than a GSP group uses in a day. Is it in kWh?")
             : NULL;
}

/* The columns that the sheets have in common. */
#define MPID(Type) TW_COLUMN (Type, mpid), TW_CELL_CODE, KEY, N_ ("The supplier's market participant id")
#define DAY(Type) TW_COLUMN (Type, settlement_date), TW_CELL_DATE, DAY_KEY, N_ ("The day of supply")
#define RUN(Type) TW_COLUMN (Type, run), TW_CELL_RUN, KEY, N_ ("The settlement run")
#define GROUP(Type)                                                                                          \
  TW_COLUMN (Type, gsp_group), TW_CELL_CHOICE, KEY, N_ ("The GSP group"), .choices = tw_gsp_groups
#define CLASS(Type) TW_COLUMN (Type, profile_class), TW_CELL_ID, KEY, N_ ("The profile class, from 1 to 8")
#define SSC(Type) TW_COLUMN (Type, ssc), TW_CELL_ID, KEY, N_ ("The standard settlement configuration")
#define TPR(Type) TW_COLUMN (Type, tpr), TW_CELL_ID, KEY, N_ ("The time pattern regime")

static const TwColumn matrix_columns[] = {
  { MPID (TwEpgMatrixLine) },
  { DAY (TwEpgMatrixLine) },
  { RUN (TwEpgMatrixLine) },
  { GROUP (TwEpgMatrixLine) },
  { TW_COLUMN (TwEpgMatrixLine, aggregator), TW_CELL_CODE, OPTIONAL_KEY,
    N_ ("The data aggregator that sent the line; empty for all of them together") },
  { TW_COLUMN (TwEpgMatrixLine, run_number), TW_CELL_NUMBER, OPTIONAL_KEY | TW_COLUMN_NOT_NEGATIVE,
    N_ ("The aggregator's run number; only the highest counts") },
  { CLASS (TwEpgMatrixLine) },
  { SSC (TwEpgMatrixLine) },
  { TPR (TwEpgMatrixLine) },
  { TW_COLUMN (TwEpgMatrixLine, distributor), TW_CELL_CODE, OPTIONAL_KEY, N_ ("The distributor's id") },
  { TW_COLUMN (TwEpgMatrixLine, llfc), TW_CELL_ID, OPTIONAL_KEY, N_ ("The line loss factor class") },
  { TW_COLUMN (TwEpgMatrixLine, total_eac_mwh), TW_CELL_NUMBER, 0,
    N_ ("Estimated annual consumption, in MWh a year"), TW_UNIT_MWH },
  { TW_COLUMN (TwEpgMatrixLine, total_aa_mwh), TW_CELL_NUMBER, 0, N_ ("Annualised advances, in MWh a year"),
    TW_UNIT_MWH },
};

const TwSheet tw_epg_matrix_sheet = {
  .name = "matrix",
  .title = N_ ("Supplier Purchase Matrix"),
  .help = N_ ("Yearly consumption that is not settled half-hourly, as the D0041 flow gives it."),
  .flags = TW_SHEET_BULK,
  TW_SHEET_ROWS (TwEpgMatrixLine, matrix_columns),
  .check = check_matrix_line,
};

static const TwColumn coefficient_columns[] = {
  { DAY (TwEpgCoefficient) },
  { GROUP (TwEpgCoefficient) },
  { CLASS (TwEpgCoefficient) },
  { SSC (TwEpgCoefficient) },
  { TPR (TwEpgCoefficient) },
  { TW_COLUMN (TwEpgCoefficient, coefficient), TW_CELL_NUMBER, TW_COLUMN_NOT_NEGATIVE,
    N_ ("The sum of the day's period profile coefficients") },
};

const TwSheet tw_epg_coefficients_sheet = {
  .name = "coefficients",
  .title = N_ ("Profile coefficients"),
  .help = N_ ("Each day's share of a year's consumption, summed from the D0018 flow."),
  .flags = TW_SHEET_BULK,
  TW_SHEET_ROWS (TwEpgCoefficient, coefficient_columns),
  .check = check_coefficient,
};

static const TwColumn half_hourly_columns[] = {
  { MPID (TwEpgHalfHourly) },
  { DAY (TwEpgHalfHourly) },
  { RUN (TwEpgHalfHourly) },
  { GROUP (TwEpgHalfHourly) },
  { TW_COLUMN (TwEpgHalfHourly, bm_unit), TW_CELL_CODE, OPTIONAL_KEY,
    N_ ("The BM unit; empty for all of them together") },
  { TW_COLUMN (TwEpgHalfHourly, ccc), TW_CELL_ID, KEY, N_ ("The consumption component class") },
  { TW_COLUMN (TwEpgHalfHourly, period), TW_CELL_NUMBER, OPTIONAL_KEY,
    N_ ("The settlement period; empty for the whole day") },
  { TW_COLUMN (TwEpgHalfHourly, mwh), TW_CELL_NUMBER, 0, N_ ("Consumption before GSP group correction"),
    TW_UNIT_MWH },
};

const TwSheet tw_epg_half_hourly_sheet = {
  .name = "half-hourly",
  .title = N_ ("Half-hourly consumption"),
  .help = N_ ("Consumption that is settled half-hourly, by consumption component class."),
  .flags = TW_SHEET_BULK,
  TW_SHEET_ROWS (TwEpgHalfHourly, half_hourly_columns),
  .check = check_half_hourly,
  .doubt = doubt_half_hourly,
};
