/* The current rows of a ledger at one entry: what the rules see in place of a database.
 *
 * Facts know nothing of the as-of day; the rules leave out what is dated later. Once filled, facts do
 * not change, and several threads may use them. */
#pragma once

#include "fact/tw-batch.h"
#include "fact/tw-vocabulary.h"

/* @row and its text last only for the call; its source lasts as long as the facts. */
typedef void (*TwRowFunc) (gconstpointer row, gpointer data);

/* How facts reach the bulk sheets, which stay in the store. Several threads may call at once. */
typedef struct
{
  gboolean (*days) (gpointer store, const TwSheet *sheet, GArray *days, GError **error);
  gboolean (*scan) (gpointer store, const TwSheet *sheet, TwDate day, TwRowFunc func, gpointer data,
                    GError **error);
  GDestroyNotify free;
  gboolean (*verify) (gpointer store, GError **error); /* optional */
} TwBulkReader;

/* Starts with the shipped tables. */
TwFacts *tw_facts_new (const TwCatalogue *catalogue);
TwFacts *tw_facts_ref (TwFacts *facts);
void tw_facts_unref (TwFacts *facts);

/* For whoever fills the facts. A row supersedes any earlier one with its key. It must last as long as
 * the facts, so allocate it, its text and its source in their arena. */
TwArena *tw_facts_arena (TwFacts *facts);
void tw_facts_add (TwFacts *facts, const TwRow *row);
void tw_facts_set_entry (TwFacts *facts, guint entry, const char *seal);
void tw_facts_set_format (TwFacts *facts, guint format);

/* Without a reader, bulk sheets are served from the rows that were added. */
void tw_facts_set_bulk_reader (TwFacts *facts, const TwBulkReader *reader, gpointer store);

/* Adds the rows of a table in canonical spelling, with a heading line and no quoting. */
gboolean tw_facts_add_canonical (TwFacts *facts, const TwSheet *sheet, const char *source_name,
                                 const char *text, GError **error);

const TwCatalogue *tw_facts_catalogue (const TwFacts *facts);
guint tw_facts_entry (const TwFacts *facts);
const char *tw_facts_seal (const TwFacts *facts);

/* The format of the ledger's file, which its next entry brings up to date; 0 if there is no ledger. */
guint tw_facts_format (const TwFacts *facts);

/* Fails if the ledger has been altered. Nothing may print the seal without it. The first call is slow. */
gboolean tw_facts_verify (const TwFacts *facts, GError **error);

/* The current rows of a sheet that is not bulk; never NULL. Their order depends on the order of imports,
 * so no figure may depend on it. */
const GPtrArray *tw_facts_rows (TwFacts *facts, const TwSheet *sheet);

/* Those whose party column is @party; NULL gives those that name no party. */
const GPtrArray *tw_facts_rows_of (TwFacts *facts, const TwSheet *sheet, const char *party);

/* The parties that its rows name, in no order. Free the list but not the names. */
GList *tw_facts_parties (TwFacts *facts, const TwSheet *sheet);

/* The current row with the key of @probe, a row on the stack with its sheet and key cells set. */
gconstpointer tw_facts_find (TwFacts *facts, const TwRow *probe);

/* The days, as TwDate in order, for which a bulk sheet has rows. A sheet without a day column that has
 * rows gives the one day TW_DATE_NONE. */
const GArray *tw_facts_days (TwFacts *facts, const TwSheet *sheet);

/* Calls @func for each current row of a bulk sheet on @day. Scans on different threads run side by side. */
void tw_facts_scan (TwFacts *facts, const TwSheet *sheet, TwDate day, TwRowFunc func, gpointer data);

/* Rules cannot fail, so a failure to read a bulk sheet is kept here for whoever ran them. */
gboolean tw_facts_check (const TwFacts *facts, GError **error);

/* Something costly that depends on the facts alone, built the first time that it is asked for. It is
 * allocated in, or adopted by, the facts' arena, and must not change afterwards. */
gpointer tw_facts_memo (TwFacts *facts, gpointer (*build) (TwFacts *facts));

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwFacts, tw_facts_unref)
