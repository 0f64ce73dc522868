/* A bank's export, with or without headings. */
#include "fact/tw-common-sheets.h"
#include "intake/proposal/tw-proposer.h"

#include <string.h>

#define DATE "date"
#define DESCRIPTION "description"
#define PAID_IN "paid-in"
#define PAID_OUT "paid-out"
#define DIRECTION "direction"
#define BALANCE "balance"

#define AS_WRITTEN "written"
#define REVERSED "reversed"

#define IN_WORDS                                                                                             \
  "in|credit|credits|cr|c|receipts|received|deposit|deposits|lodgement|lodgements|income|inflow"
#define OUT_WORDS "out|debit|debits|dr|d|db|withdrawal|withdrawals|withdrawn|payments|spent|outgoing|outflow"
#define FOREIGN_WORDS "local|orig|original|foreign|target"
#define BALANCE_WORDS "balance|bal"
#define DESCRIPTION_WORDS                                                                                    \
  "description|desc|details|detail|narrative|narration|reference|ref|payee|payer|name|memo|counterparty|"    \
  "counter "                                                                                                 \
  "party|particulars|beneficiary|merchant|notes|supplier|to|information|info|text|invoice|transaction"
#define NOT_DESCRIPTION "account|sort|id|type|code|category|status|currency|time|source name"

/* Where the money is. Any may be TW_NO_FIELD. */
typedef struct
{
  guint amount, paid_in, paid_out, direction;
} Money;

static guint
index_of (const TwProposer *proposer, const char *role)
{
  return tw_columns_first (tw_columns_with_role (proposer, role));
}

static TwDecimal
number_at (const TwSpecimen *specimen, guint column, guint row)
{
  return column != TW_NO_FIELD ? specimen->columns[column].cells[row].number : TW_DECIMAL_NONE;
}

/* Positive if it was received, as the columns stand. */
static TwDecimal
amount_at (const TwSpecimen *specimen, Money money, guint row)
{
  TwDecimal amount = number_at (specimen, money.amount, row);
  TwDecimal out = number_at (specimen, money.paid_out, row);

  if (money.amount == TW_NO_FIELD)
    return tw_decimal_sign (out) != 0 ? tw_decimal_negate (tw_decimal_abs (out))
                                      : number_at (specimen, money.paid_in, row);
  if (money.direction != TW_NO_FIELD
      && tw_words_hold (specimen->columns[money.direction].cells[row].words, OUT_WORDS))
    return tw_decimal_negate (amount);
  return amount;
}

/* 1 if the balance moves as the amounts say, −1 if it moves the other way, and 0 if it does neither. The
 * newest row may be first or last. */
static int
try_balance (const TwSpecimen *specimen, Money money, guint balance)
{
  guint n_pairs = 0, n_with[2] = { 0 }, n_against[2] = { 0 };

  for (guint row = 1; balance != TW_NO_FIELD && row < specimen->n_rows; row++)
    {
      TwDecimal rise =
          tw_decimal_subtract (number_at (specimen, balance, row), number_at (specimen, balance, row - 1));
      TwDecimal moves[2] = { amount_at (specimen, money, row),
                             tw_decimal_negate (amount_at (specimen, money, row - 1)) };

      if (tw_decimal_sign (rise) == 0)
        continue;
      n_pairs++;
      for (guint order = 0; order < 2; order++)
        {
          n_with[order] += tw_decimal_equal (rise, moves[order]);
          n_against[order] += tw_decimal_equal (rise, tw_decimal_negate (moves[order]));
        }
    }

  guint with = MAX (n_with[0], n_with[1]), against = MAX (n_against[0], n_against[1]);

  if (n_pairs == 0 || MAX (with, against) * 10 < n_pairs * 9 || with == against)
    return 0;
  return with > against ? 1 : -1;
}

/* 1 for a row that names a body which pays suppliers, −1 for one which they pay, else 0. */
static int
direction_by_words (const TwProposer *proposer, guint row, TwEvidence *shown)
{
  g_autoptr (GPtrArray) schemes = tw_clued_schemes (proposer->catalogue);
  int direction = 0;

  for (const TwSpecimenColumn *column = proposer->specimen->columns;
       column < proposer->specimen->columns + proposer->specimen->n_columns; column++)
    TW_FOR_EACH (const TwVocabulary, scheme, schemes)
      if (column->holds == TW_CELLS_WORDS && !tw_words_hold (column->words, "account")
          && (tw_words_hold (column->cells[row].words, scheme->clues->names)
              || tw_words_hold (column->cells[row].words, scheme->clues->payees)))
        {
          direction = (tw_scheme_usual_item (scheme)->flags & TW_ITEM_TO_SUPPLIER) != 0 ? 1 : -1;
          if (shown != NULL)
            tw_evidence_add_scheme (shown, scheme);
        }
  return direction;
}

static TwColumns
direction_columns (const TwProposer *proposer)
{
  TwColumns words = tw_free_columns (proposer, TW_CELLS_WORDS);
  TwColumns set = 0;

  TW_FOR_EACH_COLUMN (i, words)
    {
      g_autoptr (GPtrArray) stems = tw_specimen_stems (proposer->specimen, i, 2);
      gboolean are_directions = stems != NULL && stems->len > 0;

      for (guint n = 0; are_directions && n < stems->len; n++)
        are_directions =
            strchr (stems->pdata[n], ' ') == NULL
            && tw_words_hold (tw_arena_printf (proposer->arena, " %s ", (const char *)stems->pdata[n]),
                              IN_WORDS "|" OUT_WORDS);
      set |= are_directions ? TW_COLUMN_BIT (i) : 0;
    }
  return set;
}

static gboolean
has_sign (const TwSpecimen *specimen, guint column, int sign)
{
  for (guint row = 0; row < specimen->n_rows; row++)
    if (tw_decimal_sign (number_at (specimen, column, row)) == sign)
      return TRUE;
  return FALSE;
}

static gboolean
take_turns (const TwSpecimen *specimen, guint a, guint b)
{
  for (guint row = 0; row < specimen->n_rows; row++)
    if (tw_decimal_sign (number_at (specimen, a, row)) != 0
        && tw_decimal_sign (number_at (specimen, b, row)) != 0)
      return FALSE;
  return a != b;
}

/* Tries each column as the balance of one or two others. */
static gboolean
find_by_balance (const TwProposer *proposer, Money *money, guint *balance)
{
  const TwSpecimen *specimen = proposer->specimen;
  TwColumns numbers = tw_free_columns (proposer, TW_CELLS_NUMBERS);
  guint direction = tw_columns_first (direction_columns (proposer));

  TW_FOR_EACH_COLUMN (total, numbers)
    TW_FOR_EACH_COLUMN (a, numbers & ~TW_COLUMN_BIT (total)
                               & ~tw_columns_headed (proposer, numbers, FOREIGN_WORDS))
      {
        *balance = total;
        TW_FOR_EACH_COLUMN (b, numbers & ~TW_COLUMN_BIT (total))
          {
            *money = (Money){ TW_NO_FIELD, a, b, TW_NO_FIELD };
            if (take_turns (specimen, a, b) && has_sign (specimen, b, 1) && !has_sign (specimen, a, -1)
                && try_balance (specimen, *money, total) > 0)
              return TRUE;
          }
        *money = (Money){ a, TW_NO_FIELD, TW_NO_FIELD, has_sign (specimen, a, -1) ? TW_NO_FIELD : direction };
        if (try_balance (specimen, *money, total) != 0)
          return TRUE;
      }
  return FALSE;
}

static TwColumns
headed_only (const TwProposer *proposer, const char *words, const char *other_words)
{
  TwColumns numbers = tw_free_columns (proposer, TW_CELLS_AMOUNTS);

  return tw_columns_headed (proposer, numbers, words) & ~tw_columns_headed (proposer, numbers, other_words)
         & ~tw_columns_headed (proposer, numbers, BALANCE_WORDS "|kwh|mwh|gbp in|amount in|date");
}

/* Numbers that have pence are amounts, where the rest are of accounts and cheques. */
static TwColumns
likely_amounts (const TwProposer *proposer)
{
  TwColumns set = tw_free_columns (proposer, TW_CELLS_NUMBERS);
  TwColumns with_pence = 0;

  set &= ~tw_columns_headed (proposer, set,
                             BALANCE_WORDS "|" FOREIGN_WORDS
                                           "|fee|fees|rate|vat|number|no|code|id|ref|reference|account")
         | tw_columns_headed (proposer, set, "after fees");
  set = tw_columns_prefer (proposer, tw_columns_prefer (proposer, set, "amount|amt|value|gbp|sum|paid"),
                           "source|gbp");
  TW_FOR_EACH_COLUMN (i, set)
    for (guint row = 0; row < proposer->specimen->n_rows; row++)
      if (tw_decimal_places (number_at (proposer->specimen, i, row)) > 0)
        with_pence |= TW_COLUMN_BIT (i);
  return tw_columns_distinct (proposer, with_pence != 0 ? with_pence : set);
}

gboolean
tw_looks_like_bank (const TwProposer *proposer)
{
  const TwSpecimen *specimen = proposer->specimen;
  TwColumns dates = tw_free_columns (proposer, TW_CELLS_DATES);
  TwColumns words = tw_free_columns (proposer, TW_CELLS_WORDS);
  guint amount = tw_columns_first (likely_amounts (proposer));
  guint n_named = 0, balance;
  Money money;

  if (tw_columns_headed (proposer, dates, "supply|settlement|period|week|invoice|issued|due|statement") != 0
      || tw_volume_columns (proposer) != 0)
    return FALSE;
  if ((headed_only (proposer, IN_WORDS, OUT_WORDS) != 0 && headed_only (proposer, OUT_WORDS, IN_WORDS) != 0)
      || tw_columns_headed (proposer, tw_free_columns (proposer, TW_CELLS_NUMBERS), BALANCE_WORDS) != 0
      || tw_words_hold (specimen->surroundings, "bank|transactions|banking")
      || tw_columns_headed (proposer, dates, "paid|payment|transaction|posted|posting|booking|value|cleared")
             != 0
      || (words != 0 && find_by_balance (proposer, &money, &balance)))
    return TRUE;
  if (tw_words_hold (specimen->surroundings, "invoice|invoices")
      || tw_columns_headed (proposer, tw_invoice_number_columns (proposer), "invoice|inv") != 0)
    return FALSE;

  for (guint row = 0; row < specimen->n_rows; row++)
    n_named += direction_by_words (proposer, row, NULL) != 0;
  return (n_named > 0 && (n_named < specimen->n_rows || !specimen->has_headings)
          && (tw_columns_count (dates) == 1 || specimen->has_headings))
         || direction_columns (proposer) != 0
         || tw_columns_headed (proposer, words, "payee|counterparty|counter party|memo|beneficiary|merchant")
                != 0
         || (tw_columns_count (dates) == 1 && amount != TW_NO_FIELD && has_sign (specimen, amount, -1)
             && (specimen->has_headings ? tw_columns_headed (proposer, words, DESCRIPTION_WORDS) : words)
                    != 0);
}

static void
give (TwProposer *proposer, guint column, const char *role)
{
  if (column != TW_NO_FIELD)
    proposer->roles[column] = role;
}

static gboolean
find_money (TwProposer *proposer)
{
  TwColumns paid_in = headed_only (proposer, IN_WORDS, OUT_WORDS);
  TwColumns paid_out = headed_only (proposer, OUT_WORDS "|paid|payment", IN_WORDS);
  gboolean is_answered =
      (tw_columns_with_role (proposer, PAID_IN) | tw_columns_with_role (proposer, PAID_OUT)) != 0;
  TwColumns likely;
  Money money;
  guint balance;

  if (tw_columns_with_role (proposer, TW_ROLE_AMOUNT) == 0
      && (is_answered || (paid_in != 0 && paid_out != 0)))
    {
      tw_give_role_once (proposer, tw_columns_prefer (proposer, paid_in, "money|paid|amount"), PAID_IN);
      tw_give_role_once (proposer, tw_columns_prefer (proposer, paid_out, "money|paid|amount"), PAID_OUT);
      is_answered = TRUE;
    }
  else if (tw_columns_with_role (proposer, TW_ROLE_AMOUNT) == 0
           && find_by_balance (proposer, &money, &balance))
    {
      give (proposer, money.amount, TW_ROLE_AMOUNT);
      give (proposer, money.paid_in, PAID_IN);
      give (proposer, money.paid_out, PAID_OUT);
      give (proposer, money.direction, DIRECTION);
      give (proposer, balance, BALANCE);
      return TRUE;
    }
  tw_give_role_once (
      proposer, tw_columns_headed (proposer, tw_free_columns (proposer, TW_CELLS_NUMBERS), BALANCE_WORDS),
      BALANCE);
  if (is_answered)
    return TRUE;

  likely = likely_amounts (proposer);
  if (tw_columns_count (likely) == 2 && tw_columns_with_role (proposer, TW_ROLE_AMOUNT) == 0
      && take_turns (proposer->specimen, tw_columns_first (likely), tw_columns_first (likely & (likely - 1))))
    {
      if (!tw_need_role (proposer, PAID_OUT, 0, likely,
                         _ ("Which column holds the money that was paid out?")))
        return FALSE;
      tw_give_role_once (proposer, likely & ~tw_columns_with_role (proposer, PAID_OUT), PAID_IN);
      return TRUE;
    }
  if (!tw_need_role (proposer, TW_ROLE_AMOUNT, likely, tw_free_columns (proposer, TW_CELLS_NUMBERS),
                     _ ("Which column holds the amount?")))
    return FALSE;
  if (!has_sign (proposer->specimen, index_of (proposer, TW_ROLE_AMOUNT), -1))
    tw_give_role_once (proposer, direction_columns (proposer), DIRECTION);
  return TRUE;
}

static gboolean
names_a_scheme (const TwProposer *proposer, guint index)
{
  g_autoptr (GPtrArray) schemes = tw_clued_schemes (proposer->catalogue);

  for (guint row = 0; row < proposer->specimen->n_rows; row++)
    TW_FOR_EACH (const TwVocabulary, scheme, schemes)
      {
        const char *words = proposer->specimen->columns[index].cells[row].words;

        if (tw_words_hold (words, scheme->clues->names) || tw_words_hold (words, scheme->clues->payees)
            || tw_words_hold (words, scheme->clues->agents))
          return TRUE;
      }
  return FALSE;
}

static void
find_descriptions (TwProposer *proposer)
{
  TwColumns words = tw_free_columns (proposer, TW_CELLS_WORDS);
  TwColumns usable = words & ~tw_columns_headed (proposer, words, NOT_DESCRIPTION);
  TwColumns set = tw_columns_prefer (proposer, usable, DESCRIPTION_WORDS);

  TW_FOR_EACH_COLUMN (i, words & ~tw_columns_headed (proposer, words, "account"))
    if (names_a_scheme (proposer, i))
      set |= TW_COLUMN_BIT (i);
  set |= tw_columns_headed (proposer, tw_free_columns (proposer, TW_CELLS_AMOUNTS), "reference|ref|invoice");
  tw_give_role (proposer, set, DESCRIPTION);
}

/* By the running balance; else by the rows that the ledger expects. Signs that nothing confirms are taken as
 * written only if the file shows both directions. */
static const char *
guess_sign (const TwProposer *proposer, Money money)
{
  const TwSpecimen *specimen = proposer->specimen;
  int by_balance = try_balance (specimen, money, index_of (proposer, BALANCE));
  gboolean is_signed =
      money.amount == TW_NO_FIELD || money.direction != TW_NO_FIELD || has_sign (specimen, money.amount, -1);
  guint n_with = 0, n_against = 0, n_unexpected = 0;

  if (by_balance != 0)
    return by_balance > 0 ? AS_WRITTEN : REVERSED;
  for (guint row = 0; row < specimen->n_rows; row++)
    {
      TwDecimal amount = amount_at (specimen, money, row);
      int expected = tw_decimal_sign (amount) != 0 ? tw_evidence_direction (proposer->evidence, amount) : 0;
      int named = direction_by_words (proposer, row, NULL);
      int agreement = (expected != 0 ? expected : named) * tw_decimal_sign (amount);

      n_unexpected += named != 0 && expected == 0;
      n_with += agreement > 0;
      n_against += agreement < 0;
    }

  if (is_signed)
    return n_against > n_with ? NULL : AS_WRITTEN;
  if (n_unexpected > 0 || (n_with > 0) == (n_against > 0))
    return NULL;
  return n_with > 0 ? AS_WRITTEN : REVERSED;
}

static gboolean
choose_reversed (TwProposer *proposer, Money money)
{
  GPtrArray *offers = tw_arena_array (proposer->arena);
  gboolean is_paired = money.amount == TW_NO_FIELD;
  const char *guess = guess_sign (proposer, money);

  if (is_paired && (money.paid_in == TW_NO_FIELD || money.paid_out == TW_NO_FIELD))
    return FALSE;
  if (money.direction != TW_NO_FIELD || is_paired)
    {
      tw_offers_add (offers, proposer->arena, AS_WRITTEN, _ ("As a bank writes them"));
      tw_offers_add (offers, proposer->arena, REVERSED, _ ("The other way round"));
      return g_strcmp0 (
                 tw_decide (proposer, "sign", _ ("Debits and credits"), offers, guess,
                            _ ("Are debits money paid out, as a bank writes them, or the other way round?")),
                 REVERSED)
             == 0;
    }

  tw_offers_add (offers, proposer->arena, AS_WRITTEN, _ ("Money received"));
  tw_offers_add (offers, proposer->arena, REVERSED, _ ("Money paid out"));
  return g_strcmp0 (
             tw_decide (proposer, "sign", _ ("Amounts without a minus"), offers, guess,
                        _ ("Is an amount without a minus money that you received, or that you paid out?")),
             REVERSED)
         == 0;
}

static void
add_amount_rule (TwProposer *proposer, const char *rule, guint column, const char *text)
{
  tw_add_rule (proposer,
               (TwMappingRule){ .column = "amount",
                                .rule = rule,
                                column != TW_NO_FIELD ? proposer->specimen->columns[column].heading : NULL,
                                text });
}

static void
add_direction_rules (TwProposer *proposer, guint direction, gboolean is_reversed)
{
  static const char *const pairs[][2] = {
    { "dr", "cr" }, { "d", "c" }, { "debit", "credit" }, { "out", "in" }
  };
  g_autoptr (GPtrArray) stems = tw_specimen_stems (proposer->specimen, direction, G_MAXUINT);

  /* The next export may have the word that this one lacks. */
  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    for (guint side = 0; side < 2; side++)
      if (stems->len == 1 && g_str_equal (stems->pdata[0], pairs[i][side]))
        g_ptr_array_add (stems, (gpointer)pairs[i][1 - side]);

  TW_FOR_EACH (const char, stem, stems)
    {
      const char *words = tw_arena_printf (proposer->arena, " %s ", stem);

      if (tw_words_hold (words, IN_WORDS "|" OUT_WORDS))
        add_amount_rule (
            proposer, tw_words_hold (words, OUT_WORDS) != is_reversed ? TW_RULE_NEGATIVE : TW_RULE_POSITIVE,
            direction, stem);
    }
}

static void
add_money_rules (TwProposer *proposer)
{
  Money money = { index_of (proposer, TW_ROLE_AMOUNT), index_of (proposer, PAID_IN),
                  index_of (proposer, PAID_OUT), index_of (proposer, DIRECTION) };
  gboolean is_reversed = choose_reversed (proposer, money);

  if (money.amount == TW_NO_FIELD)
    {
      if (money.paid_in != TW_NO_FIELD)
        add_amount_rule (proposer, is_reversed ? TW_RULE_PAID_OUT : TW_RULE_PAID_IN, money.paid_in, NULL);
      if (money.paid_out != TW_NO_FIELD)
        add_amount_rule (proposer, is_reversed ? TW_RULE_PAID_IN : TW_RULE_PAID_OUT, money.paid_out, NULL);
      return;
    }

  tw_add_copy (proposer, TW_ROLE_AMOUNT, "amount");
  if (proposer->specimen->columns[money.amount].has_credit_marks)
    {
      add_amount_rule (proposer, TW_RULE_POSITIVE, TW_NO_FIELD, "CR");
      add_amount_rule (proposer, TW_RULE_NEGATIVE, TW_NO_FIELD, "DR");
    }
  if (money.direction != TW_NO_FIELD)
    add_direction_rules (proposer, money.direction, is_reversed);
  else if (is_reversed)
    add_amount_rule (proposer, TW_RULE_REVERSED, TW_NO_FIELD, NULL);
}

static void
add_finding_rule (TwProposer *proposer)
{
  g_autoptr (GPtrArray) schemes = tw_clued_schemes (proposer->catalogue);
  GPtrArray *offers = tw_arena_array (proposer->arena);
  const char *chosen;

  tw_offers_add (offers, proposer->arena, "any", _ ("Whichever each row shows"));
  TW_FOR_EACH (const TwVocabulary, scheme, schemes)
    tw_offers_add (offers, proposer->arena, scheme->name, _ (scheme->title));
  chosen = tw_decide (proposer, "scheme", _ ("Scheme, where in doubt"), offers, "any", NULL);
  tw_add_rule (proposer, (TwMappingRule){ .column = "scheme",
                                          .rule = TW_RULE_FIND,
                                          .value = g_str_equal (chosen, "any") ? NULL : chosen });
}

void
tw_propose_bank (TwProposer *proposer)
{
  TwColumns dates;

  tw_offer_role (proposer, DATE, _ ("Date"));
  tw_offer_role (proposer, DESCRIPTION, _ ("Description"));
  tw_offer_role (proposer, TW_ROLE_AMOUNT, _ ("Amount"));
  tw_offer_role (proposer, PAID_OUT, _ ("Paid out"));
  tw_offer_role (proposer, PAID_IN, _ ("Paid in"));
  tw_offer_role (proposer, DIRECTION, _ ("Debit or credit"));
  tw_offer_role (proposer, BALANCE, _ ("Balance"));
  tw_take_answered_roles (proposer);
  for (guint row = 0; row < proposer->specimen->n_rows; row++)
    direction_by_words (proposer, row, proposer->shown);

  dates = tw_free_columns (proposer, TW_CELLS_DATES);
  tw_give_role_once (
      proposer,
      tw_columns_prefer (
          proposer,
          tw_columns_prefer (proposer, dates,
                             "completed|finished|paid|payment|transaction|posted|posting|booking"),
          "completed|finished"),
      DATE);
  if (tw_need_role (proposer, DATE, 0, 0, NULL) && find_money (proposer))
    {
      find_descriptions (proposer);
      proposer->proposal->sheet = &tw_payments_sheet;
      tw_add_rule (proposer, (TwMappingRule){ .rule = TW_RULE_ONLY, .text = proposer->specimen->signature });
      tw_add_copy (proposer, DATE, "date");
      TW_FOR_EACH_COLUMN (i, tw_columns_with_role (proposer, DESCRIPTION))
        tw_add_rule (proposer, (TwMappingRule){ .column = "reference",
                                                .rule = TW_RULE_JOIN,
                                                proposer->specimen->columns[i].heading,
                                                proposer->specimen->columns[i].heading });
      add_money_rules (proposer);
      add_finding_rule (proposer);
    }
  tw_proposer_finish (proposer, _ ("A bank export, of which only the rows that concern a scheme are kept."));
}
