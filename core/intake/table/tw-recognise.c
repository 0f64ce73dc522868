#include "intake/table/tw-recognise.h"

#include "intake/foreign/tw-foreign-tables.h"
#include "intake/table/tw-mapping-plan.h"
#include "intake/table/tw-words.h"
#include "intake/tw-clues.h"
#include "intake/tw-limits.h"

#include <string.h>

static const char separators[] = ",;\t|";

static gboolean
comes_close (const TwPlan *plan)
{
  return plan->n_used > 0
         && (plan->missing->len == 0 || (plan->n_used >= 2 && plan->n_used >= 2 * plan->missing->len));
}

/* A sheet that lacks a column still beats a smaller one that lacks none. Otherwise volumes with one heading
 * misspelt would pass for a calendar. */
static int
compare_plans (const TwPlan *a, const TwPlan *b)
{
  if (a == NULL || b == NULL)
    return (a != NULL) - (b != NULL);
  if (a->n_used != b->n_used)
    return a->n_used > b->n_used ? 1 : -1;
  if (a->missing->len != b->missing->len)
    return a->missing->len < b->missing->len ? 1 : -1;
  return (a->mapping != NULL) - (b->mapping != NULL);
}

static void
note_tie (TwPlan *best, const TwPlan *other)
{
  if (best->mapping != NULL)
    best->fault = tw_arena_printf (best->arena,
                                   _ ("the mappings \"%s\" and \"%s\" both fit\nChoose one with --mapping."),
                                   tw_mapping_name (best->mapping), tw_mapping_name (other->mapping));
  else
    best->fault = tw_arena_printf (
        best->arena, _ ("the headings fit both %s and %s\nRemove the columns that are not needed."),
        best->sheet->name, other->sheet->name);
}

static void
keep_better (TwPlan **best, TwPlan *candidate)
{
  g_autoptr (TwPlan) plan = candidate;
  int order;

  if (plan == NULL || !comes_close (plan))
    return;

  order = compare_plans (plan, *best);
  if (order == 0 && *best != NULL)
    note_tie (*best, plan);
  if (order > 0)
    {
      g_clear_pointer (best, tw_plan_free);
      *best = g_steal_pointer (&plan);
    }
}

/* Whether @twin has the columns of @sheet, but with the name of @scheme before one of them. */
static gboolean
is_twin (const TwSheet *sheet, const TwSheet *twin, const TwVocabulary *scheme)
{
  if (twin == sheet || twin->n_columns != sheet->n_columns)
    return FALSE;

  for (guint i = 0; i < sheet->n_columns; i++)
    {
      g_autofree char *prefixed = g_strconcat (scheme->name, "_", sheet->columns[i].name, NULL);

      if (!g_str_equal (twin->columns[i].name, sheet->columns[i].name)
          && !g_str_equal (twin->columns[i].name, prefixed))
        return FALSE;
    }
  return TRUE;
}

const TwVocabulary *
tw_scheme_of_file (const TwIncomingFile *incoming)
{
  const TwCatalogue *catalogue = tw_incoming_catalogue (incoming);
  const char *given = tw_incoming_options (incoming)->scheme;
  g_autofree char *name = g_path_get_basename (tw_incoming_name (incoming));
  g_autofree char *words = tw_words_of_text (name);
  const TwVocabulary *scheme = tw_scheme_named_by (catalogue, words);

  return scheme == NULL && given != NULL ? tw_catalogue_scheme (catalogue, given) : scheme;
}

/* A table with the plain headings is the twin's all the same, if it is for that scheme. */
static void
prefer_twin (TwPlan *plan, const TwVocabulary *scheme)
{
  for (const TwSheet *const *twin = scheme != NULL ? scheme->sheets : NULL; twin != NULL && *twin != NULL;
       twin++)
    if (is_twin (plan->sheet, *twin, scheme))
      {
        for (guint i = 0; i < plan->bindings->len; i++)
          {
            TwBinding *binding = &g_array_index (plan->bindings, TwBinding, i);

            binding->column = &(*twin)->columns[binding->column - plan->sheet->columns];
          }
        plan->sheet = *twin;
        return;
      }
}

TwPlan *
tw_plan_choose (TwIncomingFile *incoming, const TwHeadings *headings)
{
  const char *chosen = tw_incoming_options (incoming)->mapping;
  g_autoptr (GPtrArray) sheets = NULL;
  g_autoptr (GPtrArray) mappings = NULL;
  TwPlan *best = chosen != NULL ? tw_plan_for_mapping (incoming, chosen, headings) : NULL;

  if (best != NULL)
    return best;

  mappings = tw_mapping_names (incoming);
  TW_FOR_EACH (const char, name, mappings)
    keep_better (&best, tw_plan_for_mapping (incoming, name, headings));

  sheets = tw_catalogue_sheets (tw_incoming_catalogue (incoming));
  TW_FOR_EACH (const TwSheet, sheet, sheets)
    if (tw_headings_name_any_column (headings, sheet))
      {
        TwPlan *plan = tw_plan_new (sheet, headings);

        tw_plan_bind_by_name (plan, headings);
        keep_better (&best, plan);
      }

  for (const TwVocabulary *const *vocabulary = tw_incoming_catalogue (incoming)->vocabularies;
       *vocabulary != NULL; vocabulary++)
    for (const TwForeignTable *const *file = (*vocabulary)->public_files; file != NULL && *file != NULL;
         file++)
      keep_better (&best, tw_plan_for_foreign_table (*file, headings));
  keep_better (&best, tw_plan_for_period_coefficients (headings));
  keep_better (&best, tw_plan_for_wide_statements (incoming, headings));
  if (best != NULL && best->mapping == NULL && best->foreign == NULL)
    prefer_twin (best, tw_scheme_of_file (incoming));
  if (best != NULL)
    tw_plan_fill_in (incoming, best, headings);
  return best;
}

void
tw_found_clear (TwFound *found)
{
  g_clear_pointer (&found->plan, tw_plan_free);
  g_clear_pointer (&found->headings, tw_headings_free);
  g_clear_pointer (&found->rows, tw_cursor_free);
}

static guint
count_words (const TwHeadings *headings)
{
  guint count = 0;

  for (guint i = 0; headings != NULL && i < headings->n_items; i++)
    count += *headings->items[i].key != '\0' && !g_ascii_isdigit (*headings->items[i].key);
  return count;
}

/* With no plan to go by, the headings are the first row with the most words. */
static void
keep_likelier (TwFound *best, TwFound *candidate)
{
  int order = tw_plan_is_complete (candidate->plan) - tw_plan_is_complete (best->plan);

  if (order == 0)
    order = compare_plans (candidate->plan, best->plan);
  if (order == 0)
    order = best->headings == NULL || count_words (candidate->headings) > count_words (best->headings);

  if (order > 0)
    {
      tw_found_clear (best);
      *best = *candidate;
    }
  else
    tw_found_clear (candidate);
}

TwFound
tw_grid_recognise (TwIncomingFile *incoming, const TwGrid *grid)
{
  g_autoptr (TwCursor) cursor = tw_cursor_new (grid);
  g_autoptr (TwHeadings) above = NULL;
  const TwRecord *record;
  TwFound best = { 0 };
  guint widest = 0;

  for (guint n = 0; n <= TW_MAX_ROWS_ABOVE_HEADINGS && !tw_plan_is_complete (best.plan)
                    && (record = tw_cursor_next (cursor)) != NULL;
       n++)
    {
      TwFound candidate;

      if (record->fault != NULL || tw_record_is_item_numbers (record))
        continue;

      candidate = (TwFound){ tw_headings_new (record, above), NULL, tw_cursor_copy (cursor) };
      candidate.plan = tw_plan_choose (incoming, candidate.headings);

      /* One word in the body of some other table is not a heading. */
      if (candidate.plan != NULL && candidate.plan->n_used == 1 && widest > 1)
        g_clear_pointer (&candidate.plan, tw_plan_free);
      widest = MAX (widest, tw_record_n_filled (record));

      g_clear_pointer (&above, tw_headings_free);
      above = tw_headings_new (record, NULL);
      keep_likelier (&best, &candidate);
    }
  return best;
}

/* Excel's "sep=;" line. It stays in the grid, as a title. */
static char
declared_separator (const TwGrid *grid)
{
  TwScan scan = { grid->text, grid->text + grid->length };

  tw_scan_spaces (&scan);
  tw_scan_word (&scan, "\"");
  if (!tw_scan_word (&scan, "sep=") || tw_scan_is_done (&scan))
    return 0;
  if ((g_ascii_ispunct (*scan.at) && *scan.at != '"') || *scan.at == '\t')
    return *scan.at;
  return 0;
}

TwFound
tw_text_recognise (TwIncomingFile *incoming, TwGrid *grid)
{
  TwFound best = { 0 };
  char best_separator = separators[0];

  if ((grid->separator = declared_separator (grid)) != 0)
    return tw_grid_recognise (incoming, grid);

  for (const char *separator = separators; *separator != '\0' && !tw_plan_is_complete (best.plan);
       separator++)
    {
      TwFound candidate;
      const TwHeadings *before = best.headings;

      if (before != NULL && memchr (grid->text, *separator, MIN (grid->length, TW_MAX_ROW_BYTES)) == NULL)
        continue;
      grid->separator = *separator;
      candidate = tw_grid_recognise (incoming, grid);
      keep_likelier (&best, &candidate);
      if (best.headings != before)
        best_separator = *separator;
    }

  /* One wide cell is what remains of a row that its true separator could not split. */
  if (best.plan == NULL && best.headings != NULL && best.headings->n_items == 1
      && strpbrk (best.headings->items[0].text, separators) != NULL)
    best_separator = *strpbrk (best.headings->items[0].text, separators);
  grid->separator = best_separator;
  return best;
}
