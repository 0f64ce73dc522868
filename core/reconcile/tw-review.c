#include "reconcile/tw-review.h"

#include "reconcile/tw-cause.h"

char *
tw_statement_fingerprint (const TwStatement *statement)
{
  g_autoptr (GString) text = g_string_new (NULL);

  TW_FOR_EACH (const TwComparison, comparison, statement->whole)
    {
      const TwValue *stated = &comparison->stated->value;
      g_autofree char *address = tw_address_text (&comparison->address);

      if (comparison->verdict != TW_VERDICT_NOT_INVOICED)
        g_string_append_printf (text, "%s\t%s%s\t%s\n", address, tw_date_iso (stated->date).text,
                                tw_unit_plain_text (TW_UNIT_NONE, stated->number).text,
                                tw_figure_plain_text (comparison->computed).text);
    }

  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, -1);
}

/* By date, and within a day in the order in which they were recorded. */
static int
compare_said (TwDate a_date, const TwRow *a, TwDate b_date, const TwRow *b)
{
  if (a_date != b_date)
    return a_date - b_date;

  return a->source->id != b->source->id ? (a->source->id > b->source->id ? 1 : -1)
                                        : (int)a->line - (int)b->line;
}

static int
compare_annotations (gconstpointer a, gconstpointer b)
{
  const TwAnnotation *left = *(const TwAnnotation *const *)a;
  const TwAnnotation *right = *(const TwAnnotation *const *)b;

  return compare_said (left->date, &left->row, right->date, &right->row);
}

static gboolean
has_lapsed (const TwAnnotation *annotation, const TwComparison *comparison)
{
  return g_strcmp0 (annotation->mark, "accepted") == 0 && comparison->verdict == TW_VERDICT_DIFFERS
         && !tw_decimal_is_none (annotation->difference)
         && !tw_decimal_equal (annotation->difference, comparison->difference);
}

static void
apply_mark (TwComparison *comparison, const TwAnnotation *annotation)
{
  gboolean is_lapsed = has_lapsed (annotation, comparison);

  comparison->mark = is_lapsed || g_str_equal (annotation->mark, "open") ? NULL : annotation->mark;
  if (comparison->evidence == NULL)
    return;
  comparison->evidence->is_affirmed = !g_str_equal (annotation->mark, "accepted");
  comparison->evidence->has_reason = FALSE;
  comparison->evidence->lapsed = is_lapsed ? annotation : NULL;
}

static void
apply_note (TwComparison *comparison, const char *note)
{
  comparison->note = note;
  if (comparison->evidence != NULL)
    comparison->evidence->has_reason = note[strspn (note, " \t")] != '\0';
}

static void
apply_annotation (const TwStatement *statement, const TwAnnotation *annotation)
{
  TW_FOR_EACH (TwComparison, comparison, statement->whole)
    if (g_str_equal (comparison->address.item->name, annotation->item)
        && g_strcmp0 (comparison->address.part, annotation->part) == 0)
      {
        if (annotation->mark != NULL)
          apply_mark (comparison, annotation);
        if (annotation->note != NULL)
          apply_note (comparison, annotation->note);
      }
}

static void
add_annotations (TwReconciliation *reconciliation, TwFacts *facts, TwDate as_of)
{
  g_autoptr (GPtrArray) annotations = g_ptr_array_new ();

  g_ptr_array_extend (annotations, (GPtrArray *)tw_facts_rows (facts, &tw_annotations_sheet), NULL, NULL);
  g_ptr_array_sort (annotations, compare_annotations);

  TW_FOR_EACH (const TwAnnotation, annotation, annotations)
    {
      const TwStatement *statement = tw_reconciliation_statement (reconciliation, annotation->scheme,
                                                                  annotation->party, annotation->period);

      if (statement != NULL && annotation->date <= as_of)
        apply_annotation (statement, annotation);
    }
}

static void
add_sign_offs (TwReconciliation *reconciliation, TwFacts *facts, TwDate as_of)
{
  TW_FOR_EACH (const TwSignOff, sign_off, tw_facts_rows (facts, &tw_sign_offs_sheet))
    {
      TwStatement *statement = (TwStatement *)tw_reconciliation_statement (reconciliation, sign_off->scheme,
                                                                           sign_off->party, sign_off->period);

      if (statement == NULL || sign_off->date > as_of
          || (statement->sign_off != NULL
              && compare_said (sign_off->date, &sign_off->row, statement->sign_off->date,
                               &statement->sign_off->row)
                     < 0))
        continue;

      g_autofree char *now = tw_statement_fingerprint (statement);

      statement->sign_off = sign_off;
      statement->sign_off_outdated = g_ascii_strcasecmp (now, sign_off->fingerprint) != 0;
    }
}

void
tw_reconciliation_add_reviews (TwReconciliation *reconciliation)
{
  TwBook *book = reconciliation->book;

  add_annotations (reconciliation, tw_book_facts (book), tw_book_as_of (book));
  add_sign_offs (reconciliation, tw_book_facts (book), tw_book_as_of (book));
}

/* An empty field is no text at all. */
static const char *
keep (TwBatch *batch, const char *text)
{
  return text != NULL && *text != '\0' ? tw_arena_text (batch->arena, text, -1) : NULL;
}

TwBatch *
tw_annotation_batch (const TwAddress *address, TwDecimal difference, TwDate date, const char *mark,
                     const char *note, const char *author)
{
  TwBatch *batch = tw_batch_new (&tw_annotations_sheet, NULL);
  TwAnnotation *annotation = tw_batch_add (batch, 1);

  *annotation = (TwAnnotation){ annotation->row,
                                date,
                                address->scheme->name,
                                keep (batch, address->party),
                                address->period,
                                address->item->name,
                                keep (batch, address->part),
                                keep (batch, mark),
                                keep (batch, note),
                                keep (batch, author),
                                difference };

  return batch;
}

TwBatch *
tw_sign_off_batch (const TwStatement *statement, TwDate date, const char *signed_by, const char *note)
{
  TwBatch *batch = tw_batch_new (&tw_sign_offs_sheet, NULL);
  TwSignOff *sign_off = tw_batch_add (batch, 1);
  g_autofree char *now = tw_statement_fingerprint (statement);

  *sign_off = (TwSignOff){ sign_off->row,           date,
                           statement->scheme->name, keep (batch, statement->party),
                           statement->period,       keep (batch, signed_by),
                           keep (batch, now),       keep (batch, note) };

  return batch;
}
