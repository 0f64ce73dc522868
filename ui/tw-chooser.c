#include "tw-chooser.h"

#include "base/tw-base.h"

/* It is answered long after its asker has returned, so it owns all that it needs. */
typedef struct
{
  GtkWidget *widget;
  TwChosenFunc chosen;
  GStrv endings; /* one of which the path must have; NULL for any */
  char *answer;  /* from a test */
} Question;

static char *next_answer;

void
tw_chooser_answer_next (const char *path)
{
  g_free (next_answer);
  next_answer = g_strdup (path);
}

static Question *
question_new (gpointer widget, TwChosenFunc chosen, const char *const *endings)
{
  Question question = { g_object_ref (widget), chosen, g_strdupv ((GStrv)endings),
                        g_steal_pointer (&next_answer) };

  return g_memdup2 (&question, sizeof question);
}

static void
add_filter (GtkFileChooser *chooser, const char *ending)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_autofree char *name = g_strconcat ("*.", ending, NULL);

  gtk_file_filter_set_name (filter, name);
  gtk_file_filter_add_suffix (filter, ending);
  g_object_set_data_full (G_OBJECT (filter), "ending", g_strdup (ending), g_free);
  gtk_file_chooser_add_filter (chooser, filter);
}

/* The user agreed to replace only the name that they typed, so a completed name must be a new one. */
static char *
complete_name (const char *path, const char *const *endings, const char *ending)
{
  const char *point = strrchr (path, '.');
  char *completed;

  if (endings == NULL || (point != NULL && g_strv_contains (endings, point + 1)))
    return g_strdup (path);
  if (ending == NULL)
    ending = endings[0];

  completed = g_strdup_printf ("%s.%s", path, ending);
  for (guint n = 2; g_file_test (completed, G_FILE_TEST_EXISTS); n++)
    {
      g_free (completed);
      completed = g_strdup_printf ("%s (%u).%s", path, n, ending);
    }

  return completed;
}

/* Frees @question. @files is NULL if the user cancelled, and @ending if they chose no filter. */
static void
conclude (Question *question, GListModel *files, const char *ending)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  for (guint i = 0; files != NULL && i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);

      if (g_file_peek_path (file) != NULL)
        g_ptr_array_add (
            paths, complete_name (g_file_peek_path (file), (const char *const *)question->endings, ending));
    }
  if (paths->len > 0 && gtk_widget_get_root (question->widget) != NULL)
    question->chosen (question->widget, (const char *const *)paths->pdata);

  g_object_unref (question->widget);
  g_strfreev (question->endings);
  g_free (question->answer);
  g_free (question);
}

static void
on_response (GtkFileChooser *chooser, int response, Question *question)
{
  g_autoptr (GListModel) files =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_files (chooser) : NULL;
  GtkFileFilter *filter = gtk_file_chooser_get_filter (chooser);

  conclude (question, files, filter != NULL ? g_object_get_data (G_OBJECT (filter), "ending") : NULL);
  g_object_unref (chooser);
}

static void
give_answer (gpointer question)
{
  g_autoptr (GListStore) files = g_list_store_new (G_TYPE_FILE);
  g_autoptr (GFile) file = g_file_new_for_path (((Question *)question)->answer);

  g_list_store_append (files, file);
  conclude (question, G_LIST_MODEL (files), NULL);
}

/* Takes @question. NULL if it has its answer already. */
static GtkFileChooser *
new_chooser (Question *question, const char *title, GtkFileChooserAction action)
{
  GtkWindow *parent = GTK_WINDOW (gtk_widget_get_root (question->widget));
  GtkFileChooserNative *chooser;

  if (question->answer != NULL)
    {
      g_idle_add_once (give_answer, question);
      return NULL;
    }

  chooser = gtk_file_chooser_native_new (title, parent, action, NULL, NULL);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  g_signal_connect (chooser, "response", G_CALLBACK (on_response), question);

  return GTK_FILE_CHOOSER (chooser);
}

void
tw_choose_to_open (gpointer widget, TwChoose what, const char *title, TwChosenFunc chosen)
{
  GtkFileChooser *chooser = new_chooser (question_new (widget, chosen, NULL), title,
                                         what == TW_CHOOSE_FOLDER ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                                                  : GTK_FILE_CHOOSER_ACTION_OPEN);

  if (chooser == NULL)
    return;

  gtk_file_chooser_set_select_multiple (chooser, what == TW_CHOOSE_FILES);
  if (what == TW_CHOOSE_LEDGER)
    add_filter (chooser, "tallywatt");
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
tw_choose_to_save (gpointer widget, const char *title, const char *stem, const char *const *endings,
                   TwChosenFunc chosen)
{
  g_autofree char *name = g_strjoin (".", stem, endings != NULL ? endings[0] : NULL, NULL);
  GtkFileChooser *chooser =
      new_chooser (question_new (widget, chosen, endings), title, GTK_FILE_CHOOSER_ACTION_SAVE);

  if (chooser == NULL)
    return;

  for (; endings != NULL && *endings != NULL; endings++)
    add_filter (chooser, *endings);

  /* The stem may hold a user's text, which must not name another folder. */
  gtk_file_chooser_set_current_name (chooser, g_strdelimit (name, "/\\:*?\"<>|", '-'));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
tw_choose_to_save_as (gpointer widget, const char *title, const char *name, TwChosenFunc chosen)
{
  g_autofree char *stem = g_strdup (name);
  char *point = strrchr (stem, '.');
  const char *const endings[] = { point != NULL ? point + 1 : "", NULL };

  if (point != NULL)
    *point = '\0';
  tw_choose_to_save (widget, title, stem, *endings[0] != '\0' ? endings : NULL, chosen);
}
