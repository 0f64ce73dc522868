#include "import/tw-mapping-dialog.h"

#include "import/tw-column-source.h"
#include "manual/tw-manual-window.h"
#include "schemes/tw-schemes.h"

struct _TwMappingDialog
{
  TwFormDialog parent_instance;

  TwTextRow *name;
  TwChoiceRow *sheet_row;
  TwChoiceRow *filter_heading; /* these two follow the sources, once there is a sheet */
  TwTextRow *filter_text;

  TwArena *arena;
  GPtrArray *headings; /* of TwOffer */
  GStrv taken;
  const TwSheet *sheet;
  GPtrArray *sources; /* a TwColumnSource for each column of that sheet */
};

G_DEFINE_FINAL_TYPE (TwMappingDialog, tw_mapping_dialog, TW_TYPE_FORM_DIALOG)

static void
add_filter (TwMappingDialog *self)
{
  self->filter_heading = tw_form_dialog_add (self, tw_choice_row_new (_ ("Rows to Read")));
  self->filter_text = tw_form_dialog_add (self, tw_text_row_new (_ ("Words to Look For"), TW_UNIT_NONE));
  tw_choice_row_offer (self->filter_heading, self->headings, _ ("Every row"));
  tw_choice_row_set_help (self->filter_heading,
                          _ ("To leave out other business, choose the heading that tells it apart"));
  gtk_widget_add_css_class (GTK_WIDGET (self->filter_text), "dependent");
}

static void
make_sources (TwMappingDialog *self, const TwSheet *sheet)
{
  g_autoptr (GPtrArray) columns = NULL;

  if (sheet == self->sheet)
    return;

  TW_FOR_EACH (TwColumnSource, source, self->sources)
    tw_column_source_remove (source);
  g_ptr_array_set_size (self->sources, 0);
  if (self->sheet != NULL)
    {
      tw_form_dialog_remove (self, self->filter_heading);
      tw_form_dialog_remove (self, self->filter_text);
    }

  self->sheet = sheet;
  if (sheet == NULL)
    return;

  columns = tw_prompt_columns (sheet);
  TW_FOR_EACH (const TwColumn, column, columns)
    g_ptr_array_add (self->sources, tw_column_source_new (self, sheet, column, self->headings));
  add_filter (self);
}

static TwCellFieldState
read_filter (TwMappingDialog *self, GArray *rules, GString *missing)
{
  TwMappingRule rule = { .rule = TW_RULE_KEEP,
                         .heading = tw_choice_row_get_value (self->filter_heading),
                         .text = gtk_editable_get_text (GTK_EDITABLE (self->filter_text)) };

  gtk_widget_set_visible (GTK_WIDGET (self->filter_text), *rule.heading != '\0');
  if (*rule.heading == '\0')
    return TW_CELL_FIELD_SOUND;

  g_array_append_val (rules, rule);
  if (tw_text_row_is_filled (self->filter_text))
    return TW_CELL_FIELD_SOUND;

  tw_cell_field_list_missing (missing, _ ("Words to Look For"));

  return TW_CELL_FIELD_MISSING;
}

/* Rules under a name that is in use would join that mapping's. */
static TwCellFieldState
check_name (TwMappingDialog *self, const char *name, GString *missing)
{
  gboolean is_taken = g_strv_contains ((const char *const *)self->taken, name);

  tw_text_row_remark (self->name, is_taken ? TW_TONE_BAD : TW_TONE_PLAIN,
                      is_taken ? _ ("The ledger already has a mapping with this name.") : "");
  if (*name == '\0')
    tw_cell_field_list_missing (missing, _ ("Name of the Mapping"));
  if (self->sheet == NULL)
    tw_cell_field_list_missing (missing, _ ("What the File Holds"));

  if (is_taken)
    return TW_CELL_FIELD_WRONG;

  return missing->len > 0 ? TW_CELL_FIELD_MISSING : TW_CELL_FIELD_SOUND;
}

static TwBatch *
tw_mapping_dialog_read (TwFormDialog *form)
{
  TwMappingDialog *self = TW_MAPPING_DIALOG (form);
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->name))));
  g_autoptr (GArray) rules = g_array_new (FALSE, FALSE, sizeof (TwMappingRule));
  g_autoptr (GString) missing = g_string_new (NULL);
  g_autoptr (TwArena) arena = tw_arena_new ();
  g_autoptr (GError) error = NULL;
  TwCellFieldState worst, state;
  TwBatch *batch;

  make_sources (self, tw_catalogue_sheet (tw_catalogue (), tw_choice_row_get_value (self->sheet_row)));
  worst = check_name (self, name, missing);
  TW_FOR_EACH (TwColumnSource, source, self->sources)
    {
      state = tw_column_source_read (source, rules, missing, arena);
      worst = MAX (worst, state);
    }
  state = self->sheet != NULL ? read_filter (self, rules, missing) : worst;
  worst = MAX (worst, state);

  if (worst != TW_CELL_FIELD_SOUND)
    {
      tw_cell_field_explain (self, worst, missing->str);
      return NULL;
    }

  batch = tw_mapping_batch (name, self->sheet, (const TwMappingRule *)(gpointer)rules->data, rules->len, NULL,
                            tw_catalogue (), &error);
  if (error != NULL)
    tw_form_dialog_remark (self, TW_TONE_BAD, error->message);

  return batch;
}

static void
tw_mapping_dialog_finalize (GObject *object)
{
  TwMappingDialog *self = TW_MAPPING_DIALOG (object);

  g_ptr_array_unref (self->sources);
  g_strfreev (self->taken);
  tw_arena_free (self->arena);

  G_OBJECT_CLASS (tw_mapping_dialog_parent_class)->finalize (object);
}

static void
tw_mapping_dialog_class_init (TwMappingDialogClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_mapping_dialog_finalize;
  TW_FORM_DIALOG_CLASS (klass)->read = tw_mapping_dialog_read;
}

static void
tw_mapping_dialog_init (TwMappingDialog *self)
{
  g_autoptr (GPtrArray) sheets = tw_catalogue_sheets (tw_catalogue ());
  GPtrArray *offers;

  self->arena = tw_arena_new ();
  self->headings = tw_arena_array (self->arena);
  self->sources = g_ptr_array_new_with_free_func (g_free);
  self->name = tw_form_dialog_add (self, tw_text_row_new (_ ("Name of the Mapping"), TW_UNIT_NONE));
  self->sheet_row = tw_form_dialog_add (self, tw_choice_row_new (_ ("What the File Holds")));

  offers = tw_arena_array (self->arena);
  TW_FOR_EACH (const TwSheet, sheet, sheets)
    tw_offers_add (offers, self->arena, sheet->name, _ (sheet->title))->help = _ (sheet->help);
  tw_choice_row_offer (self->sheet_row, offers, _ ("Choose…"));
}

TwMappingDialog *
tw_mapping_dialog_present (GtkWidget *parent, const char *file_name, const char *const *headings,
                           const char *const *taken)
{
  TwMappingDialog *self = tw_form_dialog_new (TW_TYPE_MAPPING_DIALOG, parent, _ ("Map Columns"),
                                              _ ("Say where each column comes from. The ledger remembers, "
                                                 "and reads any file with these headings in the "
                                                 "same way."));
  g_autofree char *name = g_path_get_basename (file_name);
  char *ending = strrchr (name, '.');

  if (ending != NULL && ending != name)
    *ending = '\0';
  gtk_editable_set_text (GTK_EDITABLE (self->name), name);

  for (; *headings != NULL; headings++)
    tw_offers_add (self->headings, self->arena, *headings, *headings);
  self->taken = g_strdupv ((GStrv)taken);
  tw_manual_set_place (self, "own-files#mappings");
  tw_form_dialog_present (self);

  return self;
}
