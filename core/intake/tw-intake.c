#include "intake/import/tw-intake-private.h"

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

struct TwIntake
{
  const TwIntakeSetting *setting;
  TwInput *input;
  TwDeliverFunc deliver;
  gpointer deliver_data;

  TwArena *arena;
  TwIntakeOutcome outcome;
  TwIntakePart *part;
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

static void
clear_recognition (TwRecognition *recognition)
{
  g_clear_pointer (&recognition->format, g_free);
  g_clear_pointer (&recognition->encoding, g_free);
  g_clear_pointer (&recognition->date_order, g_free);
  g_clear_pointer (&recognition->headings, g_strfreev);
}

static void
part_free (gpointer data)
{
  TwIntakePart *part = data;

  clear_recognition (&part->recognition);
  g_free (part->recognition.name);
  g_ptr_array_unref (part->problems);
  g_ptr_array_unref (part->store_problems);
  g_ptr_array_unref (part->mentions);
  g_free (part);
}

TwIntake *
tw_intake_new (const TwIntakeSetting *setting, TwInput *input, TwDeliverFunc deliver, gpointer data)
{
  TwIntake *intake = g_new0 (TwIntake, 1);

  intake->setting = setting;
  intake->input = input;
  intake->deliver = deliver;
  intake->deliver_data = data;
  intake->arena = tw_arena_new ();
  intake->outcome.parts = g_ptr_array_new_with_free_func (part_free);
  intake->trays = tw_arena_array (intake->arena);
  for (guint i = 0; i < G_N_ELEMENTS (intake->mentioned); i++)
    intake->mentioned[i] = tw_arena_adopt (intake->arena, g_hash_table_new (g_str_hash, g_str_equal),
                                           (GDestroyNotify)g_hash_table_unref);
  sha256_init (&intake->hash);
  return intake;
}

void
tw_intake_free (TwIntake *intake)
{
  g_ptr_array_unref (intake->outcome.parts);
  tw_kept_content_clear (&intake->outcome.kept);
  tw_input_free (intake->input);
  tw_arena_free (intake->arena);
  g_free (intake);
}

const char *
tw_intake_name (const TwIntake *intake)
{
  return intake->input->name;
}

const TwCatalogue *
tw_intake_catalogue (const TwIntake *intake)
{
  return intake->setting->catalogue;
}

const TwReadOptions *
tw_intake_options (const TwIntake *intake)
{
  return intake->setting->options;
}

const GPtrArray *
tw_intake_held (const TwIntake *intake, const TwSheet *sheet)
{
  static const GPtrArray none = { NULL, 0 };
  const GPtrArray *rows = g_hash_table_lookup (intake->setting->held, sheet);

  return rows != NULL ? rows : &none;
}

const TwIntakeOutcome *
tw_intake_outcome (const TwIntake *intake)
{
  return &intake->outcome;
}

static void
drop_open_row (TwIntake *intake)
{
  if (intake->has_open_row)
    g_ptr_array_set_size (intake->tray->batch->rows, (int)intake->tray->batch->rows->len - 1);
  intake->has_open_row = FALSE;
}

static void
empty_tray (TwIntake *intake, Tray *tray)
{
  g_autoptr (TwBatch) batch = g_steal_pointer (&tray->batch);
  guint64 per_mille = (guint64)intake->n_hashed * 1000 / MAX (intake->outcome.size, 1);

  if (batch != NULL && batch->rows->len > 0 && !intake->is_stopped)
    intake->is_stopped = !intake->deliver (intake->part, g_steal_pointer (&batch),
                                           intake->input->weight * per_mille / 1000, intake->deliver_data);
}

static void
empty_trays (TwIntake *intake)
{
  drop_open_row (intake);
  TW_FOR_EACH (Tray, tray, intake->trays)
    empty_tray (intake, tray);
}

TwRecognition *
tw_intake_begin (TwIntake *intake, const char *part_name)
{
  g_autofree char *name = g_strconcat (intake->input->name, part_name != NULL ? "/" : NULL, part_name, NULL);
  TwIntakePart *part = intake->part;

  empty_trays (intake);
  if (intake->is_handed_over && part != NULL)
    {
      intake->is_handed_over = FALSE;
      clear_recognition (&part->recognition);
      return &part->recognition;
    }

  part = intake->part = g_new0 (TwIntakePart, 1);
  part->recognition.name = tw_printable (name);
  part->problems = tw_problems_new ();
  part->store_problems = tw_problems_new ();
  part->mentions = g_ptr_array_new ();
  g_ptr_array_add (intake->outcome.parts, part);
  return &part->recognition;
}

void
tw_intake_hand_over (TwIntake *intake, guint line)
{
  intake->first_line = line;
  intake->is_handed_over = TRUE;
}

static TwIntakePart *
current_part (TwIntake *intake)
{
  if (intake->part == NULL)
    tw_intake_begin (intake, NULL);
  return intake->part;
}

static Tray *
tray_for (TwIntake *intake, const TwSheet *sheet)
{
  Tray *tray;

  TW_FOR_EACH (Tray, held, intake->trays)
    if (held->sheet == sheet)
      return held;

  current_part (intake);
  tray = tw_arena_new0 (intake->arena, Tray, 1);
  tray->sheet = sheet;
  tray->code_columns[FALSE] = tw_sheet_party_column (sheet);
  tray->code_columns[TRUE] = tw_sheet_column (sheet, "mpid");
  g_ptr_array_add (intake->trays, tray);
  return tray;
}

gpointer
tw_intake_new_row (TwIntake *intake, const TwSheet *sheet, guint line)
{
  Tray *tray;

  drop_open_row (intake);
  tray = intake->tray = tray_for (intake, sheet);
  if (tray->batch != NULL && tray->batch->rows->len >= BATCH_ROWS)
    empty_tray (intake, tray);
  if (tray->batch == NULL)
    tray->batch = tw_batch_new (sheet, NULL);
  intake->has_open_row = TRUE;
  return tw_batch_add (tray->batch, line);
}

TwArena *
tw_intake_arena (TwIntake *intake)
{
  return intake->has_open_row ? intake->tray->batch->arena : intake->arena;
}

TwArena *
tw_intake_shared_arena (TwIntake *intake)
{
  return intake->arena;
}

static void
notice_mention (TwIntake *intake, const TwRow *row, gboolean is_mpid)
{
  const TwColumn *column = intake->tray->code_columns[is_mpid];
  const char *code = column != NULL ? TW_CELL (const char *, row, column) : NULL;
  const char **last = &intake->tray->last_codes[is_mpid];
  TwMention *mention;

  if (code == NULL || (*last != NULL && g_str_equal (code, *last)))
    return;
  *last = g_hash_table_lookup (intake->mentioned[is_mpid], code);
  if (*last != NULL)
    return;

  *last = tw_arena_text (intake->arena, code, -1);
  g_hash_table_add (intake->mentioned[is_mpid], (gpointer)*last);
  mention = tw_arena_new0 (intake->arena, TwMention, 1);
  *mention = (TwMention){ *last, is_mpid, row->line };
  g_ptr_array_add (intake->part->mentions, mention);
}

gboolean
tw_intake_accept (TwIntake *intake, gpointer row)
{
  const TwCatalogue *catalogue = intake->setting->catalogue;
  const TwRow *head = row;
  g_autoptr (GError) error = NULL;
  const char *doubt;

  g_return_val_if_fail (intake->has_open_row && head->sheet == intake->tray->sheet, FALSE);

  if (head->line < intake->first_line)
    return TRUE;
  if (!tw_row_check (row, catalogue, &error))
    {
      tw_intake_problem (intake, TW_SEVERITY_ERROR, head->line, "%s", error->message);
      return FALSE;
    }
  doubt = head->sheet->doubt != NULL ? head->sheet->doubt (row, catalogue) : NULL;
  if (doubt != NULL)
    tw_intake_problem (intake, TW_SEVERITY_WARNING, head->line, "%s", doubt);
  notice_mention (intake, row, FALSE);
  notice_mention (intake, row, TRUE);
  intake->has_open_row = FALSE;
  return TRUE;
}

void
tw_intake_problem (TwIntake *intake, TwSeverity severity, guint line, const char *format, ...)
{
  TwIntakePart *part = current_part (intake);
  g_autofree char *message = NULL;
  va_list arguments;

  if (severity == TW_SEVERITY_ERROR && ++intake->n_errors > MAX_ERRORS)
    return;
  if (severity != TW_SEVERITY_ERROR && part->problems->len >= MAX_REMARKS + intake->n_errors)
    {
      part->n_unlisted++;
      return;
    }
  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  tw_problems_add (part->problems, severity, part->recognition.name, line, "%s", message);
}

void
tw_intake_pass_over (TwIntake *intake, const char *format, ...)
{
  TwIntakePart *part = current_part (intake);
  g_autofree char *message = NULL;
  va_list arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  tw_problems_add (part->problems, TW_SEVERITY_NOTE, part->recognition.name, 0, "%s", message);
  part->is_passed_over = TRUE;
}

static gboolean
should_continue (const TwIntake *intake)
{
  return !intake->is_stopped && intake->n_errors < MAX_ERRORS
         && !g_cancellable_is_cancelled (intake->setting->cancellable);
}

static void
hash_up_to (TwIntake *intake, gsize offset)
{
  const guint8 *data = g_bytes_get_data (intake->input->content, NULL);

  while (intake->n_hashed < offset && should_continue (intake))
    {
      gsize size = MIN (offset - intake->n_hashed, HASH_STEP);

      sha256_update (&intake->hash, size, data + intake->n_hashed);
      intake->n_hashed += size;
      tw_input_release (intake->input, intake->n_hashed);
    }
}

gboolean
tw_intake_continue (TwIntake *intake, gsize bytes_read)
{
  if (bytes_read >= intake->n_hashed + HASH_STEP)
    hash_up_to (intake, MIN (bytes_read, intake->outcome.size));
  else if (bytes_read < intake->n_hashed)
    tw_input_release (intake->input, bytes_read);
  return should_continue (intake);
}

const char *
tw_intake_piece (TwIntake *intake, gsize offset, gsize *size)
{
  const char *piece;

  hash_up_to (intake, offset);
  if (!should_continue (intake))
    return NULL;
  piece = tw_input_read (intake->input, offset, size);
  if (piece == NULL)
    tw_intake_problem (intake, TW_SEVERITY_ERROR, 0, _ ("it could not be read to its end"));
  else if (intake->n_hashed < offset + *size)
    {
      sha256_update (&intake->hash, offset + *size - intake->n_hashed,
                     (const guint8 *)piece + (intake->n_hashed - offset));
      intake->n_hashed = offset + *size;
    }
  return piece;
}

/* A file that was given by itself was meant to be used. */
static void
refuse_if_unused (TwIntake *intake)
{
  TW_FOR_EACH (const TwIntakePart, part, intake->outcome.parts)
    if (!part->is_passed_over)
      return;
  TW_FOR_EACH (TwIntakePart, part, intake->outcome.parts)
    {
      TwProblem *reason = g_ptr_array_index (part->problems, part->problems->len - 1);

      reason->severity = TW_SEVERITY_ERROR;
      part->is_passed_over = FALSE;
    }
}

void
tw_intake_read (TwIntake *intake, void (*read) (TwIntake *intake, GBytes *content))
{
  TwInput *input = intake->input;

  if (input->content == NULL)
    {
      tw_intake_problem (intake, TW_SEVERITY_ERROR, 0, "%s", input->refusal);
      return;
    }

  intake->outcome.size = g_bytes_get_size (input->content);
  read (intake, input->content);
  empty_trays (intake);
  if (intake->part == NULL)
    tw_intake_pass_over (intake, _ ("it holds nothing to import"));
  if (input->is_named)
    refuse_if_unused (intake);

  if (intake->trays->len > 0 && intake->n_errors == 0)
    {
      hash_up_to (intake, intake->outcome.size);
      sha256_digest (&intake->hash, TW_SHA256_SIZE, intake->outcome.sha256);
      if (intake->outcome.size <= TW_KEPT_SOURCE_SIZE)
        intake->outcome.kept = tw_kept_content_new (input->content);
    }
  tw_input_close (input);
}
