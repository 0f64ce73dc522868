/* What the makers of a proposal share. Private to this folder. */
#pragma once

#include "intake/proposal/tw-evidence.h"
#include "intake/proposal/tw-proposal.h"
#include "intake/table/tw-words.h"
#include "intake/tw-clues.h"
#include "intake/tw-mappings.h"

#define TW_ROLE_NONE "unused"
#define TW_ROLE_AMOUNT "amount"
#define TW_ROLE_ITEM "kind"
#define TW_ROLE_PARTY "party"
#define TW_ROLE_SCHEME "scheme"

#define TW_NOT_BILLED_WORDS                                                                                  \
  "paid|outstanding|balance|unpaid|interest|expected|calculated|computed|estimate|estimated|forecast|our|"   \
  "ours|check|variance|difference|diff|cumulative|running|days"

#define TW_CELLS_AMOUNTS (TW_CELLS_NUMBERS | TW_CELLS_EMPTY)

/* A set of a specimen's columns, a bit for each. */
typedef guint64 TwColumns;

#define TW_COLUMN_BIT(index) ((TwColumns)1 << (index))
#define TW_FOR_EACH_COLUMN(index, set)                                                                       \
  for (guint index = tw_columns_first (set); index != TW_NO_FIELD;                                           \
       index = tw_columns_first ((set) & (~(TwColumns)1 << index)))

typedef struct
{
  TwProposal *proposal;
  const TwSpecimen *specimen;
  TwArena *arena;
  const TwCatalogue *catalogue;
  const TwReadOptions *options;
  const TwEvidence *evidence; /* from the ledger and the other tables */
  TwEvidence *shown;          /* to which this table's is added */

  const TwVocabulary
      *scheme;            /* set beforehand where the table has columns for several, and else once chosen */
  GPtrArray *role_offers; /* of TwOffer: what a column could be */
  const char **roles;     /* for each column; NULL while it is free */
  const TwSpecimenColumn *periods; /* of a list of amounts, once found */
} TwProposer;

guint tw_columns_first (TwColumns set); /* TW_NO_FIELD if it is empty */
guint tw_columns_count (TwColumns set);

/* The columns without a role that hold any of @cells, a set of TwCells. */
TwColumns tw_free_columns (const TwProposer *proposer, guint cells);

/* Those of @set whose headings hold any of @phrases. */
TwColumns tw_columns_headed (const TwProposer *proposer, TwColumns set, const char *phrases);

/* Those of @set that are headed so, or all of it if none is. */
TwColumns tw_columns_prefer (const TwProposer *proposer, TwColumns set, const char *phrases);

/* Without those whose numbers repeat an earlier one's. */
TwColumns tw_columns_distinct (const TwProposer *proposer, TwColumns set);

TwColumns tw_columns_with_role (const TwProposer *proposer, const char *role);
const TwSpecimenColumn *tw_column_with_role (const TwProposer *proposer, const char *role); /* may be NULL */

/* Offer every role first. Then this gives out those that the user has chosen. */
void tw_offer_role (TwProposer *proposer, const char *role, const char *label);
void tw_take_answered_roles (TwProposer *proposer);

void tw_give_role (TwProposer *proposer, TwColumns set, const char *role);

/* Unless some column has @role already, gives it to the first of @set. */
void tw_give_role_once (TwProposer *proposer, TwColumns set, const char *role);

/* Sees that a column has @role: the one in @likely, or else the one of @possible that the user names. */
gboolean tw_need_role (TwProposer *proposer, const char *role, TwColumns likely, TwColumns possible,
                       const char *question);

/* A column that names more than one supplier, or one that the ledger knows, says whose each row is. */
void tw_find_party_column (TwProposer *proposer);

/* Adds a choice, and gives the user's answer to it, or else @guess. With neither, it is a question. */
const char *tw_decide (TwProposer *proposer, const char *key, const char *title, GPtrArray *offers,
                       const char *guess, const char *question);

/* One of @schemes, which are TwVocabulary. What the table names outranks the option, and that outranks
 * @guess. */
const TwVocabulary *tw_decide_scheme (TwProposer *proposer, const GPtrArray *schemes,
                                      const TwVocabulary *guess);

/* Only the rule's column, rule, heading, text and value are read. */
void tw_add_rule (TwProposer *proposer, TwMappingRule rule);

/* If a column has @role, a rule that copies it to @column. */
void tw_add_copy (TwProposer *proposer, const char *role, const char *column);

/* Lists the columns' choices, and describes the proposal as @summary and then their roles. */
void tw_proposer_finish (TwProposer *proposer, const char *summary);

/* The numbers of @values by the dates of @days, leaving out rows whose @runs, if any, name a run after II. */
GArray *tw_series_of (const TwProposer *proposer, const TwSpecimenColumn *days,
                      const TwSpecimenColumn *values, const TwSpecimenColumn *runs);

/* Each kind of table: whether this looks like one, and its proposal. */
gboolean tw_looks_like_bank (const TwProposer *proposer);
void tw_propose_bank (TwProposer *proposer);

TwColumns tw_volume_columns (const TwProposer *proposer); /* numbers that are headed as energy */
void tw_propose_volumes (TwProposer *proposer);

TwColumns tw_invoice_number_columns (const TwProposer *proposer);
TwColumns tw_possible_amounts (const TwProposer *proposer);
TwColumns tw_money_columns (const TwProposer *proposer);
void tw_propose_amounts (TwProposer *proposer, gboolean has_numbers);

/* FALSE unless one of @held, the ledger's TwMappingRule, would fit but for one heading. */
gboolean tw_propose_renamed (TwProposer *proposer, const GPtrArray *held);

/* Items. */

/* The item of @scheme that @words name, if it can be stated without a part; else NULL. */
const TwItem *tw_item_named_by (const TwVocabulary *scheme, const char *words);

/* The one scheme with an item that the table's headings name; NULL if none or several has. */
const TwVocabulary *tw_scheme_of_items (const TwProposer *proposer, gboolean *names_any);

/* Adds a TwOffer for each amount of @scheme that can be stated without a part. */
void tw_offer_items (TwProposer *proposer, GPtrArray *offers, const TwVocabulary *scheme);

/* The words column, if any, that says what each row is for; and the one that names each row's scheme. */
TwColumns tw_item_columns (const TwProposer *proposer);
TwColumns tw_scheme_columns (const TwProposer *proposer);

/* These add the rules that give each row its scheme, and its item. @usual may be NULL. */
void tw_add_row_schemes (TwProposer *proposer);
void tw_add_row_items (TwProposer *proposer, guint index, const TwVocabulary *scheme, const TwItem *usual);
