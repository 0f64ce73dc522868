#include "intake/tw-originals.h"

#include "intake/files/tw-walk.h"
#include "store/tw-history.h"

/* From the hash of each file in the folder to its name. */
static GHashTable *
hash_files (const char *folder, const char *ledger_path)
{
  GHashTable *names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GPtrArray) given = g_ptr_array_new ();
  TwGiven place = { folder };

  g_ptr_array_add (given, &place);
  g_autoptr (TwWalk) walk = tw_walk_new (given, ledger_path, NULL);
  for (TwInput *input; (input = tw_walk_next (walk)) != NULL; tw_input_free (input))
    if (input->content != NULL)
      g_hash_table_replace (names, g_compute_checksum_for_bytes (G_CHECKSUM_SHA256, input->content),
                            g_strdup (input->name));
  return names;
}

static gboolean
has_same_base_name (gpointer hash, gpointer name, gpointer other_name)
{
  g_autofree char *base = g_path_get_basename (name);
  g_autofree char *other_base = g_path_get_basename (other_name);

  return g_str_equal (base, other_base);
}

static void
report_absence (TwVerification *verification, guint entry, const char *name, GHashTable *files)
{
  if (g_hash_table_find (files, has_same_base_name, (gpointer)name) != NULL)
    tw_verification_add_fault (verification, entry, _ ("%s is not the file that entry %u imported."), name,
                               entry);
  else
    tw_verification_add_fault (verification, entry, _ ("%s, which entry %u imported, is not in the folder."),
                               name, entry);
}

gboolean
tw_originals_check (TwLedger *ledger, const char *folder, TwVerification *verification, guint *n_found,
                    GError **error)
{
  if (!g_file_test (folder, G_FILE_TEST_EXISTS))
    return tw_fail (error, TW_ERROR_FILE, _ ("There is no folder at %s"), folder);

  g_autoptr (GPtrArray) entries = tw_ledger_history (ledger, error);
  if (entries == NULL)
    return FALSE;

  g_autoptr (GHashTable) files = hash_files (folder, tw_ledger_path (ledger));
  g_autoptr (GHashTable) checked = g_hash_table_new (g_str_hash, g_str_equal);
  *n_found = 0;
  TW_FOR_EACH (const TwEntry, entry, entries)
    TW_FOR_EACH (const TwEntrySource, source, entry->sources)
      {
        /* What a record has of an original is in the ledger, rows that no file gave have none, and the sheets
         * of a workbook share one. */
        if (entry->withdrawn_by > 0 || !g_str_equal (entry->kind, "import") || *source->sha256 == '\0'
            || !g_hash_table_add (checked, (gpointer)source->sha256))
          continue;
        if (g_hash_table_contains (files, source->sha256))
          (*n_found)++;
        else
          report_absence (verification, entry->number, source->name, files);
      }
  return TRUE;
}
