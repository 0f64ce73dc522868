/* Memory for many small things that all end together. Not thread-safe. */
#pragma once

#include "base/tw-base.h"

typedef struct TwArena TwArena;

TwArena *tw_arena_new (void);
void tw_arena_free (TwArena *arena);

/* Zeroed, and aligned for any type. */
gpointer tw_arena_alloc (TwArena *arena, gsize size) __attribute__ ((returns_nonnull));
#define tw_arena_new0(arena, Type, count) ((Type *)tw_arena_alloc ((arena), sizeof (Type) * (count)))

/* @length may be -1 for a terminated string. */
const char *tw_arena_text (TwArena *arena, const char *text, gssize length);
const char *tw_arena_printf (TwArena *arena, const char *format, ...) G_GNUC_PRINTF (2, 3);
const char *tw_arena_vprintf (TwArena *arena, const char *format, va_list arguments) G_GNUC_PRINTF (2, 0);

/* Calls @destroy on @data when the arena is freed, last adopted first. Returns @data. */
gpointer tw_arena_adopt (TwArena *arena, gpointer data, GDestroyNotify destroy);

/* Each is empty, and ends with the arena. */
GPtrArray *tw_arena_array (TwArena *arena);
GHashTable *tw_arena_table (TwArena *arena, GHashFunc hash, GEqualFunc equal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwArena, tw_arena_free)
