#include "import/tw-proposal-card.h"

#include "records/tw-choice-row.h"
#include "widgets/tw-rows.h"
#include "widgets/tw-tone.h"

#define ROWS_SHOWN 4
#define MOST_CELL_CHARACTERS 24
#define CHOICES_WIDTH 270
#define WIDEST_BESIDE_CHOICES 640

/* What one control answers. */
typedef struct
{
  TwAnsweredFunc answered;
  gpointer owner;
  GStrv answers; /* one for each of its positions; empty for none */
} Question;

typedef struct
{
  const TwProposal *proposal;
  TwAnsweredFunc answered;
  gpointer owner;
} Card;

static void
question_free (gpointer data, GClosure *closure)
{
  g_autofree Question *question = data;

  g_strfreev (question->answers);
}

static void
connect_question (const Card *card, gpointer control, const char *signal, GCallback callback,
                  GStrvBuilder *answers)
{
  Question *question = g_new0 (Question, 1);

  *question = (Question){ card->answered, card->owner, g_strv_builder_end (answers) };
  g_signal_connect_data (control, signal, callback, question, question_free, 0);
}

static void
add_answer (const Card *card, GStrvBuilder *answers, const char *key, const char *value)
{
  g_autofree char *answer = tw_answer_new (card->proposal->specimen->name, key, value);

  g_strv_builder_add (answers, answer);
}

static void
on_selected (GObject *control, GParamSpec *property, gpointer data)
{
  const Question *question = data;
  guint position;

  g_object_get (control, "selected", &position, NULL);
  if (position < g_strv_length (question->answers) && *question->answers[position] != '\0')
    question->answered (question->owner, question->answers[position]);
}

static void
on_clicked (GtkButton *button, gpointer data)
{
  const Question *question = data;

  question->answered (question->owner, question->answers[0]);
}

/* @control is a combo row or a drop-down, with the choice's value selected. */
static void
follow_choice (const Card *card, gpointer control, const TwProposalChoice *choice)
{
  g_autoptr (GStrvBuilder) answers = g_strv_builder_new ();

  if (choice->value == NULL)
    g_strv_builder_add (answers, "");
  TW_FOR_EACH (const TwOffer, offer, choice->offers)
    add_answer (card, answers, choice->key, offer->value);
  connect_question (card, control, "notify::selected", G_CALLBACK (on_selected), answers);

  /* So that the keyboard can return to it once the cards are made anew. */
  g_autofree char *name = tw_answer_new (card->proposal->specimen->name, choice->key, "");

  gtk_widget_set_name (control, name);
}

static GtkWidget *
new_label (const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, NULL);

  if (style != NULL)
    gtk_widget_add_css_class (label, style);
  return label;
}

static GtkWidget *
new_cell (const char *text, gboolean is_number, const char *style)
{
  g_autofree char *printable = tw_printable (text);
  GtkWidget *label = new_label (g_strdelimit (printable, "\n", ' '), style);

  g_object_set (label, "wrap", FALSE, "xalign", is_number ? 1.0 : 0.0, NULL);
  if (g_utf8_strlen (printable, -1) > MOST_CELL_CHARACTERS)
    g_object_set (label, "ellipsize", PANGO_ELLIPSIZE_END, "width-chars", MOST_CELL_CHARACTERS,
                  "max-width-chars", MOST_CELL_CHARACTERS, "tooltip-text", printable, NULL);
  return label;
}

static GtkWidget *
new_role_chooser (const Card *card, const TwProposalChoice *choice)
{
  GtkStringList *labels = gtk_string_list_new (NULL);
  GtkWidget *chooser = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
  g_autofree char *name = g_strdup_printf (_ ("What the column “%s” holds"), choice->title);

  for (guint i = 0; i < choice->offers->len; i++)
    {
      const TwOffer *offer = choice->offers->pdata[i];

      gtk_string_list_append (labels, offer->label);
      if (g_str_equal (offer->value, choice->value))
        gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser), i);
    }
  gtk_accessible_update_property (GTK_ACCESSIBLE (chooser), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_widget_set_tooltip_text (chooser, name);
  follow_choice (card, chooser, choice);
  return chooser;
}

static GtkWidget *
new_first_rows (const Card *card)
{
  const TwProposal *proposal = card->proposal;
  const TwSpecimen *specimen = proposal->specimen;
  GtkGrid *grid =
      g_object_new (GTK_TYPE_GRID, "column-spacing", 12, "row-spacing", 4, "margin-bottom", 18, NULL);

  for (guint i = 0; i < specimen->n_columns; i++)
    {
      const TwSpecimenColumn *column = &specimen->columns[i];
      gboolean is_number = column->holds == TW_CELLS_NUMBERS;

      if (i < proposal->column_choices->len)
        gtk_grid_attach (grid, new_role_chooser (card, proposal->column_choices->pdata[i]), (int)i, 0, 1, 1);
      gtk_grid_attach (grid, new_cell (column->heading, is_number, "heading"), (int)i, 1, 1, 1);
      for (guint row = 0; row < MIN (specimen->n_rows, ROWS_SHOWN); row++)
        gtk_grid_attach (grid, new_cell (column->cells[row].text, is_number, "numeric"), (int)i, (int)row + 2,
                         1, 1);
    }
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hexpand", TRUE, "vscrollbar-policy",
                       GTK_POLICY_NEVER, "overlay-scrolling", FALSE, "propagate-natural-width", TRUE,
                       "valign", GTK_ALIGN_START, NULL);
}

static const char *
label_of (const TwProposalChoice *choice)
{
  TW_FOR_EACH (const TwOffer, offer, choice->offers)
    if (g_strcmp0 (offer->value, choice->value) == 0)
      return offer->label;
  return _ ("Choose…");
}

static void
add_choice_row (const Card *card, GtkListBox *list, const TwProposalChoice *choice)
{
  TwChoiceRow *row = tw_choice_row_new (choice->title);

  /* Under the title, a long choice has room. */
  adw_combo_row_set_use_subtitle (ADW_COMBO_ROW (row), TRUE);
  tw_choice_row_offer (row, choice->offers, choice->value == NULL ? _ ("Choose…") : NULL);
  if (choice->value != NULL)
    tw_choice_row_set_value (row, choice->value);
  else
    tw_row_add_tone (ADW_ACTION_ROW (row), TW_TONE_DOUBT);
  tw_choice_row_set_help (row, label_of (choice));
  follow_choice (card, row, choice);
  gtk_list_box_append (list, GTK_WIDGET (row));
}

static void
add_remembered_row (const Card *card, GtkListBox *list)
{
  AdwActionRow *row = tw_rows_add (list, _ ("Read as before"), card->proposal->description);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("Change…"), "valign", GTK_ALIGN_CENTER, NULL);
  g_autoptr (GStrvBuilder) answers = g_strv_builder_new ();

  add_answer (card, answers, TW_CHOICE_HOLDS, TW_HOLDS_AFRESH);
  connect_question (card, button, "clicked", G_CALLBACK (on_clicked), answers);
  adw_action_row_add_suffix (row, button);
}

static GtkWidget *
new_choices (const Card *card)
{
  GtkListBox *list = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, "width-request",
                                   CHOICES_WIDTH, "valign", GTK_ALIGN_START, "hexpand", FALSE, NULL);

  gtk_widget_add_css_class (GTK_WIDGET (list), "boxed-list");
  gtk_accessible_update_property (GTK_ACCESSIBLE (list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  card->proposal->specimen->name, -1);
  if (card->proposal->remembered != NULL)
    add_remembered_row (card, list);
  TW_FOR_EACH (const TwProposalChoice, choice, card->proposal->choices)
    add_choice_row (card, list, choice);
  return GTK_WIDGET (list);
}

static void
add_remark (GtkBox *box, TwTone tone, const char *text)
{
  GtkBox *line = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 6));
  GtkImage *icon = g_object_new (GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  tw_tone_apply_icon (icon, tone);
  gtk_box_append (line, GTK_WIDGET (icon));
  gtk_box_append (line, new_label (text, NULL));
  gtk_box_append (box, GTK_WIDGET (line));
}

/* A wide table has the card's whole width, so that its last columns are in sight. Its lists have no size
 * until they are in a window. */
static void
arrange_sides (GtkWidget *sides)
{
  int width;

  gtk_widget_measure (gtk_widget_get_first_child (sides), GTK_ORIENTATION_HORIZONTAL, -1, NULL, &width, NULL,
                      NULL);
  if (width > WIDEST_BESIDE_CHOICES)
    g_object_set (sides, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 0, NULL);
}

GtkWidget *
tw_proposal_card_new (const TwProposal *proposal, TwAnsweredFunc answered, gpointer owner)
{
  Card card = { proposal, answered, owner };
  const TwProposalChoice *question = tw_proposal_question (proposal);
  GtkBox *box = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 8));
  GtkBox *sides = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 18));

  g_autofree char *again = g_strdup_printf (_ ("Also in %s"), proposal->specimen->name);

  gtk_box_append (box, new_label (proposal->reading > 0 ? again : proposal->specimen->name, "title-4"));
  if (proposal->column_choices->len == 0 && proposal->remembered == NULL && proposal->description != NULL)
    gtk_box_append (box, new_label (proposal->description, NULL));
  if (proposal->obstacle != NULL)
    add_remark (box, TW_TONE_DOUBT, proposal->obstacle);
  else if (question != NULL)
    add_remark (box, TW_TONE_DOUBT, question->question);
  if (proposal->replaced != NULL)
    add_remark (box, TW_TONE_DOUBT,
                _ ("Rows that were read the old way stay in the ledger. To replace them, choose Read Again "
                   "on their import in History."));

  g_signal_connect (sides, "realize", G_CALLBACK (arrange_sides), NULL);
  gtk_box_append (sides, new_first_rows (&card));
  gtk_box_append (sides, new_choices (&card));
  gtk_box_append (box, GTK_WIDGET (sides));
  return GTK_WIDGET (box);
}
