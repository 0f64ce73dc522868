#include "store/tw-key-index.h"

#include "base/tw-memory.h"

#define FIRST_CAPACITY 64

__extension__ typedef unsigned __int128 Product;

/* Two independent lanes of multiply-and-fold hashing. */
typedef struct
{
  guint64 low;
  guint64 high;
} Mixer;

struct TwKeyIndex
{
  TwFingerprint *slots; /* open addressing; a key of 0 is a free slot */
  gsize capacity;       /* a power of two */
  gsize n_held;
};

static inline guint64
fold (guint64 a, guint64 b)
{
  Product product = (Product)a * b;

  return (guint64)product ^ (guint64)(product >> 64);
}

static inline void
mix (Mixer *mixer, guint64 word)
{
  mixer->low = fold (mixer->low ^ word, G_GUINT64_CONSTANT (0x9e3779b97f4a7c15));
  mixer->high = fold (mixer->high + word, G_GUINT64_CONSTANT (0xc2b2ae3d27d4eb4f));
}

/* The last word always has a zero byte, which keeps neighbouring cells apart. */
static inline void
mix_text (Mixer *mixer, const char *text)
{
  guint64 word = 0;

  for (int n_bytes = 1; text != NULL && *text != '\0'; text++, n_bytes++)
    {
      word = word << 8 | (guchar)*text;
      if (n_bytes % 8 == 0)
        {
          mix (mixer, word);
          word = 0;
        }
    }
  mix (mixer, word);
}

static inline void
mix_number (Mixer *mixer, TwDecimal number)
{
  TwWide digits = tw_decimal_digits (number);

  /* An odd number has no zero to trim, which saves half of the divisions. */
  if (tw_decimal_places (number) > 0 && (digits & 1) == 0)
    {
      number = tw_decimal_trim (number, 0);
      digits = tw_decimal_digits (number);
    }
  mix (mixer, (guint64)digits);
  mix (mixer, (guint64)(digits >> 64) << 8 | (guint8)number.places_plus_one);
}

static inline void
mix_cell (Mixer *mixer, const TwRow *row, const TwColumn *column)
{
  switch (column->type)
    {
    case TW_CELL_RUN:
      mix (mixer, TW_CELL (const TwRun, row, column));
      break;
    case TW_CELL_DATE:
      mix (mixer, (guint64)TW_CELL (const TwDate, row, column));
      break;
    case TW_CELL_MONTH:
    case TW_CELL_QUARTER:
    case TW_CELL_PERIOD:
      mix (mixer, (guint64)TW_CELL (const TwPeriod, row, column).start << 8
                      | TW_CELL (const TwPeriod, row, column).span);
      break;
    case TW_CELL_NUMBER:
      mix_number (mixer, TW_CELL (const TwDecimal, row, column));
      break;
    case TW_CELL_VALUE:
      mix_number (mixer, TW_CELL (const TwValue, row, column).number);
      mix_text (mixer, TW_CELL (const TwValue, row, column).word);
      mix (mixer, (guint64)TW_CELL (const TwValue, row, column).date);
      break;
    default:
      mix_text (mixer, TW_CELL (const char *const, row, column));
    }
}

static gpointer
choose_seed (gpointer seed)
{
  for (int i = 0; i < 4; i++)
    mix (seed, g_random_int ());
  return seed;
}

TwFingerprint
tw_fingerprint (const TwRow *row)
{
  static GOnce once = G_ONCE_INIT;
  static Mixer seed;
  Mixer key = *(const Mixer *)g_once (&once, choose_seed, &seed);
  Mixer values = key;
  const TwColumn *end = row->sheet->columns + row->sheet->n_columns;

  for (const TwColumn *column = row->sheet->columns; column < end; column++)
    mix_cell ((column->flags & TW_COLUMN_KEY) != 0 ? &key : &values, row, column);

  /* One more round spreads the last cell over every bit. */
  mix (&key, 0);
  mix (&values, 0);
  return (TwFingerprint){ MAX (key.low, 1), key.high >> 48, (values.low ^ values.high) >> 17, FALSE };
}

TwKeyIndex *
tw_key_index_new (void)
{
  TwKeyIndex *index = g_new (TwKeyIndex, 1);

  *index = (TwKeyIndex){ g_new0 (TwFingerprint, FIRST_CAPACITY), FIRST_CAPACITY, 0 };
  return index;
}

void
tw_key_index_free (TwKeyIndex *index)
{
  g_free (index->slots);
  g_free (index);
}

static inline TwFingerprint *
slot_for (const TwKeyIndex *index, TwFingerprint print)
{
  for (gsize i = print.key;; i++)
    {
      TwFingerprint *slot = &index->slots[i & (index->capacity - 1)];

      if (slot->key == 0 || (slot->key == print.key && slot->more_key == print.more_key))
        return slot;
    }
}

static void
grow (TwKeyIndex *index)
{
  g_autofree TwFingerprint *old_slots = index->slots;
  gsize old_capacity = index->capacity;

  index->capacity *= 2;
  index->slots = g_new (TwFingerprint, index->capacity);
  tw_memory_expect_use (index->slots, tw_key_index_size (index));
  memset (index->slots, 0, tw_key_index_size (index));
  for (gsize i = 0; i < old_capacity; i++)
    if (old_slots[i].key != 0)
      *slot_for (index, old_slots[i]) = old_slots[i];
}

TwFingerprint
tw_key_index_swap (TwKeyIndex *index, TwFingerprint print)
{
  TwFingerprint *slot = slot_for (index, print);
  TwFingerprint before = *slot;

  *slot = print;
  if (before.key == 0 && ++index->n_held > index->capacity / 4 * 3)
    grow (index);
  return before;
}

TwFingerprint
tw_key_index_find (const TwKeyIndex *index, TwFingerprint print)
{
  return *slot_for (index, print);
}

void
tw_key_index_expect (const TwKeyIndex *index, TwFingerprint print)
{
  __builtin_prefetch (&index->slots[print.key & (index->capacity - 1)]);
}

gsize
tw_key_index_size (const TwKeyIndex *index)
{
  return index->capacity * sizeof (TwFingerprint);
}
