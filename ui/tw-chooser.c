#include "tw-chooser.h"

#include "base/tw-base.h"

typedef struct
{
  GtkWidget *widget;
  TwChosenFunc chosen;
  const char *const *endings; /* NULL unless saving */
} Question;

static char *next_answer;

void
tw_chooser_answer_next (const char *path)
{
  g_free (next_answer);
  next_answer = g_strdup (path);
}

static gboolean
answered_already (gpointer widget, TwChosenFunc chosen)
{
  g_autofree char *answer = g_steal_pointer (&next_answer);

  if (answer != NULL)
    chosen (widget, (const char *[]){ answer, NULL });

  return answer != NULL;
}

static void
add_filter (GtkFileChooser *chooser, const char *ending)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_autofree char *name = g_strconcat ("*.", ending, NULL);

  gtk_file_filter_set_name (filter, name);
  gtk_file_filter_add_suffix (filter, ending);
  g_object_set_data (G_OBJECT (filter), "ending", (gpointer)ending);
  gtk_file_chooser_add_filter (chooser, filter);
}

/* The user agreed to replace only the name that they typed, so a completed name must be a new one. */
static char *
complete_name (GtkFileChooser *chooser, const char *path, const char *const *endings)
{
  GtkFileFilter *filter = gtk_file_chooser_get_filter (chooser);
  const char *ending = filter != NULL ? g_object_get_data (G_OBJECT (filter), "ending") : NULL;
  const char *point = strrchr (path, '.');
  char *completed;

  if (point != NULL && g_strv_contains (endings, point + 1))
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

static GStrv
chosen_paths (GtkFileChooser *chooser, const char *const *endings)
{
  g_autoptr (GListModel) files = gtk_file_chooser_get_files (chooser);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (guint i = 0; i < g_list_model_get_n_items (files); i++)
    {
      g_autoptr (GFile) file = g_list_model_get_item (files, i);
      const char *path = g_file_peek_path (file);
      g_autofree char *completed = path && endings ? complete_name (chooser, path, endings) : NULL;

      if (path != NULL)
        g_strv_builder_add (paths, completed != NULL ? completed : path);
    }

  return g_strv_builder_end (paths);
}

static void
on_response (GtkNativeDialog *dialog, int response, gpointer data)
{
  g_autofree Question *question = data;
  g_auto (GStrv) paths = NULL;

  if (response == GTK_RESPONSE_ACCEPT && gtk_widget_get_root (question->widget) != NULL)
    paths = chosen_paths (GTK_FILE_CHOOSER (dialog), question->endings);
  if (paths != NULL && paths[0] != NULL)
    question->chosen (question->widget, (const char *const *)paths);

  g_object_unref (question->widget);
  g_object_unref (dialog);
}

static GtkFileChooser *
new_chooser (const Question *question, const char *title, GtkFileChooserAction action)
{
  GtkWindow *parent = GTK_WINDOW (gtk_widget_get_root (question->widget));
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new (title, parent, action, NULL, NULL);

  g_object_ref (question->widget);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (chooser), TRUE);
  g_signal_connect (chooser, "response", G_CALLBACK (on_response), g_memdup2 (question, sizeof *question));

  return GTK_FILE_CHOOSER (chooser);
}

void
tw_choose_to_open (gpointer widget, TwChoose what, const char *title, TwChosenFunc chosen)
{
  GtkFileChooser *chooser;

  if (answered_already (widget, chosen))
    return;

  chooser = new_chooser (&(Question){ widget, chosen }, title,
                         what == TW_CHOOSE_FOLDER ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER
                                                  : GTK_FILE_CHOOSER_ACTION_OPEN);
  gtk_file_chooser_set_select_multiple (chooser, what == TW_CHOOSE_FILES);
  if (what == TW_CHOOSE_LEDGER)
    add_filter (chooser, "tallywatt");
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}

void
tw_choose_to_save (gpointer widget, const char *title, const char *stem, const char *const *endings,
                   TwChosenFunc chosen)
{
  g_autofree char *name = g_strdup_printf ("%s.%s", stem, endings[0]);
  GtkFileChooser *chooser;

  if (answered_already (widget, chosen))
    return;

  chooser = new_chooser (&(Question){ widget, chosen, endings }, title, GTK_FILE_CHOOSER_ACTION_SAVE);
  for (guint i = 0; endings[i] != NULL; i++)
    add_filter (chooser, endings[i]);

  /* The stem may hold a user's text, which must not name another folder. */
  gtk_file_chooser_set_current_name (chooser, g_strdelimit (name, "/\\:*?\"<>|", '-'));
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (chooser));
}
