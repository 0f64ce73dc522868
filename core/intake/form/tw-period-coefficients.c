#include "intake/form/tw-forms.h"

#define FEWEST_PERIODS 46
#define MOST_PERIODS 50

typedef struct
{
  TwRow row;
  const char *profile_class_id;
  const char *gsp_group_id;
  const char *std_settlement_config_id;
  const char *time_pattern_regime_id;
  TwDate settlement_date;
  TwDecimal periods[MOST_PERIODS];
} Profile;

#define PERIOD(n)                                                                                            \
  {                                                                                                          \
    "ppc_" #n, G_STRUCT_OFFSET (Profile, periods[(n)-1]), TW_CELL_NUMBER,                                    \
        (n) > FEWEST_PERIODS ? TW_COLUMN_OPTIONAL : 0                                                        \
  }
#define DECADE(tens, next)                                                                                   \
  PERIOD (tens##1), PERIOD (tens##2), PERIOD (tens##3), PERIOD (tens##4), PERIOD (tens##5),                  \
      PERIOD (tens##6), PERIOD (tens##7), PERIOD (tens##8), PERIOD (tens##9), PERIOD (next)

static const TwColumn columns[] = {
  { TW_COLUMN (Profile, profile_class_id), TW_CELL_ID },
  { TW_COLUMN (Profile, gsp_group_id), TW_CELL_CHOICE, .choices = tw_gsp_groups },
  { TW_COLUMN (Profile, std_settlement_config_id), TW_CELL_ID },
  { TW_COLUMN (Profile, time_pattern_regime_id), TW_CELL_ID },
  { TW_COLUMN (Profile, settlement_date), TW_CELL_DATE },
  DECADE (, 10),
  DECADE (1, 20),
  DECADE (2, 30),
  DECADE (3, 40),
  DECADE (4, 50),
};

static void
take_profile (TwIntake *intake, TwPlan *plan, gconstpointer row)
{
  const Profile *profile = row;
  int n_periods = tw_date_settlement_periods (profile->settlement_date);
  TwDecimal sum = TW_DECIMAL_NIL;
  gboolean fits = TRUE;
  int n_given = 0;

  /* Periods that the day does not have are empty, or padded with nil. */
  for (int i = 0; i < MOST_PERIODS; i++)
    {
      TwDecimal coefficient = profile->periods[i];
      gboolean is_given =
          !tw_decimal_is_none (coefficient) && (i < n_periods || tw_decimal_sign (coefficient) != 0);

      fits = fits && is_given == (i < n_periods);
      n_given += is_given;
      if (is_given)
        sum = tw_decimal_add (sum, coefficient);
    }

  if (!fits)
    tw_intake_problem (intake, TW_SEVERITY_ERROR, profile->row.line,
                       _ ("the row has %d periods, but %s has %d\nCheck the date and the file."), n_given,
                       tw_date_text (profile->settlement_date).text, n_periods);
  else
    tw_form_give (intake, "coefficients", profile->row.line, "settlement_date",
                  tw_date_iso (profile->settlement_date).text, "gsp_group", profile->gsp_group_id,
                  "profile_class", profile->profile_class_id, "ssc", profile->std_settlement_config_id, "tpr",
                  profile->time_pattern_regime_id, "coefficient", tw_decimal_text (sum).text, NULL);
}

TwPlan *
tw_plan_for_period_coefficients (const TwHeadings *headings)
{
  static const TwForm form = { { "D0018", TW_SHEET_ROWS (Profile, columns) }, .take = take_profile };

  return tw_plan_for_form (&form, headings);
}
