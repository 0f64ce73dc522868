#include "fact/tw-common-sheets.h"
#include "intake/cell/tw-spelling.h"
#include "intake/foreign/tw-foreign-tables.h"
#include "intake/table/tw-recognise.h"
#include "intake/table/tw-units.h"
#include "intake/tw-clues.h"

#include <string.h>

typedef struct
{
  TwRow row;
  const char *scheme;
  const char *party;
  TwPeriod period;
  const char *part;
  TwValue values[]; /* one for each column after these */
} WideRow;

static const TwColumn key_columns[] = {
  { TW_COLUMN (WideRow, scheme), TW_CELL_NAME, TW_COLUMN_KEY | TW_COLUMN_OPTIONAL },
  { TW_COLUMN (WideRow, party), TW_CELL_PARTY, TW_COLUMN_KEY },
  { TW_COLUMN (WideRow, period), TW_CELL_PERIOD, TW_COLUMN_KEY },
  { TW_COLUMN (WideRow, part), TW_CELL_CODE, TW_COLUMN_KEY | TW_COLUMN_OPTIONAL },
};

#define N_KEYS G_N_ELEMENTS (key_columns)

/* What one heading names. */
typedef struct
{
  const TwVocabulary *scheme;
  const TwItem *item;
  gboolean is_in_other_schemes;
} Named;

static gboolean
names_item (const char *key, const TwItem *item)
{
  return tw_key_names (key, item->name, item->unit) || tw_key_names (key, item->title, item->unit);
}

/* Schemes that bill the same volumes share their items. A table that names neither is the older one's. */
static gboolean
are_akin (const TwVocabulary *a, const TwVocabulary *b)
{
  return a == b
         || (a->clues != NULL && b->clues != NULL && a->clues->volumes_sheet != NULL
             && g_strcmp0 (a->clues->volumes_sheet, b->clues->volumes_sheet) == 0);
}

static Named
find_item (const TwCatalogue *catalogue, const char *key)
{
  Named named = { NULL };

  for (const TwVocabulary *const *scheme = catalogue->vocabularies; *scheme != NULL; scheme++)
    for (const TwItem *item = (*scheme)->items; item != NULL && item < (*scheme)->items + (*scheme)->n_items;
         item++)
      {
        if (!names_item (key, item))
          continue;
        if (named.item == NULL)
          named = (Named){ *scheme, item };
        named.is_in_other_schemes |= !are_akin (named.scheme, *scheme);
      }
  return named;
}

static Named
under_scheme (Named named, const TwVocabulary *scheme)
{
  if (scheme != NULL && are_akin (scheme, named.scheme))
    named.scheme = scheme;

  return named;
}

static void
give_item (TwIncomingFile *incoming, const WideRow *wide, const Named *named, TwValue value)
{
  TwStated *stated = tw_incoming_new_row (incoming, &tw_statements_sheet, wide->row.line);
  TwArena *arena = tw_incoming_arena (incoming);
  const char *scheme = wide->scheme != NULL ? wide->scheme : named->scheme->name;

  stated->scheme = tw_arena_text (arena, scheme, -1);
  stated->party = tw_arena_text (arena, wide->party, -1);
  stated->period = tw_period_fit (wide->period, named->item->about);
  stated->item = named->item->name;
  if (wide->part != NULL && named->item->part != NULL)
    stated->part = tw_arena_text (arena, wide->part, -1);
  stated->value = value;
  if (value.word != NULL)
    stated->value.word = tw_arena_text (arena, value.word, -1);
  tw_incoming_accept (incoming, stated);
}

static void
take_statement (TwIncomingFile *incoming, TwPlan *plan, gconstpointer row)
{
  const WideRow *wide = row;
  const Named *named = plan->foreign_data;

  for (guint i = N_KEYS; i < plan->sheet->n_columns; i++, named++)
    {
      if (tw_cell_is_empty (row, &plan->sheet->columns[i]))
        continue;
      if (wide->scheme == NULL && named->is_in_other_schemes)
        tw_incoming_problem (incoming, TW_SEVERITY_ERROR, wide->row.line,
                             _ ("more than one scheme has the item %s\nAdd a scheme column."),
                             named->item->name);
      else
        give_item (incoming, wide, named, wide->values[i - N_KEYS]);
    }
}

static void
add_item_column (TwPlan *plan, TwForeignTable *foreign, Named named, guint index)
{
  TwColumn *columns = (TwColumn *)foreign->sheet.columns;
  guint n = N_KEYS;

  while (n < foreign->sheet.n_columns && strcmp (columns[n].name, named.item->name) != 0)
    n++;
  if (n == foreign->sheet.n_columns)
    {
      columns[n] = (TwColumn){ named.item->name, foreign->sheet.row_size, TW_CELL_VALUE, TW_COLUMN_OPTIONAL,
                               .unit = named.item->unit };
      ((Named *)plan->foreign_data)[n - N_KEYS] = named;
      foreign->sheet.row_size += sizeof (TwValue);
      foreign->sheet.n_columns++;
    }
  tw_plan_use (plan, index);
  tw_plan_bind (plan, &columns[n], index);
}

TwPlan *
tw_plan_for_wide_statements (const TwIncomingFile *incoming, const TwHeadings *headings)
{
  const TwCatalogue *catalogue = tw_incoming_catalogue (incoming);
  g_autoptr (TwPlan) plan = NULL;
  TwColumn *columns;
  TwForeignTable *foreign;

  if (tw_headings_find (headings, "item") != TW_NO_FIELD || headings->n_items < 2)
    return NULL;

  plan = tw_plan_new (NULL, headings);
  columns = tw_arena_new0 (plan->arena, TwColumn, N_KEYS + headings->n_items);
  memcpy (columns, key_columns, sizeof key_columns);
  foreign = tw_arena_new0 (plan->arena, TwForeignTable, 1);
  *foreign = (TwForeignTable){ { tw_statements_sheet.name, .row_size = sizeof (WideRow), .columns = columns,
                                 .n_columns = N_KEYS },
                               .take = take_statement };
  plan->foreign = foreign;
  plan->sheet = &foreign->sheet;
  plan->foreign_data = tw_arena_new0 (plan->arena, Named, headings->n_items);

  tw_plan_bind_by_name (plan, headings);
  for (guint i = 0; i < headings->n_items && plan->n_used > 0; i++)
    {
      Named named = find_item (catalogue, headings->items[i].stacked_key);
      g_autofree char *key = NULL;

      if (named.item == NULL)
        named = find_item (catalogue, headings->items[i].key);
      if (named.item == NULL && (key = tw_heading_key_without_unit (headings->items[i].text)) != NULL)
        named = find_item (catalogue, key);
      if (named.item != NULL && !plan->is_used[i])
        add_item_column (plan, foreign, under_scheme (named, tw_scheme_of_file (incoming)), i);
    }
  return foreign->sheet.n_columns > N_KEYS ? g_steal_pointer (&plan) : NULL;
}
