/* What the overview says: a few questions, each with an answer in words and the rows behind it. */
#pragma once

#include "report/table/tw-table.h"
#include "tw-ledger-state.h"

typedef enum
{
  TW_ASK_WRONG,
  TW_ASK_CONFIRM,
  TW_ASK_DO,
  TW_ASK_IMPORT,
  TW_ASK_WAITING,
  TW_N_ASKS,
} TwAsk;

typedef struct
{
  TwTone tone;
  const char *title;
  const char *detail; /* may be NULL */
  TwDecimal amount;   /* may be none */

  /* What choosing it does. With neither of these, it starts an import. */
  const char *place; /* as win.show-page takes it */
  const TwRow *form; /* what a button fills in a form with */
} TwBriefingRow;

typedef struct
{
  const char *answer; /* NULL leaves the question out */
  const char *aside;  /* may be NULL */
  TwTone tone;
  GPtrArray *rows; /* of TwBriefingRow, the most pressing first */
} TwReply;

typedef struct
{
  TwLedgerState *state;
  const char *party;            /* NULL for all */
  const TwParty *only_supplier; /* NULL if several are in view */
  GPtrArray *statements;
  TwReply answers[TW_N_ASKS];
  TwArena *arena;
} TwBriefing;

/* Uses the state's book. */
TwBriefing *tw_briefing_new (TwLedgerState *state, const char *party);
void tw_briefing_free (TwBriefing *briefing);

/* For the files that work out the answers. */

TwBriefingRow *tw_briefing_add (TwBriefing *briefing, TwAsk ask, TwTone tone, const char *place,
                                const char *format, ...) G_GNUC_PRINTF (5, 6);

/* @words, then the scheme, and then the supplier if several are in view. @words may be NULL. */
const char *tw_briefing_detail (TwBriefing *briefing, const char *words, const TwVocabulary *scheme,
                                const char *party);

/* Says in @row's detail, which must be set, if its amount is provisional. */
void tw_briefing_qualify (TwBriefing *briefing, TwBriefingRow *row, TwStatus status);

gboolean tw_briefing_covers (const TwBriefing *briefing, const char *party);

void tw_briefing_answer_wrong (TwBriefing *briefing);
void tw_briefing_answer_confirm (TwBriefing *briefing);
void tw_briefing_answer_duties (TwBriefing *briefing);
