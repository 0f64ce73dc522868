#include "fuzz/tw-fuzz-targets.h"

#include "intake/files/tw-archive.h"
#include "intake/workbook/tw-workbook.h"
#include "schemes/tw-schemes.h"
#include "store/tw-block.h"
#include "support/tw-test-files.h"

static const char mappings[] = "mapping,sheet,column,rule,heading,text,value\n"
                               "bank,payments,date,,Posted,,\n"
                               "bank,payments,party,,,,ALDER\n"
                               "bank,payments,amount,paid_in,In,,\n"
                               "bank,payments,amount,paid_out,Out,,\n"
                               "bank,payments,scheme,keep,Details,LCCC,cfd\n"
                               "bank,payments,scheme,keep,Details,EPG,epg\n"
                               "signs,payments,amount,,Sum,,\n"
                               "signs,payments,amount,positive,,CR,\n"
                               "signs,payments,amount,negative,Side,DR,\n";

char *
tw_fuzz_text (GBytes *input)
{
  return g_bytes_get_size (input) > 0 ? g_strndup (g_bytes_get_data (input, NULL), g_bytes_get_size (input))
                                      : g_strdup ("");
}

static void
read_file (GBytes *input)
{
  tw_test_reading_free (tw_test_read (input, NULL, NULL));
}

/* The input's length picks the options. */
static void
read_text (GBytes *input)
{
  static const TwReadOptions options[] = {
    { NULL },
    { NULL, TW_DATE_ORDER_MONTH_FIRST, ',' },
    { NULL },
    { "ISO-8859-15", TW_DATE_ORDER_DAY_FIRST, '.', "signs" },
  };

  tw_test_reading_free (
      tw_test_read (input, &options[g_bytes_get_size (input) % G_N_ELEMENTS (options)], mappings));
}

/* A zip's checksums would keep changes from the XML, so the input is the XML. */
static void
read_xlsx (GBytes *input)
{
  g_autofree char *text = tw_fuzz_text (input);
  g_autoptr (GBytes) workbook = tw_test_xlsx (text);

  read_file (workbook);
}

static void
read_ods (GBytes *input)
{
  g_autofree char *text = tw_fuzz_text (input);
  g_autoptr (GBytes) workbook = tw_test_ods (text);

  read_file (workbook);
}

static void
read_archive (GBytes *input)
{
  g_autoptr (TwInput) whole = tw_input_new ("in", input);
  TwArchive *archive;
  TwInput *member;

  if (tw_is_workbook (input) || !tw_is_archive (whole))
    {
      read_file (input);
      return;
    }

  archive = tw_archive_new (g_steal_pointer (&whole));
  while ((member = tw_archive_next (archive)) != NULL)
    {
      g_assert_true ((member->content == NULL) != (member->refusal == NULL));
      tw_input_free (member);
    }
  tw_archive_free (archive);
}

static gboolean
check_block_row (TwRow *row, gpointer data)
{
  return tw_row_check (row, tw_catalogue (), NULL);
}

/* Three lines: a sheet's name, a layout and its rows. */
static void
read_block (GBytes *input)
{
  g_autofree char *text = tw_fuzz_text (input);
  g_auto (GStrv) lines = g_strsplit (g_strchomp (text), "\n", 3);
  TwRow origin = { g_strv_length (lines) == 3 ? tw_catalogue_sheet (tw_catalogue (), lines[0]) : NULL };

  if (origin.sheet != NULL)
    {
      g_autoptr (TwArena) arena = tw_arena_new ();

      tw_block_decode (&origin, lines[1], lines[2], arena, check_block_row, NULL);
    }
}

/* Mappings or layouts, a form feed, and a file to read under them. */
static void
read_under_rules (GBytes *input)
{
  g_autofree char *text = tw_fuzz_text (input);
  g_auto (GStrv) halves = g_strsplit (text, "\f", 2);

  if (g_strv_length (halves) == 2)
    tw_test_reading_free (tw_test_read_text (halves[1], NULL, halves[0]));
}

const TwFuzzTarget tw_fuzz_targets[] = {
  { "text", read_text },          { "public", read_file },
  { "xlsx", read_xlsx },          { "ods", read_ods },
  { "xls", read_file },           { "markup", read_file },
  { "flow", read_file },          { "archive", read_archive },
  { "block", read_block },        { "mapping", read_under_rules },
  { "layout", read_under_rules }, { "wording", tw_fuzz_wording },
  { "typed", tw_fuzz_typed },     { NULL },
};
