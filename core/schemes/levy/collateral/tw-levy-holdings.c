/* Regulations 19(7), 19(8) and 20: the collateral that the counterparty holds on a day. */
#include "schemes/levy/collateral/tw-levy-collateral.h"

/* How far past the as-of day a letter's end is worth a warning. */
#define LAPSE_WARNING_DAYS 60

typedef enum
{
  COUNTS,
  UNDESCRIBED,
  UNRATED,
  TERMS_REFUSED,
  EXPIRED,
  RATING_TOO_LOW,
} Standing;

typedef struct
{
  TwDate from;
  TwFigure *amount;
} Balance;

/* The cash, or one letter of credit. */
typedef struct
{
  const char *name; /* NULL for cash */
  const TwLevyLetter *letter;
  GPtrArray *ratings;   /* its issuer's TwLevyRating by the as-of day */
  GPtrArray *movements; /* of TwFigure, signed */
  GPtrArray *balances;  /* of Balance, oldest first */

  /* As it stood when the total was last worked out. */
  TwFigure *balance;
  Standing standing;
} Holding;

struct TwLevyHoldings
{
  GPtrArray *movements; /* of TwLevyMovement */
  GPtrArray *holdings;  /* of Holding */
  TwFigure *total;      /* most days it is the same as the day before */
};

static int
compare_movements (gconstpointer a, gconstpointer b)
{
  const TwLevyMovement *first = *(const TwLevyMovement *const *)a;
  const TwLevyMovement *second = *(const TwLevyMovement *const *)b;
  int order = first->date - second->date;

  if (order == 0)
    order = g_strcmp0 (first->letter, second->letter);
  if (order == 0)
    order = strcmp (first->movement, second->movement);
  return order != 0 ? order : g_strcmp0 (first->reference, second->reference);
}

static Holding *
holding_named (TwAccount *account, TwLevyHoldings *holdings, const char *name)
{
  Holding *holding;

  TW_FOR_EACH (Holding, known, holdings->holdings)
    if (g_strcmp0 (known->name, name) == 0)
      return known;

  holding = tw_arena_new0 (account->arena, Holding, 1);
  holding->name = name;
  holding->ratings = tw_arena_array (account->arena);
  holding->movements = tw_arena_array (account->arena);
  holding->balances = tw_arena_array (account->arena);
  g_ptr_array_add (holdings->holdings, holding);

  TW_FOR_EACH (const TwLevyLetter, letter,
               tw_facts_rows_of (account->facts, &tw_levy_letters_sheet, account->party->party))
    if (g_strcmp0 (letter->letter, name) == 0)
      holding->letter = letter;
  TW_FOR_EACH (TwLevyRating, rating, tw_facts_rows (account->facts, &tw_levy_ratings_sheet))
    if (holding->letter != NULL && g_str_equal (rating->issuer, holding->letter->issuer)
        && rating->date <= account->as_of)
      g_ptr_array_add (holding->ratings, rating);
  return holding;
}

/* At the end of @day; NULL before the first movement. */
static TwFigure *
balance_on (const Holding *holding, TwDate day)
{
  for (guint i = holding->balances->len; i > 0; i--)
    {
      const Balance *balance = holding->balances->pdata[i - 1];

      if (balance->from <= day)
        return balance->amount;
    }

  return NULL;
}

/* 19(8)(a): collateral is held from when it is provided until it is called or returned. A day that ends below
 * nil shows that a lodging is not recorded, and later ones do not make up for that. */
static void
move (TwAccount *account, Holding *holding, const TwLevyMovement *movement)
{
  gboolean is_lodged = g_str_equal (movement->movement, "lodged");
  const char *taken = g_str_equal (movement->movement, "called") ? N_ ("Called") : N_ ("Returned");
  TwFigure *amount = tw_figure_fact (account->working, &movement->row, movement->amount, TW_UNIT_POUNDS,
                                     is_lodged ? N_ ("Lodged") : taken);
  TwFigure *before = balance_on (holding, movement->date - 1);
  Balance *balance = tw_arena_new0 (account->arena, Balance, 1);

  amount = tw_figure_for (amount, tw_day (movement->date), TW_RUN_NONE);
  g_ptr_array_add (holding->movements, is_lodged ? amount : tw_figure_negate (amount));

  balance->from = movement->date;
  balance->amount =
      tw_figure_cite (tw_figure_sum (account->working, holding->movements, TW_UNIT_POUNDS),
                      "Regulation 19(7)", holding->name != NULL ? N_ ("Letter of credit") : N_ ("Cash"));
  if (before != NULL && !tw_figure_is_known (before))
    balance->amount = before;
  else if (tw_figure_sign (balance->amount) < 0)
    balance->amount =
        tw_figure_missing (account->working, TW_UNIT_POUNDS, _ ("all the collateral lodged by %s (%s sheet)"),
                           tw_date_text (movement->date).text, movement->row.sheet->name);
  else if (holding->name != NULL)
    tw_figure_note (balance->amount, "%s", holding->name);
  g_ptr_array_add (holding->balances, balance);
}

TwLevyHoldings *
tw_levy_holdings_new (TwLevyAccount *levy)
{
  TwAccount *account = &levy->account;
  TwLevyHoldings *holdings = tw_arena_new0 (account->arena, TwLevyHoldings, 1);
  const GPtrArray *rows = tw_facts_rows_of (account->facts, levy->terms->collateral, account->party->party);

  holdings->movements = tw_arena_array (account->arena);
  holdings->holdings = tw_arena_array (account->arena);
  TW_FOR_EACH (TwLevyMovement, movement, rows)
    if (movement->date <= account->as_of)
      g_ptr_array_add (holdings->movements, movement);
  g_ptr_array_sort (holdings->movements, compare_movements);

  TW_FOR_EACH (const TwLevyMovement, movement, holdings->movements)
    move (account, holding_named (account, holdings, movement->letter), movement);
  return rows->len > 0 ? holdings : NULL;
}

const GPtrArray *
tw_levy_movements (const TwLevyAccount *levy)
{
  return levy->holdings != NULL ? levy->holdings->movements : tw_arena_array (levy->account.arena);
}

TwFigure *
tw_levy_cash_held (const TwLevyAccount *levy)
{
  if (levy->holdings != NULL)
    TW_FOR_EACH (const Holding, holding, levy->holdings->holdings)
      if (holding->name == NULL)
        return balance_on (holding, levy->account.as_of);

  return NULL;
}

TwDecimal
tw_levy_amount_called (const TwLevyAccount *levy, const TwLevyMovement *call)
{
  TwDecimal held = TW_DECIMAL_NIL;
  gboolean was_lodged = FALSE;

  TW_FOR_EACH (const TwLevyMovement, movement, tw_levy_movements (levy))
    {
      gboolean is_lodged = g_str_equal (movement->movement, "lodged");

      if (movement->date > call->date || g_strcmp0 (movement->letter, call->letter) != 0)
        continue;
      if (is_lodged)
        held = tw_decimal_add (held, movement->amount);
      else if (compare_movements (&movement, &call) < 0)
        held = tw_decimal_max (tw_decimal_subtract (held, movement->amount), TW_DECIMAL_NIL);
      was_lodged |= is_lodged;
    }
  return was_lodged ? tw_decimal_min (held, call->amount) : call->amount;
}

static gboolean
is_withdrawn (TwAccount *account, const TwNotice *allowed, TwDate day)
{
  TW_FOR_EACH (const TwNotice, withdrawal, tw_account_notices (account, TW_LEVY_NOTICE_RATINGS_WITHDRAWN))
    if (withdrawal->date > allowed->date && withdrawal->effective <= day)
      return TRUE;
  return FALSE;
}

/* 20(4) and (5): F1, P-1 or A-1 or better, or a lower rating while a notice allows it. */
static gboolean
is_required_rating (TwAccount *account, const TwLevyRating *rating, TwDate day)
{
  int allowed = 0;

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (account, TW_LEVY_NOTICE_RATINGS_ALLOWED))
    if (notice->date <= day && !is_withdrawn (account, notice, day))
      allowed = MAX (allowed, tw_levy_grades_below_required (rating->agency, notice->value.word));
  return tw_levy_grades_below_required (rating->agency, rating->rating) <= allowed;
}

static gboolean
stands_on (const Holding *holding, const TwLevyRating *rating, TwDate day)
{
  TW_FOR_EACH (const TwLevyRating, other, holding->ratings)
    if (g_str_equal (other->agency, rating->agency) && other->date > rating->date && other->date <= day)
      return FALSE;
  return rating->date <= day;
}

/* One agency's rating is enough. */
static Standing
issuer_standing (TwAccount *account, const Holding *holding, TwDate day)
{
  Standing standing = UNRATED;

  TW_FOR_EACH (const TwLevyRating, rating, holding->ratings)
    if (stands_on (holding, rating, day))
      {
        if (is_required_rating (account, rating, day))
          return COUNTS;
        standing = RATING_TOO_LOW;
      }
  return standing;
}

/* 20(3): a letter already lodged counts until the 10th working day after its issuer loses the rating. */
static gboolean
is_within_grace (TwAccount *account, const Holding *holding, TwDate day)
{
  for (TwDate lost = day; tw_calendar_after (account->calendar, lost, 10) > day; lost--)
    if (balance_on (holding, lost - 1) != NULL && issuer_standing (account, holding, lost - 1) == COUNTS)
      return TRUE;
  return FALSE;
}

/* 20(1) */
static Standing
standing_on (TwAccount *account, const Holding *holding, TwDate day)
{
  const TwLevyLetter *letter = holding->letter;
  Standing standing;

  if (holding->name == NULL)
    return COUNTS;
  if (letter == NULL)
    return UNDESCRIBED;
  if (g_str_equal (letter->terms, "refused"))
    return TERMS_REFUSED;
  if (letter->expires != TW_DATE_NONE && day > letter->expires)
    return EXPIRED;

  standing = issuer_standing (account, holding, day);
  return standing == RATING_TOO_LOW && is_within_grace (account, holding, day) ? COUNTS : standing;
}

static const char *
reason_for (Standing standing)
{
  if (standing == TERMS_REFUSED)
    return _ ("LCCC did not accept its terms.");
  return standing == EXPIRED ? _ ("It is past its last day.") : _ ("Its issuer lacks the required rating.");
}

static TwFigure *
counted (TwLevyAccount *levy, const Holding *holding)
{
  TwWorking *working = levy->account.working;
  TwFigure *nothing;

  if (holding->standing == COUNTS)
    return holding->balance;
  if (holding->standing == UNDESCRIBED)
    return tw_figure_missing (working, TW_UNIT_POUNDS,
                              _ ("the details of letter %s (letters-of-credit sheet)"), holding->name);
  if (holding->standing == UNRATED)
    return tw_figure_missing (working, TW_UNIT_POUNDS, _ ("the rating of %s (credit-ratings sheet)"),
                              holding->letter->issuer);

  nothing = tw_figure_cite (tw_figure_given (tw_levy_nil (levy), holding->balance), "Regulation 20",
                            N_ ("Letter of credit that does not count"));
  return tw_figure_note (nothing, "%s", reason_for (holding->standing));
}

static gboolean
holds_something (const TwFigure *balance)
{
  return balance != NULL && !tw_figure_is_nil (balance);
}

TwFigure *
tw_levy_collateral_held (TwLevyAccount *levy, TwDate day)
{
  TwLevyHoldings *holdings = levy->holdings;
  g_autoptr (GPtrArray) terms = NULL;

  if (holdings == NULL)
    return tw_figure_missing (levy->account.working, TW_UNIT_POUNDS, _ ("the collateral lodged (%s sheet)"),
                              levy->terms->collateral->name);

  TW_FOR_EACH (Holding, holding, holdings->holdings)
    {
      TwFigure *balance = balance_on (holding, day);
      Standing standing = holds_something (balance) ? standing_on (&levy->account, holding, day) : COUNTS;

      if (balance != holding->balance || standing != holding->standing)
        holdings->total = NULL;
      holding->balance = balance;
      holding->standing = standing;
    }
  if (holdings->total != NULL)
    return holdings->total;

  terms = g_ptr_array_new ();
  TW_FOR_EACH (const Holding, holding, holdings->holdings)
    if (holds_something (holding->balance))
      g_ptr_array_add (terms, counted (levy, holding));
  holdings->total = tw_figure_cite (tw_figure_sum (levy->account.working, terms, TW_UNIT_POUNDS), NULL,
                                    N_ ("Cash and letters of credit"));
  return holdings->total;
}

static void
add_lapses (TwAccount *account, const Holding *holding, GPtrArray *lapses)
{
  gboolean had_lapsed = FALSE;

  for (TwDate day = ((const Balance *)holding->balances->pdata[0])->from;
       day <= account->as_of + LAPSE_WARNING_DAYS; day++)
    {
      TwFigure *balance = balance_on (holding, day);
      Standing standing = tw_figure_is_positive (balance) ? standing_on (account, holding, day) : COUNTS;
      gboolean has_lapsed = standing >= TERMS_REFUSED;

      if (has_lapsed && !had_lapsed)
        {
          TwLevyLapse *lapse = tw_arena_new0 (account->arena, TwLevyLapse, 1);

          *lapse = (TwLevyLapse){ holding->letter, day, balance, reason_for (standing) };
          g_ptr_array_add (lapses, lapse);
        }
      had_lapsed = has_lapsed;
    }
}

const GPtrArray *
tw_levy_lapses (TwLevyAccount *levy)
{
  GPtrArray *lapses = tw_arena_array (levy->account.arena);

  if (levy->holdings != NULL)
    TW_FOR_EACH (const Holding, holding, levy->holdings->holdings)
      if (holding->letter != NULL)
        add_lapses (&levy->account, holding, lapses);
  return lapses;
}
