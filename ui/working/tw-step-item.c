#include "working/tw-step-item.h"

#include "widgets/tw-pace.h"
#include "widgets/tw-plain-words.h"

struct _TwStepItem
{
  GObject parent_instance;

  TwLedgerState *state;
  TwFigure *figure;
  TwStep *step;
  GtkSliceListModel *terms;
  char *excerpt;

  gboolean terms_requested;
  gboolean excerpt_requested;
};

static guint excerpt_loaded_signal;

G_DEFINE_FINAL_TYPE (TwStepItem, tw_step_item, G_TYPE_OBJECT)

static void
tw_step_item_finalize (GObject *object)
{
  TwStepItem *self = TW_STEP_ITEM (object);

  g_clear_object (&self->terms);
  g_free (self->excerpt);
  tw_step_free (self->step);
  tw_ledger_state_unref (self->state);

  G_OBJECT_CLASS (tw_step_item_parent_class)->finalize (object);
}

static void
tw_step_item_class_init (TwStepItemClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tw_step_item_finalize;
  excerpt_loaded_signal = g_signal_new ("excerpt-loaded", TW_TYPE_STEP_ITEM, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                        NULL, G_TYPE_NONE, 0);
}

static void
tw_step_item_init (TwStepItem *self)
{
}

/* A label may end with the part of the figure's address. */
static void
spell_out (TwStep *step, const TwBook *book)
{
  const char *part = step->address != NULL ? step->address->part : NULL;
  g_autofree char *label = step->label;
  g_autofree char *note = step->note;
  g_autofree char *part_words = NULL;

  if (part != NULL && g_str_has_suffix (label, part))
    {
      label[strlen (label) - strlen (part)] = '\0';
      part_words = tw_part_dup_words (part, book);
    }

  step->label = g_strconcat (label, part_words, NULL);
  step->note = tw_phrase_spell_out (note, book);
}

TwStepItem *
tw_step_item_new (TwLedgerState *state, TwFigure *figure)
{
  TwStepItem *self = g_object_new (TW_TYPE_STEP_ITEM, NULL);

  self->state = tw_ledger_state_ref (state);
  self->figure = figure;
  self->step = tw_step_new (figure);
  spell_out (self->step, state->book);

  return self;
}

TwLedgerState *
tw_step_item_get_ledger_state (TwStepItem *self)
{
  return self->state;
}

TwFigure *
tw_step_item_get_figure (TwStepItem *self)
{
  return self->figure;
}

const TwStep *
tw_step_item_get_step (TwStepItem *self)
{
  return self->step;
}

GListModel *
tw_step_item_get_terms (TwStepItem *self)
{
  if (self->terms == NULL && self->step->terms->len > 0)
    self->terms = gtk_slice_list_model_new (NULL, 0, 0);

  return G_LIST_MODEL (self->terms);
}

typedef struct
{
  const TwStep *step;
  GListStore *terms;
  char *excerpt;
} Fetch;

static void
fetch_free (gpointer data)
{
  g_autofree Fetch *fetch = data;

  g_clear_object (&fetch->terms);
  g_free (fetch->excerpt);
}

static void
start_fetch (TwStepItem *self, const TwJob *job)
{
  Fetch *fetch = g_new0 (Fetch, 1);

  fetch->step = self->step;
  tw_job_start (job, self, self->state, fetch, NULL);
}

static gboolean
terms_work (TwLedgerState *state, gpointer data, GError **error)
{
  Fetch *fetch = data;

  fetch->terms = g_list_store_new (TW_TYPE_STEP_ITEM);
  TW_FOR_EACH (TwFigure, term, fetch->step->terms)
    {
      g_autoptr (TwStepItem) item = tw_step_item_new (state, term);

      g_list_store_append (fetch->terms, item);
    }

  return TRUE;
}

static void
terms_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  tw_pace (TW_STEP_ITEM (owner)->terms, G_LIST_MODEL (((Fetch *)data)->terms), TW_PACE_WORDS);
}

void
tw_step_item_load_terms (TwStepItem *self)
{
  static const TwJob job = { terms_work, terms_done, fetch_free };

  if (self->terms_requested || tw_step_item_get_terms (self) == NULL)
    return;

  self->terms_requested = TRUE;
  start_fetch (self, &job);
}

static gboolean
excerpt_work (TwLedgerState *state, gpointer data, GError **error)
{
  Fetch *fetch = data;
  const TwStep *step = fetch->step;
  g_autofree char *line = tw_ledger_source_line (state->ledger, step->source->id, step->line, error);
  g_autofree char *first = NULL;

  if (line == NULL)
    return *error == NULL;

  if (step->line > 1)
    first = tw_ledger_source_line (state->ledger, step->source->id, 1, NULL);
  fetch->excerpt = first != NULL && strpbrk (first, ",;") != NULL ? g_strconcat (first, "\n", line, NULL)
                                                                  : g_steal_pointer (&line);

  return TRUE;
}

static void
excerpt_done (gpointer owner, TwLedgerState *state, gpointer data, const GError *error)
{
  TwStepItem *self = owner;
  const char *excerpt = error != NULL ? error->message : ((Fetch *)data)->excerpt;

  self->excerpt = g_strdup (excerpt != NULL ? excerpt : "");
  g_signal_emit (self, excerpt_loaded_signal, 0);
}

const char *
tw_step_item_get_excerpt (TwStepItem *self)
{
  return self->excerpt;
}

void
tw_step_item_load_excerpt (TwStepItem *self)
{
  static const TwJob job = { excerpt_work, excerpt_done, fetch_free };
  const TwSource *source = self->step->source;

  if (self->excerpt_requested || source == NULL || source->id == 0 || self->step->line == 0)
    return;

  self->excerpt_requested = TRUE;
  start_fetch (self, &job);
}
