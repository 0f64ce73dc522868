#include "figure/tw-accrual.h"

#include "figure/tw-figure-private.h"

/* Amounts wait to be posted together, since many accruals that are filled in turn outgrow the cache. */
#define MOST_WAITING 1000

/* Few enough for two thousand million products of two such numbers to add up in a TwWide. */
#define SMALL_BITS 48

typedef struct
{
  TwDecimal amount;
  TwDate from, to;
  guint divisor;
} Waiting;

/* A day on which the daily gain changes. Its numbers are over the accrual's denominator. */
typedef struct
{
  TwWide small;  /* part of the change, kept apart while it needs no GMP */
  mpz_t daily;   /* the change, until the accrual is closed; then the gain on each day from here */
  mpz_t earlier; /* what the days before it gained */
  TwDate day;
  guint n_started, n_ended; /* runs from this day, and to the day before; once closed, the earlier ones too */
} Step;

struct TwAccrual
{
  GArray *waiting;
  GArray *steps;
  GArray *places; /* of guint16, for each day from the first: its step, counting from 1 */
  TwDate first_day;
  mpz_t common_divisor; /* the denominator is this times 10^decimal_places */
  int decimal_places;
  mpz_t gain; /* spare */
};

G_STATIC_ASSERT (TW_LAST_DAY - TW_FIRST_DAY + 2 <= G_MAXUINT16);

static void
step_clear (gpointer data)
{
  Step *step = data;

  mpz_clears (step->daily, step->earlier, NULL);
}

static void
accrual_clear (gpointer data)
{
  TwAccrual *accrual = data;

  g_clear_pointer (&accrual->waiting, g_array_unref);
  g_array_unref (accrual->steps);
  g_array_unref (accrual->places);
  mpz_clears (accrual->common_divisor, accrual->gain, NULL);
}

TwAccrual *
tw_accrual_new (TwArena *arena)
{
  TwAccrual *accrual = tw_arena_new0 (arena, TwAccrual, 1);

  accrual->waiting = g_array_new (FALSE, FALSE, sizeof (Waiting));
  accrual->steps = g_array_new (FALSE, FALSE, sizeof (Step));
  accrual->places = g_array_new (FALSE, TRUE, sizeof (guint16));
  accrual->first_day = TW_DATE_NEVER;
  g_array_set_clear_func (accrual->steps, step_clear);
  mpz_init_set_ui (accrual->common_divisor, 1);
  mpz_init (accrual->gain);
  return tw_arena_adopt (arena, accrual, accrual_clear);
}

static void
make_place (TwAccrual *accrual, TwDate day)
{
  if (day < accrual->first_day && accrual->places->len > 0)
    {
      g_autofree guint16 *none = g_new0 (guint16, accrual->first_day - day);

      g_array_prepend_vals (accrual->places, none, (guint)(accrual->first_day - day));
    }
  accrual->first_day = MIN (accrual->first_day, day);
  if ((guint)(day - accrual->first_day) >= accrual->places->len)
    g_array_set_size (accrual->places, (guint)(day - accrual->first_day) + 1);
}

static inline Step *
ensure_step (TwAccrual *accrual, TwDate day)
{
  if (G_UNLIKELY ((guint)(day - accrual->first_day) >= accrual->places->len))
    make_place (accrual, day);

  guint16 *place = &g_array_index (accrual->places, guint16, day - accrual->first_day);

  if (*place == 0)
    {
      Step step = { .day = day };

      mpz_inits (step.daily, step.earlier, NULL);
      *place = (guint16)g_array_append_val (accrual->steps, step)->len;
    }
  return &g_array_index (accrual->steps, Step, *place - 1);
}

static void
scale_steps (TwAccrual *accrual, gulong factor)
{
  for (guint i = 0; i < accrual->steps->len; i++)
    {
      Step *step = &g_array_index (accrual->steps, Step, i);
      TwWideView small;

      mpz_add (step->daily, step->daily, tw_wide_view (&small, step->small));
      mpz_mul_ui (step->daily, step->daily, factor);
      step->small = 0;
    }
}

static inline gboolean
is_small (TwWide number)
{
  return ABS (number) >> SMALL_BITS == 0;
}

/* The same as set_gain() for most amounts, and much quicker. */
static inline gboolean
get_small_gain (const TwAccrual *accrual, const Waiting *waiting, TwWide *gain)
{
  TwWide digits = tw_decimal_digits (waiting->amount);
  guint64 common = mpz_getlimbn (accrual->common_divisor, 0);
  int places = tw_decimal_places (waiting->amount);

  if (mpz_size (accrual->common_divisor) > 1 || !is_small (common) || common % waiting->divisor != 0)
    return FALSE;
  for (; places < accrual->decimal_places && is_small (digits); places++)
    digits *= 10;
  if (places != accrual->decimal_places || !is_small (digits))
    return FALSE;
  *gain = digits * (gint64)(common / waiting->divisor);
  return TRUE;
}

/* Sets the spare number to @amount ÷ @divisor, first widening the denominator if that would not be whole. */
static void
set_gain (TwAccrual *accrual, TwDecimal amount, guint divisor)
{
  TwWideView digits;

  if (mpz_tdiv_q_ui (accrual->gain, accrual->common_divisor, divisor) != 0)
    {
      gulong factor = divisor / mpz_gcd_ui (NULL, accrual->common_divisor, divisor);

      scale_steps (accrual, factor);
      mpz_mul_ui (accrual->common_divisor, accrual->common_divisor, factor);
      mpz_divexact_ui (accrual->gain, accrual->common_divisor, divisor);
    }
  for (; accrual->decimal_places < tw_decimal_places (amount); accrual->decimal_places++)
    scale_steps (accrual, 10);

  mpz_mul (accrual->gain, accrual->gain, tw_wide_view (&digits, tw_decimal_digits (amount)));
  for (int places = tw_decimal_places (amount); places < accrual->decimal_places; places++)
    mpz_mul_ui (accrual->gain, accrual->gain, 10);
}

static void
post (TwAccrual *accrual, const Waiting *waiting)
{
  TwWide small = 0;
  gboolean needs_gmp = !get_small_gain (accrual, waiting, &small);

  if (needs_gmp)
    set_gain (accrual, waiting->amount, waiting->divisor);

  Step *step = ensure_step (accrual, waiting->from);
  step->n_started++;
  step->small += small;
  if (needs_gmp)
    mpz_add (step->daily, step->daily, accrual->gain);

  step = ensure_step (accrual, waiting->to + 1);
  step->n_ended++;
  step->small -= small;
  if (needs_gmp)
    mpz_sub (step->daily, step->daily, accrual->gain);
}

static void
post_waiting (TwAccrual *accrual)
{
  for (guint i = 0; i < accrual->waiting->len; i++)
    post (accrual, &g_array_index (accrual->waiting, Waiting, i));
  g_array_set_size (accrual->waiting, 0);
}

void
tw_accrual_add (TwAccrual *accrual, TwDate from, TwDate to, TwDecimal amount, guint divisor)
{
  Waiting waiting = { amount, from, to, divisor };

  g_assert (from >= TW_FIRST_DAY && from <= to && to <= TW_LAST_DAY && !tw_decimal_is_none (amount));
  if (g_array_append_val (accrual->waiting, waiting)->len == MOST_WAITING)
    post_waiting (accrual);
}

/* Each day that has no step of its own takes the one before it. */
void
tw_accrual_close (TwAccrual *accrual)
{
  post_waiting (accrual);
  g_clear_pointer (&accrual->waiting, g_array_unref);
  scale_steps (accrual, 1);

  guint16 *places = (guint16 *)(gpointer)accrual->places->data;

  for (guint i = 1; i < accrual->places->len; i++)
    {
      if (places[i] == 0)
        {
          places[i] = places[i - 1];
          continue;
        }

      const Step *before = &g_array_index (accrual->steps, Step, places[i - 1] - 1);
      Step *step = &g_array_index (accrual->steps, Step, places[i] - 1);

      mpz_set (step->earlier, before->earlier);
      mpz_addmul_ui (step->earlier, before->daily, (gulong)(step->day - before->day));
      mpz_add (step->daily, step->daily, before->daily);
      step->n_started += before->n_started;
      step->n_ended += before->n_ended;
    }
}

TwDate
tw_accrual_first_day (const TwAccrual *accrual)
{
  return accrual->first_day;
}

TwDate
tw_accrual_last_day (const TwAccrual *accrual)
{
  return accrual->places->len > 0 ? accrual->first_day + (TwDate)accrual->places->len - 2 : TW_DATE_NONE;
}

/* The last step on or before @day; NULL if there is none. */
static const Step *
step_for (const TwAccrual *accrual, TwDate day)
{
  if (day < accrual->first_day || accrual->places->len == 0)
    return NULL;

  guint index = MIN ((guint)(day - accrual->first_day), accrual->places->len - 1);

  return &g_array_index (accrual->steps, Step, g_array_index (accrual->places, guint16, index) - 1);
}

/* Whether some run starts on or before @latest_start and ends on or after @earliest_end. Every run that
 * ends sooner must have started by @latest_start. */
static gboolean
has_run (const TwAccrual *accrual, TwDate latest_start, TwDate earliest_end)
{
  const Step *starts = step_for (accrual, latest_start);
  const Step *ends = step_for (accrual, earliest_end);

  return starts != NULL && starts->n_started > (ends != NULL ? ends->n_ended : 0);
}

gboolean
tw_accrual_reaches (const TwAccrual *accrual, TwDate from, TwDate to)
{
  return from <= to && has_run (accrual, to, from);
}

gboolean
tw_accrual_is_cut (const TwAccrual *accrual, TwDate from, TwDate to)
{
  return has_run (accrual, from - 1, from) || has_run (accrual, to, to + 1);
}

static void
add_gain_before (mpz_ptr total, const TwAccrual *accrual, TwDate day)
{
  const Step *step = step_for (accrual, day);

  if (step == NULL)
    return;
  mpz_add (total, total, step->earlier);
  mpz_addmul_ui (total, step->daily, (gulong)(day - step->day));
}

static void
set_gain_between (mpq_ptr gain, const TwAccrual *accrual, TwDate from, TwDate to)
{
  mpq_set_ui (gain, 0, 1);
  add_gain_before (mpq_numref (gain), accrual, from);
  mpq_neg (gain, gain);
  add_gain_before (mpq_numref (gain), accrual, to + 1);
  mpz_ui_pow_ui (mpq_denref (gain), 10, (gulong)accrual->decimal_places);
  mpz_mul (mpq_denref (gain), mpq_denref (gain), accrual->common_divisor);
  mpq_canonicalize (gain);
}

TwFigure *
tw_accrual_summary (TwWorking *working, const GPtrArray *accruals, TwDate from, TwDate to, TwUnit unit,
                    TwExpandFunc expand, gpointer data)
{
  TwFigure *figure = tw_figure_summary (working, TW_DECIMAL_NIL, unit, expand, data);
  int places = 0;
  mpq_t total, gain;

  mpq_inits (total, gain, NULL);
  TW_FOR_EACH (const TwAccrual, accrual, accruals)
    {
      set_gain_between (gain, accrual, from, to);
      if (mpq_sgn (total) == 0)
        mpq_swap (total, gain);
      else
        mpq_add (total, total, gain);
      places = MAX (places, accrual->decimal_places);
    }
  tw_figure_set_exact (figure, total, places);
  mpq_clears (total, gain, NULL);
  return figure;
}
