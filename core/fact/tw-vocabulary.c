#include "fact/tw-vocabulary.h"

/* The element of an array of structs whose first member, its name, is @name. */
static gconstpointer
find_named (gconstpointer array, guint count, gsize size, const char *name)
{
  for (guint i = 0; i < count; i++)
    {
      gconstpointer element = (const char *)array + i * size;

      if (g_strcmp0 (*(const char *const *)element, name) == 0)
        return element;
    }

  return NULL;
}

const TwVocabulary *
tw_catalogue_scheme (const TwCatalogue *catalogue, const char *name)
{
  for (const TwVocabulary *const *at = catalogue->vocabularies; *at != NULL; at++)
    if ((*at)->name != NULL && g_strcmp0 ((*at)->name, name) == 0)
      return *at;

  return NULL;
}

GPtrArray *
tw_catalogue_sheets (const TwCatalogue *catalogue)
{
  GPtrArray *sheets = g_ptr_array_new ();

  for (const TwVocabulary *const *at = catalogue->vocabularies; *at != NULL; at++)
    for (const TwSheet *const *sheet = (*at)->sheets; sheet != NULL && *sheet != NULL; sheet++)
      g_ptr_array_add (sheets, (gpointer)*sheet);

  return sheets;
}

const TwSheet *
tw_catalogue_sheet (const TwCatalogue *catalogue, const char *name)
{
  for (const TwVocabulary *const *at = catalogue->vocabularies; *at != NULL; at++)
    for (const TwSheet *const *sheet = (*at)->sheets; sheet != NULL && *sheet != NULL; sheet++)
      if (g_strcmp0 ((*sheet)->name, name) == 0)
        return *sheet;

  return NULL;
}

const TwNoticeKind *
tw_catalogue_notice (const TwCatalogue *catalogue, const char *name)
{
  const TwNoticeKind *kind = NULL;

  for (const TwVocabulary *const *at = catalogue->vocabularies; *at != NULL && kind == NULL; at++)
    kind = find_named ((*at)->notices, (*at)->n_notices, sizeof *kind, name);

  return kind;
}

const TwReading *
tw_catalogue_reading (const TwCatalogue *catalogue, const char *name)
{
  const TwReading *reading = NULL;

  for (const TwVocabulary *const *at = catalogue->vocabularies; *at != NULL && reading == NULL; at++)
    reading = find_named ((*at)->readings, (*at)->n_readings, sizeof *reading, name);

  return reading;
}

const TwItem *
tw_vocabulary_item (const TwVocabulary *vocabulary, const char *name)
{
  return find_named (vocabulary->items, vocabulary->n_items, sizeof (TwItem), name);
}

const TwItem *
tw_vocabulary_item_called (const TwVocabulary *vocabulary, const char *words)
{
  const TwItem *item = tw_vocabulary_item (vocabulary, words);

  if (item != NULL)
    return item;

  g_autofree char *name = tw_name_from_words (words);

  item = tw_vocabulary_item (vocabulary, name);
  for (guint i = 0; i < vocabulary->n_items && item == NULL; i++)
    {
      g_autofree char *title = tw_name_from_words (vocabulary->items[i].title);

      if (g_str_equal (title, name))
        item = &vocabulary->items[i];
    }

  return item;
}

char *
tw_name_from_words (const char *words)
{
  GString *name = g_string_new (NULL);
  gboolean after_gap = FALSE;

  for (const char *at = words; *at != '\0'; at++)
    {
      if (g_ascii_isalnum (*at))
        {
          if (after_gap && name->len > 0)
            g_string_append_c (name, '_');
          g_string_append_c (name, g_ascii_tolower (*at));
        }
      after_gap = !g_ascii_isalnum (*at);
    }

  return g_string_free (name, FALSE);
}
