/* The Low Carbon Contracts Company's files, as they are published. */
#include "intake/table/tw-plan.h"
#include "schemes/cfd/tw-cfd.h"

#define ISO(date) tw_date_iso (date).text
#define PLAIN(number) tw_decimal_text (number).text

/* LCCC: actual interim levy income. */

typedef struct
{
  TwRow row;
  TwDate settlement_date;
  TwDecimal actual_eligible_demand_mwh;
  TwDecimal actual_eii_excluded_electricity_mwh;
  TwDecimal actual_gross_demand_mwh;
  TwDecimal actual_ilr_gbp_per_mwh;
  TwDecimal actual_income_gbp;
} Income;

static const TwColumn income_columns[] = {
  { TW_COLUMN (Income, settlement_date), TW_CELL_DATE },
  { TW_COLUMN (Income, actual_eligible_demand_mwh), TW_CELL_NUMBER, .unit = TW_UNIT_MWH },
  { TW_COLUMN (Income, actual_eii_excluded_electricity_mwh), TW_CELL_NUMBER, .unit = TW_UNIT_MWH },
  { TW_COLUMN (Income, actual_gross_demand_mwh), TW_CELL_NUMBER, .unit = TW_UNIT_MWH },
  { TW_COLUMN (Income, actual_ilr_gbp_per_mwh), TW_CELL_NUMBER, .unit = TW_UNIT_POUNDS_PER_MWH },
  { TW_COLUMN (Income, actual_income_gbp), TW_CELL_NUMBER, .unit = TW_UNIT_POUNDS },
};

static void
take_income (TwIncomingFile *incoming, TwPlan *plan, gconstpointer row)
{
  const Income *income = row;
  TwText day = tw_date_iso (income->settlement_date);
  guint line = income->row.line;

  if (!tw_decimal_equal (
          income->actual_gross_demand_mwh,
          tw_decimal_add (income->actual_eligible_demand_mwh, income->actual_eii_excluded_electricity_mwh)))
    tw_incoming_problem (incoming, TW_SEVERITY_WARNING, line,
                         _ ("eligible demand is not gross demand less the excluded electricity\n"
                            "The last two were used."));

  tw_incoming_give (incoming, "supply", line, "party", TW_MARKET, "settlement_date", day.text, "run", "II",
                    "supplied_mwh", PLAIN (income->actual_gross_demand_mwh), "eii_mwh",
                    PLAIN (income->actual_eii_excluded_electricity_mwh), NULL);
  tw_incoming_give (incoming, "cfd-interim-rates", line, "from", day.text, "to", day.text, "interim_rate",
                    PLAIN (income->actual_ilr_gbp_per_mwh), NULL);
  tw_incoming_give (incoming, "statements", line, "scheme", "cfd", "party", TW_MARKET, "period", day.text,
                    "item", "interim_payment", "value", PLAIN (income->actual_income_gbp), NULL);
}

static const TwForeignTable income_file = {
  { "LCCC interim levy income", TW_SHEET_ROWS (Income, income_columns) }, TRUE, .take = take_income
};

/* LCCC: reconciled daily levy rates. Its eligible demand is net of both exemptions. */

typedef struct
{
  TwRow row;
  TwDate settlement_date;
  TwRun settlement_run_type;
  TwDecimal reconciled_eligible_demand_mwh;
  TwDecimal reconciled_energy_intensive_industries_demand_mwh;
  TwDecimal reconciled_green_excluded_electricity_mwh;
} Reconciled;

static const TwColumn reconciled_columns[] = {
  { TW_COLUMN (Reconciled, settlement_date), TW_CELL_DATE },
  { TW_COLUMN (Reconciled, settlement_run_type), TW_CELL_RUN },
  { TW_COLUMN (Reconciled, reconciled_eligible_demand_mwh), TW_CELL_NUMBER, .unit = TW_UNIT_MWH },
  { TW_COLUMN (Reconciled, reconciled_energy_intensive_industries_demand_mwh), TW_CELL_NUMBER,
    .unit = TW_UNIT_MWH },
  { TW_COLUMN (Reconciled, reconciled_green_excluded_electricity_mwh), TW_CELL_NUMBER, TW_COLUMN_OPTIONAL,
    .unit = TW_UNIT_MWH },
};

static void
take_reconciled (TwIncomingFile *incoming, TwPlan *plan, gconstpointer row)
{
  const Reconciled *day = row;
  TwDecimal eii_mwh = day->reconciled_energy_intensive_industries_demand_mwh;
  TwDecimal green_mwh = day->reconciled_green_excluded_electricity_mwh;
  TwDecimal supplied_mwh = tw_decimal_add (day->reconciled_eligible_demand_mwh, eii_mwh);

  /* The green exemption has ended, so later days may have no figure for it. */
  if (!tw_decimal_is_none (green_mwh))
    supplied_mwh = tw_decimal_add (supplied_mwh, green_mwh);
  tw_incoming_give (incoming, "supply", day->row.line, "party", TW_MARKET, "settlement_date",
                    ISO (day->settlement_date), "run", tw_run_name (day->settlement_run_type), "supplied_mwh",
                    PLAIN (supplied_mwh), "eii_mwh", PLAIN (eii_mwh), "green_mwh", PLAIN (green_mwh), NULL);
}

static const TwForeignTable reconciled_file = {
  { "LCCC reconciled supply", TW_SHEET_ROWS (Reconciled, reconciled_columns) }, TRUE, .take = take_reconciled
};

/* LCCC: each unit's payment for each day, in no order. */

typedef struct
{
  TwRow row;
  TwDate settlement_date;
  const char *cfd_id;
  TwDecimal cfd_payments_gbp;
} UnitPayment;

typedef struct
{
  TwDate date;
  guint first_line;
  TwDecimal paid;
  TwDecimal received;
} GenerationDay;

typedef struct
{
  GPtrArray *days;
  GHashTable *days_by_date;
  GHashTable *lines_by_unit_and_day;
} Generation;

static const TwColumn unit_payment_columns[] = {
  { TW_COLUMN (UnitPayment, settlement_date), TW_CELL_DATE },
  { TW_COLUMN (UnitPayment, cfd_id), TW_CELL_CODE },
  { TW_COLUMN (UnitPayment, cfd_payments_gbp), TW_CELL_NUMBER, .unit = TW_UNIT_POUNDS },
};

static Generation *
generation_of (TwPlan *plan)
{
  Generation *generation = plan->foreign_data;

  if (generation != NULL)
    return generation;
  generation = plan->foreign_data = tw_arena_new0 (plan->arena, Generation, 1);
  generation->days = tw_arena_array (plan->arena);
  generation->days_by_date = tw_arena_table (plan->arena, g_int_hash, g_int_equal);
  generation->lines_by_unit_and_day = tw_arena_table (plan->arena, g_str_hash, g_str_equal);
  return generation;
}

static void
take_unit_payment (TwIncomingFile *incoming, TwPlan *plan, gconstpointer row)
{
  const UnitPayment *payment = row;
  Generation *generation = generation_of (plan);
  GenerationDay *day = g_hash_table_lookup (generation->days_by_date, &payment->settlement_date);
  const char *key = tw_arena_printf (plan->arena, "%d %s", payment->settlement_date, payment->cfd_id);
  guint earlier = GPOINTER_TO_UINT (g_hash_table_lookup (generation->lines_by_unit_and_day, key));

  if (earlier != 0)
    tw_incoming_problem (incoming, TW_SEVERITY_ERROR, payment->row.line,
                         _ ("line %u is for the same unit and day\nRemove one, or it would count twice."),
                         earlier);
  g_hash_table_insert (generation->lines_by_unit_and_day, (gpointer)key,
                       GUINT_TO_POINTER (payment->row.line));

  if (day == NULL)
    {
      day = tw_arena_new0 (plan->arena, GenerationDay, 1);
      *day = (GenerationDay){ payment->settlement_date, payment->row.line, TW_DECIMAL_NIL, TW_DECIMAL_NIL };
      g_hash_table_insert (generation->days_by_date, &day->date, day);
      g_ptr_array_add (generation->days, day);
    }
  if (tw_decimal_sign (payment->cfd_payments_gbp) > 0)
    day->paid = tw_decimal_add (day->paid, payment->cfd_payments_gbp);
  else
    day->received = tw_decimal_subtract (day->received, payment->cfd_payments_gbp);
}

static void
finish_generation (TwIncomingFile *incoming, TwPlan *plan)
{
  const GPtrArray *days = generation_of (plan)->days;

  TW_FOR_EACH (const GenerationDay, day, days)
    tw_incoming_give (incoming, "generation", day->first_line, "settlement_date", ISO (day->date),
                      "generation_paid", PLAIN (day->paid), "generation_received", PLAIN (day->received),
                      "published", "yes", NULL);
}

static const TwForeignTable generation_file = { { "LCCC generation",
                                                  TW_SHEET_ROWS (UnitPayment, unit_payment_columns) },
                                                TRUE,
                                                .take = take_unit_payment,
                                                .finish = finish_generation };

/* LCCC: the operational costs levy. */

typedef struct
{
  TwRow row;
  TwDate period_start;
  TwDate period_end;
  TwDecimal ocl_rate_gbp_per_mwh;
  TwDecimal refund_rate_gbp_per_mwh;
} LevyYear;

static const TwColumn levy_columns[] = {
  { TW_COLUMN (LevyYear, period_start), TW_CELL_DATE },
  { TW_COLUMN (LevyYear, period_end), TW_CELL_DATE },
  { TW_COLUMN (LevyYear, ocl_rate_gbp_per_mwh), TW_CELL_NUMBER, .unit = TW_UNIT_POUNDS_PER_MWH },
  { TW_COLUMN (LevyYear, refund_rate_gbp_per_mwh), TW_CELL_NUMBER, TW_COLUMN_OPTIONAL,
    .unit = TW_UNIT_POUNDS_PER_MWH },
};

static void
take_levy_year (TwIncomingFile *incoming, TwPlan *plan, gconstpointer row)
{
  const LevyYear *year = row;

  tw_incoming_give (incoming, "cfd-operational-levy", year->row.line, "from", ISO (year->period_start), "to",
                    ISO (year->period_end), "operational_levy_rate", PLAIN (year->ocl_rate_gbp_per_mwh),
                    "refund_rate", PLAIN (year->refund_rate_gbp_per_mwh), NULL);
}

static const TwForeignTable levy_file = { { "LCCC operational levy", TW_SHEET_ROWS (LevyYear, levy_columns) },
                                          TRUE,
                                          .take = take_levy_year };

const TwForeignTable *const tw_cfd_public_files[] = { &income_file, &reconciled_file, &generation_file,
                                                      &levy_file, NULL };
