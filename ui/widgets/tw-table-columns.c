#include "widgets/tw-table-columns.h"

#include "widgets/tw-cell-view.h"
#include "widgets/tw-table-fit.h"
#include "widgets/tw-table-model.h"

#define PADDING 18
#define MOST_HEADING_LINES 3
#define WIDEST_TEXT 380
#define NARROWEST_TEXT 150
#define SENTENCE_WIDTH 200
#define NARROWEST_TITLE 220
#define N_UNITS (TW_UNIT_DATE + 1)
#define WITH_ICON N_UNITS
#define MOST_ROOMY_ROWS 8
#define MOST_SURVEYED_ROWS 4000

typedef struct
{
  /* Of each unit, since they are written differently, and last of the words that have an icon. */
  const TwTableCell *longest[N_UNITS + 1];
  gboolean has_content;
  gboolean has_numbers;
  gboolean has_dates;
  gboolean has_verdicts;
  gboolean varies;
  gboolean is_sample; /* the table is too long to look at every row */
} Survey;

/* Roughly, and without formatting anything, so that a long table costs little. */
static int
length_of (const TwTableCell *cell)
{
  const char *text = cell->label != NULL ? cell->label : cell->text;
  int length = 0;

  if (text != NULL)
    return *text == '\0' ? 0 : (int)strlen (text) + (cell->tone != TW_TONE_PLAIN ? 3 : 0);
  if (tw_decimal_is_none (cell->number))
    return cell->date != TW_DATE_NONE || cell->figure != NULL ? 9 + (tw_date_day (cell->date) > 9) : 0;

  for (TwWide digits = tw_decimal_digits (cell->number); digits != 0; digits /= 10)
    length++;
  length = MAX (length, tw_decimal_places (cell->number) + 1) + (tw_decimal_places (cell->number) > 0);
  if (cell->unit == TW_UNIT_POUNDS)
    length += MAX (2 - tw_decimal_places (cell->number), 0) + (tw_decimal_places (cell->number) == 0);

  return length + (cell->tone == TW_TONE_DOUBT ? 6 : 3) + (int)strlen (tw_unit_symbol (cell->unit))
         + (tw_decimal_sign (cell->number) < 0);
}

/* A figure's own cell shows that it is in doubt. */
static gboolean
is_figure_status (const TwTableCell *cell)
{
  return g_strcmp0 (cell->text, tw_status_name (TW_STATUS_PROVISIONAL)) == 0
         || g_strcmp0 (cell->text, tw_status_name (TW_STATUS_INCOMPLETE)) == 0;
}

static Survey
survey_column (const TwTable *table, guint column)
{
  Survey survey = { 0 };
  guint stride = tw_table_n_rows (table) / MOST_SURVEYED_ROWS + 1;
  int greatest[N_UNITS + 1] = { 0 };

  survey.is_sample = stride > 1;
  for (guint row = 0; row < tw_table_n_rows (table); row += stride)
    {
      const TwTableCell *cell = tw_table_cell (table, row, column);
      int length = length_of (cell);
      guint kind = tw_decimal_is_none (cell->number) && cell->tone != TW_TONE_PLAIN ? WITH_ICON : cell->unit;

      if (length > greatest[kind])
        {
          greatest[kind] = length;
          survey.longest[kind] = cell;
          survey.has_content = TRUE;
        }
      survey.has_numbers |=
          !tw_decimal_is_none (cell->number) || (cell->figure != NULL && cell->text == NULL);
      survey.has_dates |= cell->date != TW_DATE_NONE;
      survey.has_verdicts |= cell->tone != TW_TONE_PLAIN && !is_figure_status (cell);
      survey.varies |= g_strcmp0 (cell->text, tw_table_cell (table, 0, column)->text) != 0;
    }

  return survey;
}

static gboolean
is_worth_showing (const TwTableColumn *column, const Survey *survey, const char *const *omitted)
{
  static const char *const known_from_the_page[] = { "scheme", "party", "account", NULL };

  if (column->show == TW_SHOW_SCRIPTS || (!survey->has_content && !survey->is_sample))
    return FALSE;
  if (omitted != NULL && g_strv_contains (omitted, column->name))
    return FALSE;

  return survey->varies || survey->is_sample || column->is_essential
         || !g_strv_contains (known_from_the_page, column->name);
}

static gboolean
is_verdict (const TwTableColumn *column, const Survey *survey)
{
  return g_str_equal (column->name, "status") && survey->has_verdicts;
}

static gboolean
is_for_reference (const TwTableColumn *column, const Survey *survey)
{
  static const char *const names[] = { "scheme", "clause", "who", "seal", "source", "status", NULL };

  return !column->is_essential && !is_verdict (column, survey) && g_strv_contains (names, column->name);
}

static int
content_width (GtkColumnView *view, const TwTableColumn *column, const Survey *survey)
{
  int width = 0;

  for (guint unit = 0; unit < G_N_ELEMENTS (survey->longest); unit++)
    if (survey->longest[unit] != NULL)
      {
        int its_width = tw_cell_view_measure_content (GTK_WIDGET (view), survey->longest[unit]);

        width = MAX (width, its_width);
      }

  /* A row that was not looked at may have a longer figure. */
  if (survey->is_sample)
    width = MAX (survey->has_numbers ? width + width / 3 : width, NARROWEST_TEXT / 2);

  /* The longest text is not always the widest. A figure is never cut short. */
  if (!survey->has_numbers)
    width = MIN (width + MAX (width / 20, 10), column->is_sentence ? SENTENCE_WIDTH : WIDEST_TEXT);

  return width + PADDING;
}

/* Breaks the longest line at the space nearest its middle. FALSE if it has no space. */
static gboolean
break_longest_line (char *heading)
{
  char *longest = heading, *best = NULL;
  gsize length;

  for (char *line = strchr (heading, '\n'); line != NULL; line = strchr (line + 1, '\n'))
    if (strcspn (line + 1, "\n") > strcspn (longest, "\n"))
      longest = line + 1;

  length = strcspn (longest, "\n");
  for (char *each = longest, *middle = longest + length / 2; each < longest + length; each++)
    if (*each == ' ' && (best == NULL || ABS (each - middle) < ABS (best - middle)))
      best = each;

  if (best != NULL)
    *best = '\n';

  return best != NULL;
}

static void
on_setup (GtkListItemFactory *factory, GtkListItem *item, gpointer kind)
{
  gtk_list_item_set_child (item, tw_cell_view_new (GPOINTER_TO_INT (kind)));
}

static void
on_bind (GtkListItemFactory *factory, GtkListItem *item, gpointer column)
{
  TwTableRow *row = gtk_list_item_get_item (item);

  tw_cell_view_set_content (TW_CELL_VIEW (gtk_list_item_get_child (item)),
                            tw_table_row_get_cell (row, GPOINTER_TO_UINT (column)),
                            tw_table_row_get_index (row));
}

static void
on_unbind (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  tw_cell_view_set_content (TW_CELL_VIEW (gtk_list_item_get_child (item)), NULL, 0);
}

/* Before 4.10 GTK does not say which heading was clicked. So each column's sorter answers a comparison by
 * naming its column, and the view reverses the answer if the order is descending. */
static int
name_column (gconstpointer answer, gconstpointer other, gpointer column)
{
  *(guint *)answer = GPOINTER_TO_UINT (column);

  return 1;
}

TwSorting
tw_table_columns_get_sorting (GtkColumnView *view)
{
  guint column = 0, other = 0;
  int direction = gtk_sorter_compare (gtk_column_view_get_sorter (view), &column, &other);

  return (TwSorting){ column, direction };
}

guint
tw_table_columns_get_index (GtkColumnViewColumn *column)
{
  return GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (column), "index"));
}

/* GTK has no way to align or measure a heading, other than through the box that it has just made for it. */
static GtkWidget *
last_heading (GtkColumnView *view)
{
  return gtk_widget_get_first_child (
      gtk_widget_get_last_child (gtk_widget_get_first_child (GTK_WIDGET (view))));
}

static void
align_heading (GtkWidget *box, gboolean to_the_right)
{
  gtk_widget_set_valign (box, GTK_ALIGN_END);
  if (!to_the_right || !GTK_IS_BOX (box) || !GTK_IS_LABEL (gtk_widget_get_first_child (box)))
    return;

  gtk_label_set_justify (GTK_LABEL (gtk_widget_get_first_child (box)), GTK_JUSTIFY_RIGHT);
  gtk_widget_set_halign (box, GTK_ALIGN_END);
  gtk_box_reorder_child_after (GTK_BOX (box), gtk_widget_get_last_child (box), NULL);
}

/* Puts @title on as many lines as bring it near @wanted, and returns the width that it then needs. */
static int
wrap_heading (GtkColumnViewColumn *column, GtkWidget *box, const char *title, int wanted)
{
  g_autofree char *heading = g_strdup (title);
  int width = 0;

  for (int n_lines = 1;; n_lines++)
    {
      gtk_column_view_column_set_title (column, heading);
      gtk_widget_measure (box, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL, NULL);
      if (width <= wanted || n_lines == MOST_HEADING_LINES || !break_longest_line (heading))
        return width + PADDING;
    }
}

static void
append_column (GtkColumnView *view, const TwTableColumn *declared, guint index, const Survey *survey)
{
  static const char *const never_cut[] = { "period", "time", "status", "invoice", NULL };
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkCustomSorter) sorter = gtk_custom_sorter_new (name_column, GUINT_TO_POINTER (index), NULL);
  g_autoptr (GtkColumnViewColumn) column = NULL;
  int width = content_width (view, declared, survey);
  gboolean is_title = g_str_equal (declared->name, "title");
  TwCellViewKind kind = survey->has_numbers ? TW_CELL_VIEW_FIGURE
                        : is_title          ? TW_CELL_VIEW_TITLE
                                            : TW_CELL_VIEW_TEXT;
  int least = MIN (width, is_title ? NARROWEST_TITLE : NARROWEST_TEXT);
  int heading_width;

  g_signal_connect (factory, "setup", G_CALLBACK (on_setup), GINT_TO_POINTER (kind));
  g_signal_connect (factory, "bind", G_CALLBACK (on_bind), GUINT_TO_POINTER (index));
  g_signal_connect (factory, "unbind", G_CALLBACK (on_unbind), NULL);

  column = gtk_column_view_column_new (NULL, factory);
  g_object_set_data (G_OBJECT (column), "index", GUINT_TO_POINTER (index));
  gtk_column_view_column_set_sorter (column, GTK_SORTER (sorter));
  gtk_column_view_column_set_expand (column, TRUE);
  gtk_column_view_append_column (view, column);
  align_heading (last_heading (view), survey->has_numbers);
  heading_width = wrap_heading (column, last_heading (view), _ (declared->title), width);

  if (survey->has_numbers || survey->has_dates || g_strv_contains (never_cut, declared->name))
    least = width;
  tw_table_fit_set_widths (column, MAX (least, heading_width), MAX (width, heading_width));
}

/* Where a table has sentences, they take all the spare room. */
static void
expand_only (GListModel *columns, guint position)
{
  for (guint i = 0; i < g_list_model_get_n_items (columns); i++)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, i);

      gtk_column_view_column_set_expand (column, i == position);
    }
}

/* A narrow window hides the last columns, so a verdict comes first and what is only for reference last. */
static GArray *
columns_in_order (const TwTable *table, const Survey *surveys)
{
  GArray *order = g_array_new (FALSE, FALSE, sizeof (guint));
  guint n_leading = 0;

  for (guint i = 0; i < tw_table_n_columns (table); i++)
    {
      const TwTableColumn *column = tw_table_column (table, i);
      guint position = is_for_reference (column, &surveys[i]) ? order->len : n_leading++;

      g_array_insert_val (order, is_verdict (column, &surveys[i]) ? 0 : position, i);
    }

  return order;
}

void
tw_table_columns_install (GtkColumnView *view, const TwTable *table, const char *const *omitted)
{
  GListModel *columns = gtk_column_view_get_columns (view);
  guint sentence = GTK_INVALID_LIST_POSITION;
  gboolean has_titles = FALSE;
  g_autofree Survey *surveys = NULL;
  g_autoptr (GArray) order = NULL;

  gtk_column_view_sort_by_column (view, NULL, GTK_SORT_ASCENDING);
  while (g_list_model_get_n_items (columns) > 0)
    {
      g_autoptr (GtkColumnViewColumn) column = g_list_model_get_item (columns, 0);

      gtk_column_view_remove_column (view, column);
    }

  if (table == NULL)
    return;

  surveys = g_new0 (Survey, tw_table_n_columns (table));
  for (guint i = 0; i < tw_table_n_columns (table); i++)
    surveys[i] = survey_column (table, i);

  order = columns_in_order (table, surveys);
  for (guint i = 0; i < order->len; i++)
    {
      guint index = g_array_index (order, guint, i);
      const TwTableColumn *column = tw_table_column (table, index);

      if (!is_worth_showing (column, &surveys[index], omitted))
        continue;
      if (column->is_sentence)
        sentence = MIN (sentence, g_list_model_get_n_items (columns));
      has_titles |= g_str_equal (column->name, "title");
      append_column (view, column, index, &surveys[index]);
    }

  /* A short table can give its rows' titles and sentences two lines. */
  if ((has_titles || sentence != GTK_INVALID_LIST_POSITION) && tw_table_n_rows (table) <= MOST_ROOMY_ROWS)
    gtk_widget_add_css_class (GTK_WIDGET (view), "roomy");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (view), "roomy");

  if (sentence != GTK_INVALID_LIST_POSITION)
    expand_only (columns, sentence);
}
