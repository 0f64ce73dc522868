#include "intake/table/tw-headings.h"

#include <string.h>

#define MAX_HEADING_BYTES 200

static void
stack (TwHeadings *headings, const TwHeadings *above)
{
  const char *upper = "";

  for (guint i = 0; i < headings->n_items; i++)
    {
      TwHeading *heading = &headings->items[i];
      gboolean has_own = i < above->n_items && *above->items[i].key != '\0';

      /* A merged cell holds its text in its first column only. */
      if (has_own)
        upper = above->items[i].key;
      if (*upper != '\0' && (has_own || *heading->key != '\0'))
        heading->stacked_key = tw_arena_printf (headings->arena, "%s%s", upper, heading->key);
    }
}

TwHeadings *
tw_headings_new (const TwRecord *record, const TwHeadings *above)
{
  TwArena *arena = tw_arena_new ();
  TwHeadings *headings = tw_arena_new0 (arena, TwHeadings, 1);

  if (above != NULL && above->line + 1 != record->line)
    above = NULL;
  headings->arena = arena;
  headings->line = record->line;
  headings->n_items = record->n_fields;
  if (above != NULL && record->has_line_end)
    headings->n_items = MAX (record->n_fields, above->n_written);
  headings->n_written = record->n_fields;
  headings->items = tw_arena_new0 (arena, TwHeading, headings->n_items + 1);

  for (guint i = 0; i < headings->n_items; i++)
    {
      TwField field = tw_record_field (record, i);
      TwText excerpt = tw_field_excerpt (field);

      if (field.length > MAX_HEADING_BYTES)
        field = tw_field_from_text (excerpt.text);
      headings->items[i].text = tw_arena_text (arena, field.text, field.length);
      headings->items[i].key = tw_arena_adopt (arena, tw_field_key (field), g_free);
    }
  if (above != NULL)
    stack (headings, above);
  return headings;
}

void
tw_headings_free (TwHeadings *headings)
{
  tw_arena_free (headings->arena);
}

/* What is left of @key after the letters and digits of @name; NULL if it does not start with them. */
static const char *
after_name (const char *key, const char *name)
{
  for (; *name != '\0'; name++)
    if (g_ascii_isalnum (*name) && *key++ != g_ascii_tolower (*name))
      return NULL;
  return key;
}

gboolean
tw_key_names (const char *key, const char *name, TwUnit unit)
{
  const char *rest = key != NULL ? after_name (key, name) : NULL;
  const char *after_unit;

  if (rest == NULL || *rest == '\0')
    return rest != NULL;
  if (unit == TW_UNIT_POUNDS || unit == TW_UNIT_NONE)
    return strcmp (rest, "gbp") == 0;
  after_unit = after_name (rest, tw_unit_symbol (unit));
  return after_unit != NULL && *after_unit == '\0';
}

guint
tw_headings_find (const TwHeadings *headings, const char *text)
{
  g_autofree char *key = tw_text_key (text);

  for (guint i = 0; i < headings->n_items; i++)
    if (*key != '\0' ? strcmp (key, headings->items[i].key) == 0
                     : strcmp (text, headings->items[i].text) == 0)
      return i;
  return TW_NO_FIELD;
}

gboolean
tw_headings_repeat (const TwHeadings *headings, const TwRecord *record)
{
  for (guint i = 0; i < MAX (headings->n_items, record->n_fields); i++)
    {
      g_autofree char *key = tw_field_key (tw_record_field (record, i));

      if (strcmp (key, i < headings->n_items ? headings->items[i].key : "") != 0)
        return FALSE;
    }
  return TRUE;
}

gboolean
tw_record_is_item_numbers (const TwRecord *record)
{
  for (guint i = 0; i < record->n_fields; i++)
    {
      TwScan scan = tw_scan (record->fields[i]);
      int number;

      if (tw_scan_is_done (&scan))
        continue;
      tw_scan_word (&scan, "/");
      if (!tw_scan_word (&scan, "J") || tw_scan_digits (&scan, &number) != 4)
        return FALSE;
    }
  return TRUE;
}
