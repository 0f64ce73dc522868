#include "base/tw-arena.h"

#include "base/tw-memory.h"

#define ALIGNMENT ((gsize)16)
#define FIRST_BLOCK_SIZE ((gsize)4096)
#define LARGEST_BLOCK_SIZE ((gsize)256 * 1024)

/* An arena that has outgrown this many blocks takes the rest in large pages. */
#define ORDINARY_BLOCKS 32
#define HUGE_BLOCK_SIZE (16 * TW_LARGE_PAGE_SIZE)

typedef struct Adopted
{
  struct Adopted *earlier;
  gpointer data;
  GDestroyNotify destroy;
} Adopted;

struct TwArena
{
  GPtrArray *blocks;
  char *low, *high; /* the free middle of the newest block: aligned things grow up, text grows down */
  gsize block_size;
  Adopted *adopted;
};

TwArena *
tw_arena_new (void)
{
  TwArena *arena = g_new0 (TwArena, 1);

  arena->blocks = g_ptr_array_new_with_free_func (g_free);
  arena->block_size = FIRST_BLOCK_SIZE;

  return arena;
}

void
tw_arena_free (TwArena *arena)
{
  for (const Adopted *adopted = arena->adopted; adopted != NULL; adopted = adopted->earlier)
    adopted->destroy (adopted->data);
  g_ptr_array_unref (arena->blocks);
  g_free (arena);
}

G_GNUC_NO_INLINE static void
add_block (TwArena *arena, gsize size)
{
  gboolean is_huge = arena->blocks->len >= ORDINARY_BLOCKS && tw_memory_is_free_until_used ();
  gsize block_size = MAX (is_huge ? HUGE_BLOCK_SIZE : arena->block_size, size + ALIGNMENT);
  char *block = g_malloc0 (block_size);

  tw_memory_expect_use (block, block_size);
  g_ptr_array_add (arena->blocks, block);
  arena->low = block + (-(guintptr)block & (ALIGNMENT - 1));
  arena->high = block + block_size;
  arena->block_size = MIN (arena->block_size * 2, LARGEST_BLOCK_SIZE);
}

static inline void
make_room (TwArena *arena, gsize size)
{
  if (G_UNLIKELY (arena->low == NULL || (gsize)(arena->high - arena->low) < size))
    add_block (arena, size);
}

gpointer
tw_arena_alloc (TwArena *arena, gsize size)
{
  size = (size + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  make_room (arena, size);
  arena->low += size;

  return arena->low - size;
}

const char *
tw_arena_text (TwArena *arena, const char *text, gssize length)
{
  if (text == NULL)
    return NULL;

  gsize size = length < 0 ? strlen (text) : (gsize)length;

  make_room (arena, size + 1);
  arena->high -= size + 1;

  return memcpy (arena->high, text, size);
}

const char *
tw_arena_vprintf (TwArena *arena, const char *format, va_list arguments)
{
  g_autofree char *text = g_strdup_vprintf (format, arguments);

  return tw_arena_text (arena, text, -1);
}

const char *
tw_arena_printf (TwArena *arena, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  const char *text = tw_arena_vprintf (arena, format, arguments);
  va_end (arguments);

  return text;
}

gpointer
tw_arena_adopt (TwArena *arena, gpointer data, GDestroyNotify destroy)
{
  Adopted *adopted = tw_arena_new0 (arena, Adopted, 1);

  *adopted = (Adopted){ arena->adopted, data, destroy };
  arena->adopted = adopted;

  return data;
}

GPtrArray *
tw_arena_array (TwArena *arena)
{
  return tw_arena_adopt (arena, g_ptr_array_new (), (GDestroyNotify)g_ptr_array_unref);
}

GHashTable *
tw_arena_table (TwArena *arena, GHashFunc hash, GEqualFunc equal)
{
  return tw_arena_adopt (arena, g_hash_table_new (hash, equal), (GDestroyNotify)g_hash_table_unref);
}
