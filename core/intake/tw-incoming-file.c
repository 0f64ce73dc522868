#include "intake/tw-incoming-file-private.h"

#include "intake/table/tw-specimen.h"

#include <nettle/sha2.h>
#include <string.h>

#define BATCH_ROWS 4096
#define MAX_ERRORS 20  /* for each file */
#define MAX_REMARKS 20 /* notes and warnings, for each table */

/* Little enough to be still in the processor's cache when it is hashed. */
#define HASH_STEP ((gsize)128 * 1024)

/* The batch that is being filled for one sheet. */
typedef struct
{
  const TwSheet *sheet;
  TwBatch *batch;
  const TwColumn *code_columns[2]; /* its party and its MPID; either may be NULL */
  const char *last_codes[2];
} Tray;

struct TwIncomingFile
{
  const TwIncomingSetting *setting;
  TwInput *input;
  TwDeliverFunc deliver;
  gpointer deliver_data;

  TwArena *arena;
  TwIncomingOutcome outcome;
  TwIncomingPart *part;
  GPtrArray *trays;
  Tray *tray;            /* that of the newest row */
  gboolean has_open_row; /* the newest row has not been accepted */
  GHashTable *mentioned[2];

  struct sha256_ctx hash;
  gsize n_hashed;
  guint n_errors;
  guint first_line; /* of the rows that are new to the intake */
  gboolean is_handed_over;
  gboolean is_stopped;
};

void
tw_recognition_clear (TwRecognition *recognition)
{
  g_clear_pointer (&recognition->format, g_free);
  g_clear_pointer (&recognition->encoding, g_free);
  g_clear_pointer (&recognition->date_order, g_free);
  g_clear_pointer (&recognition->headings, g_strfreev);
  g_clear_pointer (&recognition->specimen, tw_specimen_unref);
  g_clear_pointer (&recognition->mapping, g_free);
}

static void
part_free (gpointer data)
{
  TwIncomingPart *part = data;

  tw_recognition_clear (&part->recognition);
  g_free (part->recognition.name);
  g_ptr_array_unref (part->problems);
  g_ptr_array_unref (part->store_problems);
  g_ptr_array_unref (part->mentions);
  g_free (part);
}

TwIncomingFile *
tw_incoming_new (const TwIncomingSetting *setting, TwInput *input, TwDeliverFunc deliver, gpointer data)
{
  TwIncomingFile *incoming = g_new0 (TwIncomingFile, 1);

  incoming->setting = setting;
  incoming->input = input;
  incoming->deliver = deliver;
  incoming->deliver_data = data;
  incoming->arena = tw_arena_new ();
  incoming->outcome.parts = g_ptr_array_new_with_free_func (part_free);
  incoming->trays = tw_arena_array (incoming->arena);
  for (guint i = 0; i < G_N_ELEMENTS (incoming->mentioned); i++)
    incoming->mentioned[i] = tw_arena_table (incoming->arena, g_str_hash, g_str_equal);
  sha256_init (&incoming->hash);
  return incoming;
}

void
tw_incoming_free (TwIncomingFile *incoming)
{
  g_ptr_array_unref (incoming->outcome.parts);
  tw_kept_content_clear (&incoming->outcome.kept);
  tw_input_free (incoming->input);
  tw_arena_free (incoming->arena);
  g_free (incoming);
}

const char *
tw_incoming_name (const TwIncomingFile *incoming)
{
  return incoming->input->name;
}

TwDate
tw_incoming_saved_on (const TwIncomingFile *incoming)
{
  return tw_input_saved_on (incoming->input);
}

const TwCatalogue *
tw_incoming_catalogue (const TwIncomingFile *incoming)
{
  return incoming->setting->catalogue;
}

const TwReadOptions *
tw_incoming_options (const TwIncomingFile *incoming)
{
  return incoming->setting->options;
}

const GPtrArray *
tw_incoming_held (const TwIncomingFile *incoming, const TwSheet *sheet)
{
  static const GPtrArray none = { NULL, 0 };
  const GPtrArray *rows = g_hash_table_lookup (incoming->setting->held, sheet);

  return rows != NULL ? rows : &none;
}

const char *
tw_incoming_supplier (const TwIncomingFile *incoming)
{
  return incoming->setting->supplier;
}

const TwExpected *
tw_incoming_expected (TwIncomingFile *incoming)
{
  incoming->outcome.wants_expected = TRUE;
  return incoming->setting->expected;
}

const char *
tw_incoming_chosen_mapping (const TwIncomingFile *incoming, const TwSpecimen *specimen)
{
  return incoming->setting->chosen != NULL ? g_hash_table_lookup (incoming->setting->chosen, specimen) : NULL;
}

const TwIncomingOutcome *
tw_incoming_outcome (const TwIncomingFile *incoming)
{
  return &incoming->outcome;
}

static void
drop_open_row (TwIncomingFile *incoming)
{
  if (incoming->has_open_row)
    g_ptr_array_set_size (incoming->tray->batch->rows, (int)incoming->tray->batch->rows->len - 1);
  incoming->has_open_row = FALSE;
}

static void
empty_tray (TwIncomingFile *incoming, Tray *tray)
{
  g_autoptr (TwBatch) batch = g_steal_pointer (&tray->batch);
  guint64 per_mille = (guint64)incoming->n_hashed * 1000 / MAX (incoming->outcome.size, 1);

  if (batch != NULL && batch->rows->len > 0 && !incoming->is_stopped)
    incoming->is_stopped =
        !incoming->deliver (incoming->part, g_steal_pointer (&batch),
                            incoming->input->weight * per_mille / 1000, incoming->deliver_data);
}

static void
empty_trays (TwIncomingFile *incoming)
{
  drop_open_row (incoming);
  TW_FOR_EACH (Tray, tray, incoming->trays)
    empty_tray (incoming, tray);
}

TwRecognition *
tw_incoming_begin (TwIncomingFile *incoming, const char *part_name)
{
  g_autofree char *name =
      g_strconcat (incoming->input->name, part_name != NULL ? "/" : NULL, part_name, NULL);
  TwIncomingPart *part = incoming->part;

  empty_trays (incoming);
  if (incoming->is_handed_over && part != NULL)
    {
      incoming->is_handed_over = FALSE;
      tw_recognition_clear (&part->recognition);
      return &part->recognition;
    }

  part = incoming->part = g_new0 (TwIncomingPart, 1);
  part->recognition.name = tw_printable (name);
  part->problems = tw_problems_new ();
  part->store_problems = tw_problems_new ();
  part->mentions = g_ptr_array_new ();
  g_ptr_array_add (incoming->outcome.parts, part);
  return &part->recognition;
}

void
tw_incoming_hand_over (TwIncomingFile *incoming, guint line)
{
  incoming->first_line = line;
  incoming->is_handed_over = TRUE;
}

static TwIncomingPart *
current_part (TwIncomingFile *incoming)
{
  if (incoming->part == NULL)
    tw_incoming_begin (incoming, NULL);
  return incoming->part;
}

static Tray *
tray_for (TwIncomingFile *incoming, const TwSheet *sheet)
{
  Tray *tray;

  TW_FOR_EACH (Tray, held, incoming->trays)
    if (held->sheet == sheet)
      return held;

  current_part (incoming);
  tray = tw_arena_new0 (incoming->arena, Tray, 1);
  tray->sheet = sheet;
  tray->code_columns[FALSE] = tw_sheet_party_column (sheet);
  tray->code_columns[TRUE] = tw_sheet_column (sheet, "mpid");
  g_ptr_array_add (incoming->trays, tray);
  return tray;
}

gpointer
tw_incoming_new_row (TwIncomingFile *incoming, const TwSheet *sheet, guint line)
{
  Tray *tray;

  drop_open_row (incoming);
  tray = incoming->tray = tray_for (incoming, sheet);
  if (tray->batch != NULL && tray->batch->rows->len >= BATCH_ROWS)
    empty_tray (incoming, tray);
  if (tray->batch == NULL)
    tray->batch = tw_batch_new (sheet, NULL);
  incoming->has_open_row = TRUE;
  return tw_batch_add (tray->batch, line);
}

TwArena *
tw_incoming_arena (TwIncomingFile *incoming)
{
  return incoming->has_open_row ? incoming->tray->batch->arena : incoming->arena;
}

TwArena *
tw_incoming_shared_arena (TwIncomingFile *incoming)
{
  return incoming->arena;
}

static void
notice_mention (TwIncomingFile *incoming, const TwRow *row, gboolean is_mpid)
{
  const TwColumn *column = incoming->tray->code_columns[is_mpid];
  const char *code = column != NULL ? TW_CELL (const char *, row, column) : NULL;
  const char **last = &incoming->tray->last_codes[is_mpid];
  TwMention *mention;

  if (code == NULL || (*last != NULL && g_str_equal (code, *last)))
    return;
  *last = g_hash_table_lookup (incoming->mentioned[is_mpid], code);
  if (*last != NULL)
    return;

  *last = tw_arena_text (incoming->arena, code, -1);
  g_hash_table_add (incoming->mentioned[is_mpid], (gpointer)*last);
  mention = tw_arena_new0 (incoming->arena, TwMention, 1);
  *mention = (TwMention){ *last, is_mpid, row->line };
  g_ptr_array_add (incoming->part->mentions, mention);
}

gboolean
tw_incoming_accept (TwIncomingFile *incoming, gpointer row)
{
  const TwCatalogue *catalogue = incoming->setting->catalogue;
  const TwRow *head = row;
  g_autoptr (GError) error = NULL;
  const char *doubt;

  g_return_val_if_fail (incoming->has_open_row && head->sheet == incoming->tray->sheet, FALSE);

  if (head->line < incoming->first_line)
    return TRUE;
  if (!tw_row_check (row, catalogue, &error))
    {
      tw_incoming_problem (incoming, TW_SEVERITY_ERROR, head->line, "%s", error->message);
      return FALSE;
    }
  doubt = head->sheet->doubt != NULL ? head->sheet->doubt (row, catalogue) : NULL;
  if (doubt != NULL)
    tw_incoming_problem (incoming, TW_SEVERITY_WARNING, head->line, "%s", doubt);
  notice_mention (incoming, row, FALSE);
  notice_mention (incoming, row, TRUE);
  incoming->has_open_row = FALSE;
  return TRUE;
}

/* A table with a column for each run is read once for each, and would say everything as often. */
static gboolean
is_repeat (const GPtrArray *problems)
{
  const TwProblem *last = problems->pdata[problems->len - 1];

  TW_FOR_EACH (const TwProblem, problem, problems)
    if (problem != last && problem->line == last->line && g_str_equal (problem->cause, last->cause))
      return TRUE;
  return FALSE;
}

void
tw_incoming_problem (TwIncomingFile *incoming, TwSeverity severity, guint line, const char *format, ...)
{
  TwIncomingPart *part = current_part (incoming);
  g_autofree char *message = NULL;
  va_list arguments;

  if (severity == TW_SEVERITY_ERROR && ++incoming->n_errors > MAX_ERRORS)
    return;
  if (severity != TW_SEVERITY_ERROR && part->problems->len >= MAX_REMARKS + incoming->n_errors)
    {
      part->n_unlisted++;
      return;
    }
  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  tw_problems_add (part->problems, severity, part->recognition.name, line, "%s", message);
  if (is_repeat (part->problems))
    g_ptr_array_remove_index (part->problems, part->problems->len - 1);
}

void
tw_incoming_pass_over (TwIncomingFile *incoming, const char *format, ...)
{
  TwIncomingPart *part = current_part (incoming);
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  tw_problems_add (part->problems, TW_SEVERITY_NOTE, part->recognition.name, 0, "%s", message);
  part->is_passed_over = TRUE;
}

void
tw_incoming_put_aside (TwIncomingFile *incoming)
{
  current_part (incoming)->is_passed_over = TRUE;
}

static gboolean
should_continue (const TwIncomingFile *incoming)
{
  return !incoming->is_stopped && incoming->n_errors < MAX_ERRORS
         && !g_cancellable_is_cancelled (incoming->setting->cancellable);
}

static void
hash_up_to (TwIncomingFile *incoming, gsize offset)
{
  const guint8 *data = g_bytes_get_data (incoming->input->content, NULL);

  while (incoming->n_hashed < offset && should_continue (incoming))
    {
      gsize size = MIN (offset - incoming->n_hashed, HASH_STEP);

      sha256_update (&incoming->hash, size, data + incoming->n_hashed);
      incoming->n_hashed += size;
      tw_input_release (incoming->input, incoming->n_hashed);
    }
}

gboolean
tw_incoming_continue (TwIncomingFile *incoming, gsize bytes_read)
{
  if (bytes_read >= incoming->n_hashed + HASH_STEP)
    hash_up_to (incoming, MIN (bytes_read, incoming->outcome.size));
  else if (bytes_read < incoming->n_hashed)
    tw_input_release (incoming->input, bytes_read);
  return should_continue (incoming);
}

const char *
tw_incoming_piece (TwIncomingFile *incoming, gsize offset, gsize *size)
{
  const char *piece;

  hash_up_to (incoming, offset);
  if (!should_continue (incoming))
    return NULL;
  piece = tw_input_read (incoming->input, offset, size);
  if (piece == NULL)
    tw_incoming_problem (incoming, TW_SEVERITY_ERROR, 0, _ ("it could not be read to its end"));
  else if (incoming->n_hashed < offset + *size)
    {
      sha256_update (&incoming->hash, offset + *size - incoming->n_hashed,
                     (const guint8 *)piece + (incoming->n_hashed - offset));
      incoming->n_hashed = offset + *size;
    }
  return piece;
}

/* A file that was given by itself was meant to be used. */
static void
refuse_if_unused (TwIncomingFile *incoming)
{
  TW_FOR_EACH (const TwIncomingPart, part, incoming->outcome.parts)
    if (!part->is_passed_over || part->problems->len == 0)
      return;
  TW_FOR_EACH (TwIncomingPart, part, incoming->outcome.parts)
    {
      TwProblem *reason = g_ptr_array_index (part->problems, part->problems->len - 1);

      reason->severity = TW_SEVERITY_ERROR;
      part->is_passed_over = FALSE;
    }
}

/* Whatever else seemed wrong with it may come of that. */
static void
refuse_as_changed (TwIncomingFile *incoming)
{
  TW_FOR_EACH (TwIncomingPart, part, incoming->outcome.parts)
    g_ptr_array_set_size (part->problems, 0);
  incoming->n_errors = 0;
  tw_incoming_problem (incoming, TW_SEVERITY_ERROR, 0, "%s", _ (tw_changed_while_read));
}

/* A flow goes by its number in the catalogue: "D0041". */
static gboolean
is_flow (const TwIncomingFile *incoming)
{
  const char *format = incoming->part->recognition.format;

  return format != NULL && g_ascii_isupper (format[0]) && g_ascii_isdigit (format[1]);
}

void
tw_incoming_read (TwIncomingFile *incoming, void (*read) (TwIncomingFile *incoming, GBytes *content))
{
  TwInput *input = incoming->input;

  if (input->content == NULL)
    {
      tw_incoming_problem (incoming, TW_SEVERITY_ERROR, 0, "%s", input->refusal);
      return;
    }

  incoming->outcome.size = g_bytes_get_size (input->content);
  read (incoming, input->content);
  empty_trays (incoming);
  if (incoming->part == NULL)
    tw_incoming_pass_over (incoming, _ ("it holds nothing to import"));
  if (input->is_named && !incoming->setting->options->guess)
    refuse_if_unused (incoming);

  if (incoming->trays->len > 0 && incoming->n_errors == 0)
    {
      hash_up_to (incoming, incoming->outcome.size);
      sha256_digest (&incoming->hash, TW_SHA256_SIZE, incoming->outcome.sha256);
      if (incoming->outcome.size <= TW_KEPT_SOURCE_SIZE || !is_flow (incoming))
        incoming->outcome.kept = tw_kept_content_new (input->content);
    }
  tw_input_close (input);
  if (input->has_changed)
    refuse_as_changed (incoming);
}
