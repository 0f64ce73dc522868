/* The targets for what users write themselves. */
#include "duty/tw-cash-private.h"
#include "fuzz/tw-fuzz-targets.h"
#include "intake/cell/tw-cell-reader.h"
#include "report/document/tw-wording-template.h"
#include "schemes/charges/tw-charges-vocabulary.h"
#include "schemes/tw-schemes.h"
#include "support/tw-test.h"

static void
fill_wording (const TwTemplate *template)
{
  static const TwDocumentKind kind = { .name = "letter", .title = "Letter", .about = TW_ABOUT_NOTHING };
  static const TwDocumentRequest request = { .kind = &kind };
  static const char *const assurances[] = { "complied", NULL };
  static TwBook *book;
  g_autoptr (GPtrArray) figures = g_ptr_array_new ();
  g_autoptr (TwDocumentFields) form = NULL;
  g_autoptr (GArray) blocks = NULL;

  if (book == NULL)
    book = tw_test_book (tw_test_facts ("parties", "party,name\nALDER,Alder\n", NULL), "2023-01-31");
  form = tw_fields_new (book, &request, NULL);
  tw_fields_set (form, "name", "{name} <b>");
  form->qualification = "breaches";
  form->assurances = assurances;
  tw_template_assures (template, form);
  tw_template_respects (template, form);

  blocks = tw_template_fill (template, form, figures);
  for (guint i = 0; i < blocks->len; i++)
    g_assert_true (g_utf8_validate (g_array_index (blocks, TwBlock, i).text, -1, NULL));
}

void
tw_fuzz_wording (GBytes *input)
{
  g_autofree char *text = tw_fuzz_text (input);
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autoptr (GError) error = NULL;
  g_autoptr (TwTemplate) template = tw_template_parse ("in", valid, &error);

  g_assert_true ((template == NULL) != (error == NULL));
  if (template == NULL)
    return;
  g_assert_true (tw_template_check_names (template, template, NULL));
  fill_wording (template);
}

static void
type_address (const char *text, TwArena *arena)
{
  g_autofree char *written = NULL;
  TwAddress address;
  TwAddress again;

  if (!tw_address_parse (&address, text, tw_catalogue (), arena, NULL))
    return;
  written = tw_address_text (&address);
  g_assert_true (tw_address_parse (&again, written, tw_catalogue (), arena, NULL));
  g_assert_true (tw_address_equal (&address, &again));
}

static void
type_payment_reference (const char *text, TwArena *arena)
{
  g_autoptr (GPtrArray) debts = g_ptr_array_new ();
  TwOwed owed = { .debt.terms = { .name = "support_payment",
                                  .title = "Support Payment",
                                  .invoice = "SC-1904",
                                  .period = tw_month (tw_date (2023, 1, 1)) } };
  TwDebtIndex *index;

  g_ptr_array_add (debts, &owed);
  index = tw_debt_index_new (debts);
  g_ptr_array_unref (
      tw_debt_index_named (index, tw_transfer_hold (arena, &(TwTransfer){ .reference = text })));
  tw_debt_index_free (index);
}

/* A sheet's name, and then a line for each of its columns. */
static void
type_row (GStrv lines, TwArena *arena)
{
  const TwSheet *sheet = tw_catalogue_sheet (tw_catalogue (), lines[0]);
  TwRow *row;

  if (sheet == NULL || g_strv_length (lines) <= sheet->n_columns)
    return;
  row = tw_arena_alloc (arena, sheet->row_size);
  row->sheet = sheet;
  for (guint i = 0; i < sheet->n_columns; i++)
    if (!tw_cell_read_typed (row, &sheet->columns[i], lines[i + 1], tw_catalogue (), arena, NULL))
      return;
  tw_row_check (row, tw_catalogue (), NULL);
}

/* What is typed as an argument or into a form. */
void
tw_fuzz_typed (GBytes *input)
{
  g_autoptr (TwArena) arena = tw_arena_new ();
  g_autofree char *text = tw_fuzz_text (input);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  type_address (text, arena);
  type_payment_reference (text, arena);
  tw_charges_target_parse (&(TwChargesTarget){ 0 }, text);
  type_row (lines, arena);
}
