#include "figure/tw-address-map.h"

#define FIRST_CAPACITY 64
#define MOST_ENTRIES(capacity) ((capacity) / 4 * 3)

typedef struct
{
  const TwAddress *address;
  gconstpointer value;
} Entry;

/* Open addressing. */
typedef struct
{
  guint32 hash;
  guint32 entry; /* counting from 1; 0 if the slot is free */
} Slot;

typedef struct
{
  Slot *slots;
  Entry *entries;
  guint capacity; /* a power of two */
  guint n_entries;
} Table;

struct TwAddressMap
{
  GHashTable *tables; /* by party */
  gboolean has_parts;
};

static void
table_free (gpointer data)
{
  Table *table = data;

  g_free (table->slots);
  g_free (table->entries);
  g_free (table);
}

TwAddressMap *
tw_address_map_new (void)
{
  TwAddressMap *map = g_new0 (TwAddressMap, 1);

  map->tables = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, table_free);

  return map;
}

void
tw_address_map_free (TwAddressMap *map)
{
  g_hash_table_unref (map->tables);
  g_free (map);
}

static guint32
hash_within_party (const TwAddress *address)
{
  guint64 hash = (guint64)address->period.start << 16 ^ (guint64)(address->item - address->scheme->items);

  for (const char *at = address->part; at != NULL && *at != '\0'; at++)
    hash = hash * 131 + (guchar)*at;

  return (guint32)(hash * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) >> 32);
}

/* The slot that holds @address, or else the free one that would. With no address, the first free one. */
static Slot *
slot_for (const Table *table, const TwAddress *address, guint32 hash)
{
  for (guint i = (guint)((guint64)hash * table->capacity >> 32);; i++)
    {
      Slot *slot = &table->slots[i & (table->capacity - 1)];

      if (slot->entry == 0
          || (slot->hash == hash && address != NULL
              && tw_address_equal (table->entries[slot->entry - 1].address, address)))
        return slot;
    }
}

static void
grow (Table *table)
{
  g_autofree Slot *old_slots = table->slots;
  guint old_capacity = table->capacity;

  table->capacity = MAX (old_capacity * 2, FIRST_CAPACITY);
  table->slots = g_new0 (Slot, table->capacity);
  table->entries = g_renew (Entry, table->entries, MOST_ENTRIES (table->capacity));
  for (guint i = 0; i < old_capacity; i++)
    if (old_slots[i].entry != 0)
      *slot_for (table, NULL, old_slots[i].hash) = old_slots[i];
}

gboolean
tw_address_map_put (TwAddressMap *map, const TwAddress *address, gconstpointer value)
{
  Table *table = g_hash_table_lookup (map->tables, address->party);

  if (table == NULL)
    g_hash_table_insert (map->tables, (gpointer)address->party, table = g_new0 (Table, 1));
  if (table->n_entries == MOST_ENTRIES (table->capacity))
    grow (table);

  guint32 hash = hash_within_party (address);
  Slot *slot = slot_for (table, address, hash);
  gboolean is_new = slot->entry == 0;

  if (is_new)
    *slot = (Slot){ hash, ++table->n_entries };
  table->entries[slot->entry - 1] = (Entry){ address, value };
  map->has_parts |= address->part != NULL;

  return is_new;
}

gpointer
tw_address_map_get (const TwAddressMap *map, const TwAddress *address)
{
  const Table *table =
      address->part == NULL || map->has_parts ? g_hash_table_lookup (map->tables, address->party) : NULL;
  const Slot *slot = table != NULL ? slot_for (table, address, hash_within_party (address)) : NULL;

  return slot != NULL && slot->entry != 0 ? (gpointer)table->entries[slot->entry - 1].value : NULL;
}
