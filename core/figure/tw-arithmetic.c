/* The value of a figure: a 128-bit decimal where that is exact, and a GMP ratio where it is not. */

#include "figure/tw-figure-private.h"

#define ROOT_PLACES 40

/* mpq_t and mpz_t are arrays, which g_auto() cannot clean up. */
typedef struct
{
  mpq_t q;
} Ratio;

static void
ratio_clear (Ratio *ratio)
{
  mpq_clear (ratio->q);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Ratio, ratio_clear)

mpz_srcptr
tw_wide_view (TwWideView *view, TwWide number)
{
  TwWide magnitude = ABS (number);
  mp_size_t size = 0;

  for (; magnitude > 0; magnitude >>= GMP_LIMB_BITS)
    view->limbs[size++] = (mp_limb_t)magnitude;

  return mpz_roinit_n (view->number, view->limbs, number < 0 ? -size : size);
}

/* None if the digits do not fit. */
static TwDecimal
decimal_of (mpz_srcptr digits, int places)
{
  TwWide magnitude = 0;

  if (mpz_sizeinbase (digits, 2) >= 8 * sizeof magnitude)
    return TW_DECIMAL_NONE;
  mpz_export (&magnitude, NULL, 1, sizeof magnitude, 0, 0, digits);

  return tw_decimal (mpz_sgn (digits) * magnitude, places);
}

static void
keep_integer (mpz_ptr kept, mpz_srcptr integer, TwArena *arena)
{
  gsize n_limbs = mpz_size (integer);
  mp_limb_t *limbs = tw_arena_new0 (arena, mp_limb_t, MAX (n_limbs, 1));

  memcpy (limbs, mpz_limbs_read (integer), n_limbs * sizeof *limbs);
  mpz_roinit_n (kept, limbs, mpz_sgn (integer) * (mp_size_t)n_limbs);
}

/* A copy that can only be read, and that needs no clearing. */
static mpq_srcptr
keep_ratio (mpq_srcptr ratio, TwArena *arena)
{
  Ratio *kept = tw_arena_new0 (arena, Ratio, 1);

  keep_integer (mpq_numref (kept->q), mpq_numref (ratio), arena);
  keep_integer (mpq_denref (kept->q), mpq_denref (ratio), arena);

  return kept->q;
}

void
tw_figure_set_exact (TwFigure *figure, mpq_srcptr value, int places)
{
  mpz_t digits;

  mpz_init (digits);
  mpz_ui_pow_ui (digits, 10, places);
  figure->value = TW_DECIMAL_NONE;
  if (mpz_divisible_p (digits, mpq_denref (value)))
    {
      mpz_divexact (digits, digits, mpq_denref (value));
      mpz_mul (digits, digits, mpq_numref (value));
      figure->value = decimal_of (digits, places);
    }
  figure->ratio = tw_decimal_is_none (figure->value) ? keep_ratio (value, figure->working->arena) : NULL;
  mpz_clear (digits);
}

static Ratio
ratio_of (const TwFigure *figure)
{
  Ratio ratio;

  mpq_init (ratio.q);
  if (figure->ratio != NULL)
    {
      mpq_set (ratio.q, figure->ratio);
      return ratio;
    }

  TwWideView digits;

  mpz_set (mpq_numref (ratio.q), tw_wide_view (&digits, tw_decimal_digits (figure->value)));
  mpz_ui_pow_ui (mpq_denref (ratio.q), 10, tw_decimal_places (figure->value));
  mpq_canonicalize (ratio.q);

  return ratio;
}

/* Leaves the digits as the numerator, over 10^@places and not reduced. */
static void
ratio_round (Ratio *ratio, int places)
{
  mpz_ptr numerator = mpq_numref (ratio->q);
  mpz_ptr denominator = mpq_denref (ratio->q);
  mpz_t scale;

  mpz_init (scale);
  mpz_ui_pow_ui (scale, 10, places);
  mpz_mul (numerator, numerator, scale);

  /* (2n ± d) ÷ 2d, cut towards zero, takes halves away from it. */
  mpz_mul_2exp (numerator, numerator, 1);
  (mpz_sgn (numerator) < 0 ? mpz_sub : mpz_add) (numerator, numerator, denominator);
  mpz_mul_2exp (denominator, denominator, 1);
  mpz_tdiv_q (numerator, numerator, denominator);
  mpz_swap (denominator, scale);
  mpz_clear (scale);
}

static void
ratio_square_root (Ratio *ratio)
{
  ratio_round (ratio, 2 * ROOT_PLACES);
  mpz_sqrt (mpq_numref (ratio->q), mpq_numref (ratio->q));
  mpz_sqrt (mpq_denref (ratio->q), mpq_denref (ratio->q));
}

TwDecimal
tw_figure_rounded_value (const TwFigure *figure, int places)
{
  if (figure->ratio == NULL)
    return tw_decimal_round (figure->value, places);

  g_auto (Ratio) ratio = ratio_of (figure);

  ratio_round (&ratio, places);

  return decimal_of (mpq_numref (ratio.q), places);
}

static inline int
sign_of (const TwFigure *figure)
{
  return figure->ratio != NULL ? mpq_sgn (figure->ratio) : tw_decimal_sign (figure->value);
}

int
tw_figure_sign (const TwFigure *figure)
{
  g_return_val_if_fail (tw_figure_is_known (figure), 0);

  return sign_of (figure);
}

static gboolean
is_number (const TwFigure *figure)
{
  return figure != NULL && figure->status != TW_STATUS_INCOMPLETE && figure->unit != TW_UNIT_DATE;
}

gboolean
tw_figure_is_nil (const TwFigure *figure)
{
  return is_number (figure) && sign_of (figure) == 0;
}

gboolean
tw_figure_is_positive (const TwFigure *figure)
{
  return is_number (figure) && sign_of (figure) > 0;
}

int
tw_figure_compare (const TwFigure *a, const TwFigure *b)
{
  g_return_val_if_fail (tw_figure_is_known (a) && tw_figure_is_known (b), 0);

  if (a->date != TW_DATE_NONE || b->date != TW_DATE_NONE)
    return (a->date > b->date) - (a->date < b->date);
  if (a->ratio == NULL && b->ratio == NULL)
    return tw_decimal_compare (a->value, b->value);

  g_auto (Ratio) left = ratio_of (a);
  g_auto (Ratio) right = ratio_of (b);

  return mpq_cmp (left.q, right.q);
}

/* None if the result needs a ratio. */
static TwDecimal
work_in_decimals (const TwFigure *figure)
{
  TwFigure *const *operands = figure->operands;
  TwDecimal sum = TW_DECIMAL_NIL;

  switch (figure->operation)
    {
    case TW_OP_SUM:
      for (guint i = 0; i < figure->n_operands; i++)
        sum = tw_decimal_add (sum, operands[i]->value);
      return sum;
    case TW_OP_MINUS:
      return tw_decimal_subtract (operands[0]->value, operands[1]->value);
    case TW_OP_TIMES:
      return tw_decimal_multiply (operands[0]->value, operands[1]->value);
    case TW_OP_NEGATE:
      return tw_decimal_negate (operands[0]->value);
    case TW_OP_ABS:
      return tw_decimal_abs (operands[0]->value);
    case TW_OP_HUNDREDTH:
      return tw_decimal_shift (operands[0]->value, -2);
    case TW_OP_ROUND:
      return tw_figure_rounded_value (operands[0], figure->places);
    default:
      return TW_DECIMAL_NONE;
    }
}

static void
work_alone (const TwFigure *figure, Ratio *result)
{
  if (figure->operation == TW_OP_NEGATE)
    mpq_neg (result->q, result->q);
  else if (figure->operation == TW_OP_ABS)
    mpq_abs (result->q, result->q);
  else if (figure->operation == TW_OP_HUNDREDTH)
    {
      gulong shared = mpz_gcd_ui (NULL, mpq_numref (result->q), 100);

      mpz_divexact_ui (mpq_numref (result->q), mpq_numref (result->q), shared);
      mpz_mul_ui (mpq_denref (result->q), mpq_denref (result->q), 100 / shared);
    }
  else if (figure->operation != TW_OP_SUM)
    {
      if (figure->operation == TW_OP_SQUARE_ROOT)
        ratio_square_root (result);
      else
        ratio_round (result, figure->places);
      mpq_canonicalize (result->q);
    }
}

static mpq_srcptr
work_in_ratios (const TwFigure *figure)
{
  static void (*const combine[]) (mpq_ptr, mpq_srcptr, mpq_srcptr) = {
    [TW_OP_SUM] = mpq_add,
    [TW_OP_MINUS] = mpq_sub,
    [TW_OP_TIMES] = mpq_mul,
    [TW_OP_DIVIDE] = mpq_div,
  };
  g_auto (Ratio) result = ratio_of (figure->operands[0]);

  if (figure->n_operands == 1)
    work_alone (figure, &result);
  for (guint i = 1; i < figure->n_operands; i++)
    {
      g_auto (Ratio) operand = ratio_of (figure->operands[i]);

      combine[figure->operation](result.q, result.q, operand.q);
    }

  return keep_ratio (result.q, figure->working->arena);
}

static void
take_value (TwFigure *figure, const TwFigure *from)
{
  figure->value = from->value;
  figure->ratio = from->ratio;
  figure->date = from->date;
}

/* Whether a nil factor settles the product, whatever the other is. */
static gboolean
settle_by_nil_factor (TwFigure *figure)
{
  gboolean settled = FALSE;

  for (guint i = 0; i < figure->n_operands; i++)
    if (figure->operands[i]->status != TW_STATUS_INCOMPLETE && sign_of (figure->operands[i]) == 0)
      {
        figure->status = MIN (figure->status, figure->operands[i]->status);
        figure->value = TW_DECIMAL_NIL;
        settled = TRUE;
      }

  return settled;
}

static gboolean
is_undefined (const TwFigure *figure)
{
  return (figure->operation == TW_OP_DIVIDE && tw_figure_sign (figure->operands[1]) == 0)
         || (figure->operation == TW_OP_SQUARE_ROOT && tw_figure_sign (figure->operands[0]) < 0);
}

void
tw_figure_evaluate (TwFigure *figure)
{
  TwFigure *const *operands = figure->operands;
  guint status = TW_STATUS_FIRM, slips = 0, is_doubted = FALSE, readings = 0;

  for (guint i = 0, n_operands = figure->n_operands; i < n_operands; i++)
    {
      status = MAX (status, operands[i]->status);
      slips |= operands[i]->slips;
      is_doubted |= operands[i]->is_doubted;
      readings |= operands[i]->readings;
    }
  figure->status = status;
  figure->slips = slips;
  figure->is_doubted = is_doubted;
  figure->readings = readings;

  if ((figure->operation == TW_OP_TIMES && settle_by_nil_factor (figure)) || status == TW_STATUS_INCOMPLETE)
    return;

  if (tw_figure_passes_through (figure))
    take_value (figure, operands[0]);
  else if (figure->operation == TW_OP_MIN)
    take_value (figure, operands[tw_figure_compare (operands[0], operands[1]) > 0]);
  else if (figure->operation == TW_OP_MAX)
    take_value (figure, operands[tw_figure_compare (operands[0], operands[1]) < 0]);
  else if (is_undefined (figure))
    figure->status = TW_STATUS_INCOMPLETE;
  else
    {
      figure->value = work_in_decimals (figure);
      if (tw_decimal_is_none (figure->value))
        figure->ratio = work_in_ratios (figure);
    }
}
