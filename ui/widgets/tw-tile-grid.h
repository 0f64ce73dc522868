/* Tiles of one size, side by side, or in two or more even rows where a figure would not fit whole. */
#pragma once

#include "widgets/tw-tile.h"

#define TW_TYPE_TILE_GRID (tw_tile_grid_get_type ())
G_DECLARE_FINAL_TYPE (TwTileGrid, tw_tile_grid, TW, TILE_GRID, GtkWidget)

/* The grid is hidden while it is empty. */
void tw_tile_grid_clear (TwTileGrid *self);
void tw_tile_grid_add (TwTileGrid *self, TwTile *tile);
