/* Envelopes, layouts and the three flows that ship. */

#include "intake/importing.h"
#include "store/tw-history.h"

#define POOL_HEADER "ZHD|D0041001|B|AGG0|X|ALD1|20221028063000\n"
#define MATRIX_START "ZPD|20221025|II|D|1|_A\nSUP|ALD1\n"
#define MATRIX_LINE "SPM|1|DNO1|A11|0393|00001|2|0|5|12.500|8694.813|2898|0.000|0\n"
#define MATRIX_ROW "ALD1,2022-10-25,II,_A,AGG0,1,1,393,1,DNO1,A11,8694.813,12.5\n"
#define LAYOUT_HEADINGS "flow,column,sheet,record,level,field,every,type,otherwise\n"

#define USER_FILE(flag, trailer)                                                                             \
  "ZHV|0000000007|D0041001|B|AGG0|X|ALD1|20221028063000||||" flag "|\r\n"                                    \
  "ZPD|20221025|II|D|1|_A|\r\nSUP|ALD1|\r\n"                                                                 \
  "SPM|1|DNO1|A11|0393|00001|2|0|5|12.500|8694.813|2898|0.000|0|\r\n" trailer

static void
assert_reads_as (const char *flow, const char *sheet, const char *rows)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) result = import_text (ledger, "flow.txt", flow, TW_IMPORT_COMMIT);
  g_autofree char *held = NULL;

  assert_accepted (result);
  held = held_rows (ledger, sheet);
  g_assert_cmpstr (held, ==, rows);
}

static void
assert_refused (const char *flow, const char *message)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) result = import_text (ledger, "flow.txt", flow, TW_IMPORT_COMMIT);

  assert_problem (result, TW_SEVERITY_ERROR, message);
}

static void
assert_refused_once_sealed (const char *records, const char *message)
{
  g_autofree char *flow = sealed (records);

  assert_refused (flow, message);
}

static void
test_pool_file (void)
{
  g_autofree char *flow = sealed (POOL_HEADER MATRIX_START "XYZ|an unknown record\n" MATRIX_LINE);

  assert_reads_as (flow, "matrix", "5," MATRIX_ROW);
}

static void
test_pool_file_with_a_file_id (void)
{
  g_autofree char *flow =
      sealed ("ZHD|0000000007|D0041001|B|AGG0|X|ALD1|20221028063000||||OPER|\n" MATRIX_START MATRIX_LINE);

  assert_reads_as (flow, "matrix", "4," MATRIX_ROW);
}

static void
test_user_file (void)
{
  assert_reads_as ("\xef\xbb\xbf" USER_FILE ("OPER", "ZPT|0000000007|3||1|20221028063001|"), "matrix",
                   "4," MATRIX_ROW);
}

static void
test_utf16 (void)
{
  g_autofree char *flow = sealed (POOL_HEADER MATRIX_START MATRIX_LINE);
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImport) import = tw_import_new (ledger);
  gsize size = 0;
  char *wide = g_convert (flow, -1, "UTF-16", "UTF-8", NULL, &size, NULL);
  g_autoptr (GBytes) content = g_bytes_new_take (wide, size);
  g_autoptr (TwImportResult) result = NULL;

  tw_import_add_bytes (import, "flow.txt", content);
  result = run_import (import, TW_IMPORT_PREVIEW);
  assert_accepted (result);
  g_assert_cmpuint (result->tally.added, ==, 1);
}

static void
test_bad_envelopes (void)
{
  g_autofree char *sound = sealed (POOL_HEADER MATRIX_START MATRIX_LINE);
  g_autofree char *twice = g_strconcat (sound, sound, NULL);

  assert_refused (USER_FILE ("OPER", "ZPT|0000000007|5||1|20221028063001|"),
                  "flow.txt:5: the trailer's record count");
  assert_refused (USER_FILE ("OPER", "ZPT|0000000007|3|1|1|20221028063001|"), "checksum");
  assert_refused (USER_FILE ("OPER", "ZPT|0000000008|3||1|20221028063001|"), "file id");
  assert_refused (USER_FILE ("TR01", "ZPT|0000000007|3||1|20221028063001|"),
                  "flow.txt:1: this is a test file");
  assert_refused (USER_FILE ("OPER", ""), "without its ZPT trailer");
  assert_refused (POOL_HEADER MATRIX_START MATRIX_LINE "ZPT|5|\n", "checksum");
  assert_refused (sound + strlen (POOL_HEADER), "no header");
  assert_refused (twice, "flow.txt:6: there is more after");
}

static void
assert_every_byte_counts (const char *flow)
{
  g_autoptr (TwLedger) ledger = open_ledger ();

  for (gsize i = 0; flow[i] != '\0'; i++)
    {
      g_autofree char *changed = g_strdup (flow);
      g_autoptr (TwImportResult) result = NULL;

      changed[i] ^= 1;
      result = import_text (ledger, "flow.txt", changed, TW_IMPORT_PREVIEW);
      g_assert_true (result->is_refused);
    }
}

static void
test_any_changed_byte (void)
{
  g_autofree char *flow = sealed (POOL_HEADER MATRIX_START MATRIX_LINE);

  assert_every_byte_counts (flow);
}

static void
test_wrong_layout (void)
{
  assert_refused_once_sealed (POOL_HEADER MATRIX_START "SPM|1|DNO1|A11|0393|00001|2|0|5|12.5|86.8|28|0.0\n",
                              "flow.txt:4: the SPM record has the wrong number of fields");
  assert_refused_once_sealed (POOL_HEADER MATRIX_START "SPM|1|DNO1|A11|0393|00001|2|0|12.5|5|86.8|28|0.0|0\n",
                              "field 8 of SPM is \"12.5\"");
  assert_refused_once_sealed (POOL_HEADER MATRIX_START "SPM|0393|DNO1|A11|1|00001|2|0|5|12.5|86.8|28|0.0|0\n",
                              "profile_class \"393\"");
  assert_refused_once_sealed (POOL_HEADER MATRIX_START "SPM|1|DNO1|A11|0393|00001|2|0|5||86.8|28|0.0|0\n",
                              "total_aa_mwh is empty");
  assert_refused_once_sealed (POOL_HEADER "ZPD|20221025|II|D|1|_I\n", "gsp_group");
  assert_refused_once_sealed (POOL_HEADER "ZPD|20221025|II|D|1|_A\n" MATRIX_LINE, "no SUP record above it");
}

static void
test_supplier_with_no_lines (void)
{
  g_autofree char *flow = sealed (POOL_HEADER MATRIX_START);

  assert_reads_as (flow, "matrix", "3,ALD1,2022-10-25,II,_A,AGG0,1,1,0,0,,,0,0\n");
}

/* Period p has the coefficient p millionths. */
static char *
profile_flow (const char *day, int n_periods)
{
  g_autoptr (GString) records = g_string_new (NULL);

  g_string_printf (records,
                   "ZHD|D0018001|G|CAPG|X|ALD1|20221027063000\nZPD|%s||B|1|\nGSP|_C|12.5|12.1|180500|5\n"
                   "PCL|2\nSSC|0151\nVMR|00043\nPPC",
                   day);
  for (int period = 1; period <= n_periods; period++)
    g_string_append_printf (records, "|0.0000%02d|T", period);
  return sealed (g_string_append_c (records, '\n')->str);
}

static void
test_profile_flow (void)
{
  g_autofree char *long_day = profile_flow ("20221030", 50);
  g_autofree char *too_few = profile_flow ("20221030", 48);
  g_autofree char *too_many = profile_flow ("20230326", 48);

  assert_refused (too_few, "flow.txt:7: 30 Oct 2022 needs a value for each of its 50 periods");
  assert_refused (too_many, "46 periods");
  assert_reads_as (long_day, "coefficients", "7,2022-10-30,_C,2,151,43,0.001275\n"); /* 50 × 51 ÷ 2 */
}

static void
test_meter_report (void)
{
  g_autofree char *flow = sealed ("ZHD|P0142001|X|ALD1|Z|POOL|20110804141806\nSUB|H|X|ALD1|20110731|M\n"
                                  "SP4|_A||||\nSP4|_B|1100012345678|31|12|38.7\n");

  assert_reads_as (flow, "sp04-reports",
                   "3,ALD1,2011-07-31,_A,,,,\n4,ALD1,2011-07-31,_B,1100012345678,31,12,38.7\n");
}

static void
test_published_meter_report (gconstpointer name)
{
  g_autofree char *path = tw_test_public_path (name);
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) result = NULL;
  g_autofree char *flow = NULL;

  if (path == NULL)
    return;
  g_assert_true (g_file_get_contents (path, &flow, NULL, NULL));
  result = import_text (ledger, "flow.txt", flow, TW_IMPORT_PREVIEW);
  assert_accepted (result);
  g_assert_cmpuint (result->tally.added, ==, 14);
  assert_every_byte_counts (flow);
}

static void
test_unused_flow (void)
{
  g_autofree char *flow = sealed ("ZHD|D0010002|D|UDMS|X|ALD1|20160302153151\n026|9900000000001|V\n");
  g_autofree char *path = tw_test_file ("in/readings.uff", flow);
  g_autofree char *parties = tw_test_file ("in/parties.csv", PARTIES);
  g_autofree char *folder = g_path_get_dirname (parties);
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) alone = import_path (ledger, path);
  g_autoptr (TwImportResult) among_others = import_path (ledger, folder);

  assert_problem (alone, TW_SEVERITY_ERROR, "readings.uff: there is no layout for D0010");
  assert_problem (among_others, TW_SEVERITY_NOTE, "readings.uff: there is no layout for D0010");
  g_assert_cmpuint (among_others->entry, ==, 1);
}

static void
test_corrected_layout (void)
{
  g_autofree char *flow = sealed (POOL_HEADER MATRIX_START MATRIX_LINE);
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImportResult) half = import_text (
      ledger, "layouts.csv", LAYOUT_HEADINGS "D0041,total_eac_mwh,matrix,SPM,3,9,,,\n", TW_IMPORT_COMMIT);
  g_autoptr (TwImportResult) whole = import_text (
      ledger, "layouts.csv",
      LAYOUT_HEADINGS "D0041,total_eac_mwh,matrix,SPM,3,9,,,0\nD0041,total_aa_mwh,matrix,SPM,3,10,,,0\n",
      TW_IMPORT_COMMIT);

  assert_problem (half, TW_SEVERITY_ERROR, "are field 9 of SPM");
  assert_accepted (whole);
  assert_reads_as (flow, "matrix", "4,ALD1,2022-10-25,II,_A,AGG0,1,1,393,1,DNO1,A11,12.5,8694.813\n");
}

/* The flow is made up, and comes before the layout that explains it. */
static void
test_new_layout (void)
{
  g_autofree char *flow =
      sealed ("ZHD|D0296001|G|CAPG|X|ALD1|20221028063000\nDAY|20221025|SF|_P\nVOL|42|1.25\n");
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autoptr (TwImport) import = tw_import_new (ledger);
  g_autoptr (TwImportResult) result = NULL;
  g_autofree char *held = NULL;

  add_text (import, "a.txt", flow);
  add_text (import, "b.csv",
            LAYOUT_HEADINGS
            "D0296,mpid,half-hourly,ZHD,0,5,,,\nD0296,settlement_date,half-hourly,DAY,1,1,,,\n"
            "D0296,run,half-hourly,DAY,1,2,,,\nD0296,gsp_group,half-hourly,DAY,1,3,,,\n"
            "D0296,ccc,half-hourly,VOL,2,1,,,\nD0296,mwh,half-hourly,VOL,2,2,,,\n"
            "D0296,bm_unit,half-hourly,,,,,,BASE\n");
  result = run_import (import, TW_IMPORT_COMMIT);
  assert_accepted (result);
  held = held_rows (ledger, "half-hourly");
  g_assert_cmpstr (held, ==, "3,ALD1,2022-10-25,SF,_P,BASE,42,,1.25\n");
}

static void
test_bad_layouts (void)
{
  assert_refused (LAYOUT_HEADINGS "D0296,mpid,half-hourly,SUP,1,1,,,\n", "no field fills settlement_date");
  assert_refused (LAYOUT_HEADINGS "D0296,mpid,half-hourly,SUP,2,1,,,\n", "no record is at level 1");
  assert_refused (LAYOUT_HEADINGS "D0296,mpid,halves,SUP,1,1,,,\n", "no sheet called");
  assert_refused (LAYOUT_HEADINGS "D0041,total_eac,matrix,SPM,3,10,,,\n", "no column \"total_eac\"");
  assert_refused (LAYOUT_HEADINGS "D0041,ssc,matrix,SPM,3,0,,,\n", "field must be a whole number");
  assert_refused (LAYOUT_HEADINGS "D0041,ssc,matrix,SSC,3,1,,,\n", "are at level 3");
  assert_refused (LAYOUT_HEADINGS "D0041,total_aa_mwh,matrix,SPM,3,9,2,,\n", "cannot repeat");
}

/* A D0018 table over both clock changes, with an odd cell in row @odd_row. Some rows are all nines. */
static char *
profile_table (char separator, int n_rows, int odd_row, const char *odd_cell)
{
  static const char *const days[] = { "2022-10-29", "2022-10-30", "2023-03-26" };
  g_autoptr (GRand) random = g_rand_new_with_seed (18);
  GString *text =
      g_string_new ("PROFILE_CLASS_ID,GSP_GROUP_ID,STD_SETTLEMENT_CONFIG_ID,TIME_PATTERN_REGIME_ID,"
                    "SETTLEMENT_DATE");

  for (int period = 1; period <= 50; period++)
    g_string_append_printf (text, ",PPC_%d", period);
  for (int row = 0; row < n_rows; row++)
    {
      const char *day = days[row % 3];
      int n_periods = tw_date_settlement_periods (tw_test_date (day));

      g_string_append_printf (text, "\r\n%d,_P,%04d,00001,%s", 1 + row % 8, row, day);
      for (int period = 1; period <= 50; period++)
        {
          int digits = g_rand_int_range (random, 0, 1000000000);

          if (period > n_periods)
            g_string_append_c (text, ',');
          else if (row == odd_row && period == n_periods - row % 2)
            g_string_append_printf (text, ",%s", odd_cell);
          else
            g_string_append_printf (text, ",0.0099%09d", row % 5 == 0 ? 999999999 : digits);
        }
    }
  return g_strdelimit (g_string_free (text, FALSE), ",", separator);
}

/* Semicolons keep the tuned reader out, so the general one is the judge. The file is large enough to be read
 * in pieces. */
static void
test_tuned_reader (gconstpointer odd_cell)
{
  g_autoptr (TwLedger) ledger = open_ledger ();
  g_autofree char *general = profile_table (';', 1500, 1031, odd_cell);
  g_autofree char *tuned = profile_table (',', 1500, 1031, odd_cell);
  g_autofree char *path = tw_test_file ("tuned.csv", tuned);
  g_autofree char *sha256 = g_compute_checksum_for_string (G_CHECKSUM_SHA256, tuned, -1);
  g_autoptr (TwImportResult) first = import_path (ledger, path);
  g_autoptr (GPtrArray) history = tw_ledger_history (ledger, NULL);
  g_autoptr (TwImportResult) second = import_text (ledger, "general.csv", general, TW_IMPORT_COMMIT);

  assert_accepted (first);
  assert_accepted (second);
  g_assert_cmpuint (first->files->len, ==, 1);
  g_assert_cmpuint (first->tally.added, ==, 1500);
  g_assert_cmpuint (first->tally.repeated, ==, 0);
  g_assert_cmpuint (second->tally.repeated, ==, 1500);
  TW_FOR_EACH (const TwEntrySource, source, ((TwEntry *)history->pdata[0])->sources)
    g_assert_cmpstr (source->sha256, ==, sha256);
}

static void
test_tuned_reader_refuses (void)
{
  const char *const cells[] = { "0.00000000000:0", "0.00000000000/0", "0/0000000000000", "0.000000000000x",
                                "" };

  for (gsize i = 0; i < G_N_ELEMENTS (cells); i++)
    for (int row = 30; row <= 31; row++)
      {
        g_autofree char *table = profile_table (',', 40, row, cells[i]);

        assert_refused (table, row == 30 ? "flow.txt:32:" : "flow.txt:33:");
      }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/flows/envelope/pool", test_pool_file);
  g_test_add_func ("/flows/envelope/pool-with-file-id", test_pool_file_with_a_file_id);
  g_test_add_func ("/flows/envelope/user", test_user_file);
  g_test_add_func ("/flows/envelope/utf-16", test_utf16);
  g_test_add_func ("/flows/envelope/refused", test_bad_envelopes);
  g_test_add_func ("/flows/envelope/any-changed-byte", test_any_changed_byte);
  g_test_add_func ("/flows/d0041/wrong-layout", test_wrong_layout);
  g_test_add_func ("/flows/d0041/no-lines", test_supplier_with_no_lines);
  g_test_add_func ("/flows/d0018/flow", test_profile_flow);
  g_test_add_data_func ("/flows/d0018/tuned/plain", "0.0000000000001", test_tuned_reader);
  g_test_add_data_func ("/flows/d0018/tuned/short", "0", test_tuned_reader);
  g_test_add_data_func ("/flows/d0018/tuned/exponent", "3.124089180E-05", test_tuned_reader);
  g_test_add_func ("/flows/d0018/tuned/refused", test_tuned_reader_refuses);
  g_test_add_func ("/flows/p0142/made", test_meter_report);
  g_test_add_data_func ("/flows/p0142/first", "elexon/P0142_SP04_EBES_20110804141806.txt",
                        test_published_meter_report);
  g_test_add_data_func ("/flows/p0142/second", "elexon/P0142_SP04_VOLT_20110803162013.txt",
                        test_published_meter_report);
  g_test_add_func ("/flows/unused", test_unused_flow);
  g_test_add_func ("/flows/layout/corrected", test_corrected_layout);
  g_test_add_func ("/flows/layout/new", test_new_layout);
  g_test_add_func ("/flows/layout/refused", test_bad_layouts);
  return g_test_run ();
}
