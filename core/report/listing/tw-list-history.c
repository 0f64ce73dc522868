#include "report/listing/tw-list-history.h"

static void
add_tally (TwTable *table, TwTally tally)
{
  tw_table_add_count (table, tally.added);
  tw_table_add_count (table, tally.repeated);
  tw_table_add_count (table, tally.superseded);
}

static void
add_entry_number (TwTable *table, guint entry)
{
  tw_table_add_number (table, entry > 0 ? tw_decimal (entry, 0) : TW_DECIMAL_NONE, TW_UNIT_NONE);
}

static void
add_time (TwTable *table, GDateTime *time)
{
  g_autoptr (GDateTime) local = g_date_time_to_local (time);
  g_autofree char *iso = g_date_time_format_iso8601 (time);
  TwDate day = tw_date (g_date_time_get_year (local), g_date_time_get_month (local),
                        g_date_time_get_day_of_month (local));
  g_autofree char *label = g_strdup_printf ("%s %02d:%02d", tw_date_text (day).text,
                                            g_date_time_get_hour (local), g_date_time_get_minute (local));

  tw_table_add_name (table, iso, label);
}

/* What an import adds by itself, such as a mapping, is a source with no bytes. It is not one of the files. */
static char *
name_sources (const GPtrArray *sources)
{
  const TwEntrySource *named = sources->len > 0 ? sources->pdata[0] : NULL;
  guint count = 0;

  TW_FOR_EACH (const TwEntrySource, source, sources)
    if (source->size > 0 && count++ == 0)
      named = source;

  if (count > 1)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u file", "%u files", count), count);
  return named != NULL ? g_strdup (named->name) : NULL;
}

TwTable *
tw_list_entries (const GPtrArray *entries, gboolean is_verified)
{
  static const TwTableColumn columns[] = {
    { "entry", N_ ("Entry") },
    { "time", N_ ("Time") },
    { "by", N_ ("By"), TW_SHOW_PEOPLE, .is_essential = TRUE },
    { "kind", N_ ("What") },
    { "target", N_ ("Entry"), TW_SHOW_SCRIPTS },
    { "source", N_ ("Source"), TW_SHOW_PEOPLE },
    { "sources", N_ ("Source"), TW_SHOW_SCRIPTS },
    { "added", N_ ("Added") },
    { "repeated", N_ ("Repeated") },
    { "superseded", N_ ("Superseded") },
    { "undone_by", N_ ("Undone by") },
    { "seal", N_ ("Seal") },
    { "note", N_ ("Note"), TW_SHOW_ALWAYS, TRUE },
    { "author", N_ ("By"), TW_SHOW_SCRIPTS },
  };
  TwTable *table = tw_table_new (_ ("History"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwEntry, entry, entries)
    {
      g_autofree char *title = tw_entry_title (entry);
      g_autofree char *sources = name_sources (entry->sources);

      tw_table_add_row (table, entry);
      add_entry_number (table, entry->number);
      add_time (table, entry->time);
      tw_table_add_text (table, entry->author);
      tw_table_add_name (table, entry->kind, title)->tone =
          entry->withdrawn_by > 0 ? TW_TONE_DOUBT : TW_TONE_PLAIN;
      add_entry_number (table, entry->target);
      tw_table_add_text (table, sources);
      tw_table_add_count (table, entry->sources->len);
      add_tally (table, entry->tally);
      add_entry_number (table, entry->withdrawn_by);
      tw_table_add_hash (table, is_verified ? entry->hash : "");
      tw_table_add_text (table, entry->note);
      tw_table_add_text (table, entry->author);
    }
  return table;
}

TwTable *
tw_list_sources (const GPtrArray *entries)
{
  static const TwTableColumn columns[] = {
    { "entry", N_ ("Entry") },       { "source", N_ ("Source"), .is_essential = TRUE },
    { "format", N_ ("Read as") },    { "size", N_ ("Bytes") },
    { "kept", N_ ("Kept") },         { "added", N_ ("Added") },
    { "repeated", N_ ("Repeated") }, { "superseded", N_ ("Superseded") },
    { "sha256", "SHA-256" },
  };
  TwTable *table = tw_table_new (_ ("Sources"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwEntry, entry, entries)
    TW_FOR_EACH (const TwEntrySource, source, entry->sources)
      {
        tw_table_add_row (table, source);
        add_entry_number (table, entry->number);
        tw_table_add_text (table, source->name);
        tw_table_add_text (table, source->format);
        tw_table_add_count (table, source->size);
        tw_table_add_name (table, source->is_kept ? "yes" : "no", source->is_kept ? _ ("Yes") : _ ("No"));
        add_tally (table, source->tally);
        tw_table_add_hash (table, source->sha256);
      }
  return table;
}

TwTable *
tw_list_superseded (TwLedger *ledger, const GPtrArray *entries, const char *party, GError **error)
{
  static const TwTableColumn columns[] = {
    { "entry", N_ ("Entry") },    { "sheet", N_ ("Sheet") },
    { "key", N_ ("Row") },        { "old_source", N_ ("Was") },
    { "new_source", N_ ("Now") }, { "change", N_ ("Change"), TW_SHOW_ALWAYS, TRUE },
  };
  g_autoptr (TwTable) table = tw_table_new (_ ("Superseded"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwEntry, entry, entries)
    {
      if (entry->tally.superseded == 0)
        continue;

      g_autoptr (GPtrArray) replacements = tw_ledger_replacements (ledger, entry->number, G_MAXUINT, error);
      if (replacements == NULL)
        return NULL;
      TW_FOR_EACH (const TwReplacement, replacement, replacements)
        {
          if (party != NULL && replacement->party != NULL && !g_str_equal (replacement->party, party))
            continue;
          tw_table_add_row (table, NULL);
          add_entry_number (table, entry->number);
          tw_table_add_text (table, replacement->sheet->name);
          tw_table_add_text (table, replacement->key);
          tw_table_add_text (table, replacement->old_place);
          tw_table_add_text (table, replacement->new_place);
          tw_table_add_text (table, replacement->change);
        }
    }
  return g_steal_pointer (&table);
}
