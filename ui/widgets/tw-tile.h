/* A headline figure with its caption. It is a button if it has a working. */
#pragma once

#include <adwaita.h>

#include "report/table/tw-table.h"
#include "tw-ledger-state.h"

#define TW_TYPE_TILE (tw_tile_get_type ())
G_DECLARE_FINAL_TYPE (TwTile, tw_tile, TW, TILE, AdwBin)

/* @footnote may be NULL. */
TwTile *tw_tile_new (const char *caption, const char *value, const char *footnote, TwTone tone);

/* One that shows a figure, or that it is incomplete or provisional, and opens its working. */
TwTile *tw_tile_new_for_figure (const char *caption, TwLedgerState *state, TwFigure *figure,
                                const char *footnote);

void tw_tile_set_tone (TwTile *self, TwTone tone);
