/* Rows of a bulk sheet as JSON text, since a database row for each would be too slow. Private to the store.
 *
 *   layout  {"mpid":"ALDR","ssc":1,"mwh":2}       the text that all rows share, or a place in each row
 *   rows    [[14,"393","1.5"],[15,"151",null]]    the source line, and then the cells that vary
 */
#pragma once

#include "fact/tw-facts.h"

#define TW_BLOCK_MAX_ROWS 8192

typedef struct
{
  guint n_rows;
  GString *layout;
  GString *rows;
  TwText sha256; /* of rows */
} TwEncodedBlock;

/* Encodes as many of @rows as fit one block, and at least one. They share a sheet. */
TwEncodedBlock *tw_block_encode (const TwRow *const *rows, guint n_rows);
void tw_block_free (TwEncodedBlock *block);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwEncodedBlock, tw_block_free)

/* Returns FALSE to refuse the row, which lasts only for the call. Its text is in the arena. */
typedef gboolean (*TwBlockRowFunc) (TwRow *row, gpointer data);

/* Calls @func for each row, giving it the sheet and source of @origin. FALSE if the text is not what
 * tw_block_encode() writes, or a row is refused; @origin's line then says how far it got. */
gboolean tw_block_decode (TwRow *origin, const char *layout, const char *rows, TwArena *arena,
                          TwBlockRowFunc func, gpointer data);
