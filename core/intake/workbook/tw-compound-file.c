#include "intake/workbook/tw-compound-file.h"

#include <string.h>

/* The header, 2.2. */
#define HEADER_BYTES 512
#define AT_SECTOR_SHIFT 30
#define AT_N_FAT_SECTORS 44
#define AT_FIRST_DIRECTORY_SECTOR 48
#define AT_FIRST_MINI_FAT_SECTOR 60
#define AT_FIRST_DIFAT_SECTOR 68
#define AT_DIFAT 76

/* A directory entry, 2.6.1. */
#define ENTRY_BYTES 128
#define AT_LEFT 68
#define AT_RIGHT 72
#define AT_CHILD 76
#define AT_FIRST_SECTOR 116
#define AT_SIZE 120

#define END_OF_CHAIN 0xfffffffe
#define MINI_SECTOR_BYTES 64
#define MINI_STREAM_CUTOFF 4096

/* Sectors, and the table that chains them. */
typedef struct
{
  const guint8 *data;
  gsize size;
  gsize sector_bytes;
  const GByteArray *chains;
} Volume;

gboolean
tw_is_compound_file (GBytes *content)
{
  return g_bytes_get_size (content) >= 8
         && memcmp (g_bytes_get_data (content, NULL), "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 8) == 0;
}

/* The last sector of a file may be short. */
static gboolean
append_sector (GByteArray *bytes, const Volume *volume, guint32 sector)
{
  guint64 offset = (guint64)sector * volume->sector_bytes;

  if (offset >= volume->size || bytes->len >= volume->size)
    return FALSE;
  g_byte_array_append (bytes, volume->data + offset,
                       (guint)MIN (volume->sector_bytes, volume->size - offset));
  return TRUE;
}

/* NULL if the chain leaves the file or loops. */
static GByteArray *
read_chain (const Volume *volume, guint32 sector)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  while (sector != END_OF_CHAIN)
    {
      if (bytes->len % volume->sector_bytes != 0 || sector >= volume->chains->len / 4
          || !append_sector (bytes, volume, sector))
        return NULL;
      sector = tw_little_32 (volume->chains->data + (gsize)sector * 4);
    }
  return g_steal_pointer (&bytes);
}

/* The header lists the first sectors of the table of chains, and further sectors list the rest. */
static GByteArray *
read_chains (const Volume *volume, const guint8 *header)
{
  g_autoptr (GByteArray) list =
      g_byte_array_append (g_byte_array_new (), header + AT_DIFAT, HEADER_BYTES - AT_DIFAT);
  g_autoptr (GByteArray) chains = g_byte_array_new ();
  guint32 n_sectors = tw_little_32 (header + AT_N_FAT_SECTORS);
  guint32 next = tw_little_32 (header + AT_FIRST_DIFAT_SECTOR);

  while (list->len / 4 < n_sectors)
    {
      guint before = list->len;

      if (!append_sector (list, volume, next) || list->len - before != volume->sector_bytes)
        return NULL;
      next = tw_little_32 (list->data + list->len - 4);
      g_byte_array_set_size (list, list->len - 4);
    }

  for (gsize i = 0; i < n_sectors; i++)
    if (!append_sector (chains, volume, tw_little_32 (list->data + i * 4)))
      return NULL;
  return g_steal_pointer (&chains);
}

static gboolean
has_name (const guint8 *entry, const char *name)
{
  for (gsize i = 0; i <= strlen (name); i++)
    if (entry[2 * i + 1] != 0 || g_ascii_toupper ((char)entry[2 * i]) != g_ascii_toupper (name[i]))
      return FALSE;
  return TRUE;
}

/* The root's children form a tree. A workbook that is embedded in a letter or an email lies deeper. */
static const guint8 *
find_entry (const GByteArray *directory, const char *name)
{
  g_autoptr (GArray) waiting = g_array_new (FALSE, FALSE, sizeof (guint32));
  guint n_entries = directory->len / ENTRY_BYTES;

  g_array_append_vals (waiting, &(guint32){ tw_little_32 (directory->data + AT_CHILD) }, 1);
  for (guint i = 0; i < waiting->len && i <= 2 * n_entries; i++)
    {
      guint32 index = g_array_index (waiting, guint32, i);
      const guint8 *entry;

      if (index >= n_entries)
        continue;
      entry = directory->data + (gsize)index * ENTRY_BYTES;
      if (has_name (entry, name))
        return entry;
      g_array_append_vals (waiting,
                           (guint32[]){ tw_little_32 (entry + AT_LEFT), tw_little_32 (entry + AT_RIGHT) }, 2);
    }
  return NULL;
}

/* Small streams have sectors of their own, inside the root's stream. */
static GByteArray *
read_small_stream (const Volume *volume, const guint8 *header, const guint8 *root, guint32 sector)
{
  g_autoptr (GByteArray) sectors = read_chain (volume, tw_little_32 (root + AT_FIRST_SECTOR));
  g_autoptr (GByteArray) chains = read_chain (volume, tw_little_32 (header + AT_FIRST_MINI_FAT_SECTOR));

  if (sectors == NULL || chains == NULL)
    return NULL;
  return read_chain (&(Volume){ sectors->data, sectors->len, MINI_SECTOR_BYTES, chains }, sector);
}

static gboolean
open_volume (Volume *volume, const guint8 *header, gsize size)
{
  guint shift = size >= HEADER_BYTES ? tw_little_16 (header + AT_SECTOR_SHIFT) : 0;
  gsize sector_bytes = shift == 12 ? 4096 : 512;

  if ((shift != 9 && shift != 12) || size <= sector_bytes || size > G_MAXINT)
    return FALSE;
  *volume = (Volume){ header + sector_bytes, size - sector_bytes, sector_bytes };
  return TRUE;
}

GBytes *
tw_compound_file_stream (GBytes *content, const char *name, gboolean *is_damaged)
{
  const guint8 *header = g_bytes_get_data (content, NULL);
  g_autoptr (GByteArray) chains = NULL;
  g_autoptr (GByteArray) directory = NULL;
  g_autoptr (GByteArray) stream = NULL;
  const guint8 *entry;
  Volume volume;
  guint32 size;

  *is_damaged = TRUE;
  if (!open_volume (&volume, header, g_bytes_get_size (content))
      || (chains = read_chains (&volume, header)) == NULL)
    return NULL;
  volume.chains = chains;
  directory = read_chain (&volume, tw_little_32 (header + AT_FIRST_DIRECTORY_SECTOR));
  if (directory == NULL || directory->len == 0 || directory->len % volume.sector_bytes != 0)
    return NULL;

  entry = find_entry (directory, name);
  *is_damaged = entry != NULL;
  if (entry == NULL)
    return NULL;

  size = tw_little_32 (entry + AT_SIZE);
  stream = size < MINI_STREAM_CUTOFF
               ? read_small_stream (&volume, header, directory->data, tw_little_32 (entry + AT_FIRST_SECTOR))
               : read_chain (&volume, tw_little_32 (entry + AT_FIRST_SECTOR));
  if (stream == NULL || stream->len < size)
    return NULL;

  *is_damaged = FALSE;
  return g_byte_array_free_to_bytes (g_byte_array_set_size (g_steal_pointer (&stream), size));
}
