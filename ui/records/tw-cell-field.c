#include "records/tw-cell-field.h"

#include "records/tw-column-title.h"
#include "schemes/tw-schemes.h"

struct TwCellField
{
  TwFormDialog *form;
  const TwColumn *column;
  TwChoiceRow *group;
  TwChoiceRow *choice;
  TwTextRow *text;

  char *preset; /* until the field is first shown */
  gboolean is_correction;
  gboolean was_filled; /* in the row that is being corrected */
  gboolean was_needed;
};

TwCellField *
tw_cell_field_new (gpointer form, const TwColumn *column)
{
  TwCellField *field = g_new0 (TwCellField, 1);

  field->form = form;
  field->column = column;
  field->group = tw_form_dialog_add (form, tw_choice_row_new (_ ("Scheme")));
  field->choice = tw_form_dialog_add (form, tw_choice_row_new (tw_column_title (column).text));
  field->text = tw_form_dialog_add (form, tw_text_row_new ("", TW_UNIT_NONE));

  return field;
}

void
tw_cell_field_free (TwCellField *field)
{
  g_free (field->preset);
  g_free (field);
}

void
tw_cell_field_preset (TwCellField *field, const char *value)
{
  g_free (field->preset);
  field->preset = g_strdup (value);
}

void
tw_cell_field_correct (TwCellField *field, const TwRow *row)
{
  TwText scratch;

  tw_cell_field_preset (field, tw_cell_text (row, field->column, &scratch));
  field->is_correction = TRUE;
  field->was_filled = !tw_cell_is_empty (row, field->column);
}

void
tw_cell_field_clear_text (TwCellField *field)
{
  gtk_editable_set_text (GTK_EDITABLE (field->text), "");
}

void
tw_cell_field_remark (TwCellField *field, TwTone tone, const char *text)
{
  tw_text_row_remark (field->text, tone, text);
}

gboolean
tw_cell_field_focus_amount (TwCellField *field)
{
  return field->was_filled && (field->column->type == TW_CELL_NUMBER || field->column->type == TW_CELL_VALUE)
         && gtk_widget_get_visible (GTK_WIDGET (field->text))
         && gtk_widget_grab_focus (GTK_WIDGET (field->text));
}

/* The title of the first scheme in which the ledger has an account; NULL if it has none. */
static const char *
likeliest_group (const TwCellField *field)
{
  TwBook *book = tw_form_dialog_get_ledger_state (field->form)->book;

  for (const TwVocabulary *const *scheme = tw_catalogue ()->vocabularies; *scheme != NULL; scheme++)
    TW_FOR_EACH (const TwAccount, account, tw_book_accounts (book))
      if (account->scheme->vocabulary == *scheme)
        return _ ((*scheme)->title);

  return NULL;
}

/* The offers of the chosen group, if they come in groups. */
static const GPtrArray *
narrow_offers (TwCellField *field, const GPtrArray *offers, TwArena *arena)
{
  GPtrArray *groups = tw_arena_array (arena);
  GPtrArray *narrowed = tw_arena_array (arena);
  const char *latest = NULL;
  gboolean is_new = *tw_choice_row_get_value (field->group) == '\0';

  TW_FOR_EACH (const TwOffer, offer, offers)
    if (g_strcmp0 (offer->group, latest) != 0)
      {
        latest = offer->group;
        tw_offers_add (groups, arena, latest, latest);
      }

  gtk_widget_set_visible (GTK_WIDGET (field->group), groups->len > 0);
  if (groups->len == 0)
    return offers;

  tw_choice_row_offer (field->group, groups, NULL);
  if (is_new && likeliest_group (field) != NULL)
    tw_choice_row_set_value (field->group, likeliest_group (field));
  TW_FOR_EACH (const TwOffer, offer, offers)
    if (g_strcmp0 (offer->value, field->preset) == 0)
      tw_choice_row_set_value (field->group, offer->group);
  TW_FOR_EACH (TwOffer, offer, offers)
    if (g_str_equal (offer->group, tw_choice_row_get_value (field->group)))
      g_ptr_array_add (narrowed, offer);

  return narrowed;
}

static const char *
name_blank (const TwCellField *field, const TwPrompt *prompt)
{
  if (prompt->is_needed)
    return _ ("Choose…");

  return field->column->type == TW_CELL_PARTY ? _ ("Everyone") : _ ("None");
}

static void
ask_to_choose (TwCellField *field, const TwPrompt *prompt, TwArena *arena)
{
  gboolean is_party = field->column->type == TW_CELL_PARTY;

  tw_choice_row_offer (field->choice, narrow_offers (field, prompt->offers, arena),
                       name_blank (field, prompt));
  tw_choice_row_set_help (field->choice, prompt->help);

  if (field->preset != NULL)
    tw_choice_row_set_value (field->choice, field->preset);
  else if (is_party && prompt->is_needed != field->was_needed)
    tw_choice_row_set_value (field->choice, prompt->is_needed ? tw_form_dialog_get_party (field->form) : "");
  field->was_needed = prompt->is_needed;
}

/* As a person would have typed it. */
static void
type_preset (TwCellField *field)
{
  TwCellType type = field->column->type;
  TwDate day =
      type == TW_CELL_DATE || type == TW_CELL_PERIOD ? tw_date_parse (field->preset, -1) : TW_DATE_NONE;
  TwText text;

  if (day != TW_DATE_NONE)
    g_snprintf (text.text, sizeof text.text, "%02d/%02d/%d", tw_date_day (day), tw_date_month (day),
                tw_date_year (day));
  else if (type == TW_CELL_NAME)
    text = tw_words_from_name (field->preset);

  gtk_editable_set_text (GTK_EDITABLE (field->text),
                         day != TW_DATE_NONE || type == TW_CELL_NAME ? text.text : field->preset);
}

static void
ask (TwCellField *field, const TwPrompt *prompt, TwArena *arena)
{
  gboolean is_chosen = prompt->offers->len > 0;
  gboolean is_open = !(field->is_correction && prompt->is_key);
  gboolean is_shown = field->was_filled || (prompt->is_asked && is_open);

  gtk_widget_set_visible (GTK_WIDGET (field->choice), is_shown && is_chosen);
  gtk_widget_set_visible (GTK_WIDGET (field->text), is_shown && !is_chosen);
  tw_text_row_set_title (field->text, tw_column_title (field->column).text, prompt->unit);

  if (is_shown && is_chosen)
    ask_to_choose (field, prompt, arena);
  else
    gtk_widget_set_visible (GTK_WIDGET (field->group), FALSE);
  if (!is_chosen && field->preset != NULL)
    type_preset (field);
  g_clear_pointer (&field->preset, g_free);

  /* Last, because a combo row makes itself sensitive whenever it is given choices. */
  gtk_widget_set_sensitive (GTK_WIDGET (field->group), is_open);
  gtk_widget_set_sensitive (GTK_WIDGET (field->choice), is_open);
  gtk_widget_set_sensitive (GTK_WIDGET (field->text), is_open);
}

TwCellFieldState
tw_cell_field_read (TwCellField *field, TwRow *row, TwArena *arena)
{
  const GPtrArray *parties = tw_book_parties (tw_form_dialog_get_ledger_state (field->form)->book);
  TwPrompt prompt = tw_prompt (row, field->column, tw_catalogue (), parties, arena);
  const char *help =
      prompt.is_needed ? prompt.help : tw_arena_printf (arena, _ ("Optional: %s"), prompt.help);

  ask (field, &prompt, arena);
  if (gtk_widget_get_visible (GTK_WIDGET (field->choice)))
    tw_cell_set_text (row, field->column, tw_choice_row_get_value (field->choice), -1, arena);
  else if (!gtk_widget_get_visible (GTK_WIDGET (field->text)))
    return TW_CELL_FIELD_SOUND;
  else if (!tw_text_row_read (field->text, row, field->column, help, arena))
    return TW_CELL_FIELD_WRONG;

  return prompt.is_needed && tw_cell_is_empty (row, field->column) ? TW_CELL_FIELD_MISSING
                                                                   : TW_CELL_FIELD_SOUND;
}

void
tw_cell_field_list_missing (GString *missing, const char *title)
{
  g_string_append_printf (missing, "%s%s", missing->len > 0 ? ", " : "", title);
}

void
tw_cell_field_explain (gpointer form, TwCellFieldState state, const char *missing)
{
  g_autofree char *needed = missing != NULL ? g_strdup_printf (_ ("Still needed: %s"), missing) : NULL;

  if (state == TW_CELL_FIELD_WRONG)
    tw_form_dialog_remark (form, TW_TONE_BAD, _ ("Correct what is marked."));
  else
    tw_form_dialog_remark (form, TW_TONE_PLAIN, needed);
}
