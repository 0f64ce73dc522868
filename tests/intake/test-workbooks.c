#include "intake/tw-limits.h"
#include "intake/workbook/tw-workbook.h"
#include "reading.h"

#define BOOK_WITH_FORMAT(properties, code)                                                                   \
  "<workbook>" properties "<sheet name='One' r:id='r1'/></workbook>\f"                                       \
  "<s><numFmt numFmtId='164' formatCode='" code "'/><cellXfs><xf/><xf numFmtId='14'/>"                       \
  "<xf numFmtId='164'/></cellXfs></s>\f<sst/>\f"
#define BOOK(properties) BOOK_WITH_FORMAT (properties, "\"day\"\\s #,##0.0;[Red]0")
#define WORDS(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define RATES(rows) "<w><row>" WORDS ("effective") WORDS ("bank_rate") "</row><row>" rows "</row></w>"
#define DAY "<c s='1'><v>44838</v></c>"
#define FIVE_AS(code) BOOK_WITH_FORMAT ("", code) RATES (DAY "<c s='2'><v>5</v></c>")
#define ODS_ROW(attributes, cell_attributes)                                                                 \
  "<d><table name='x'><table-row " attributes "><table-cell " cell_attributes                                \
  "><p>x</p></table-cell></table-row></table></d>"

static void
check_taken (GBytes *taken, const char *rows, const char *said)
{
  g_autoptr (GBytes) content = taken;

  check_reading (tw_test_read (content, NULL, NULL), &(Example){ NULL, rows, said });
}

static char *
seed_text (const char *name)
{
  g_autoptr (GBytes) seed = load_seed (name);

  return g_strndup (g_bytes_get_data (seed, NULL), g_bytes_get_size (seed));
}

static void
test_xlsx (void)
{
  g_autofree char *parts = seed_text ("xlsx/statements.txt");

  check_taken (tw_test_xlsx (parts),
               "statements: epg,ALDER,2022-10-04,base_support,,0.1\n"
               "statements: epg,ALDER,2022-10-11,base_support,,0.0000001\n",
               "note in/Notes");
}

static void
test_xlsx_cells (void)
{
  /* 1904 starts 1,462 days after the count from 1900 does. */
  static const Example examples[] = {
    { BOOK ("") RATES (DAY "<c s='2'><v>1.2339999999999999</v></c>"), "bank-rate: 2022-10-04,1.234\n" },
    { BOOK ("<workbookPr date1904='1'/>") RATES ("<c s='1'><v>43376</v></c><c><v>2</v></c>"),
      "bank-rate: 2022-10-04,2\n" },
    { BOOK ("<workbookPr date1904='1'/>") RATES ("<c><v>43376</v></c><c><v>2</v></c>"),
      "bank-rate: 2022-10-04,2\n" },
    { BOOK ("") RATES (DAY "<c><f>1000.1-1000</f><v>0.10000000000002274</v></c>"),
      "bank-rate: 2022-10-04,0.1\n" },
    { BOOK ("") RATES (DAY "<c><v>7.8899999998975545</v></c>"), "bank-rate: 2022-10-04,7.89\n" },
    { BOOK ("") RATES (DAY "<c><v>0.99999999997671694</v></c>"), "bank-rate: 2022-10-04,1\n" },
    { BOOK ("") RATES (DAY "<c><v>1.1368683772161603E-13</v></c>"), "bank-rate: 2022-10-04,0\n" },
    { BOOK ("") RATES (DAY "<c><v>1.0000000123</v></c>"), "bank-rate: 2022-10-04,1.0000000123\n" },
    { BOOK ("") RATES (DAY "<c><v>0.33333333333333331</v></c>"),
      "bank-rate: 2022-10-04,0.333333333333333\n" },
    { BOOK ("") RATES (DAY "<c><f>1-1</f><v>0</v></c>"), "bank-rate: 2022-10-04,0\n" },
    { BOOK ("") RATES (DAY "<c><v>2</v></c></row><row>" WORDS ("13/10/2022") "<c><v>3</v></c>"),
      "bank-rate: 2022-10-04,2\nbank-rate: 2022-10-13,3\n", "swapped" },
    { BOOK ("<calcPr fullCalcOnLoad='1'/>") RATES (DAY "<c><f>1+1</f><v>0</v></c>"), NULL,
      "without a result" },
    { BOOK ("") RATES (DAY "<c><f>1+1</f><v/></c>"), NULL, "in/One:2: bank_rate" },
    { BOOK ("") RATES (DAY "<c t='e'><v>#REF!</v></c>"), NULL, "#REF!" },
    { BOOK ("") RATES (DAY DAY), NULL, "not a number" },
    { FIVE_AS ("[$£-809]#,##0.00"), "bank-rate: 2022-10-04,5\n" },
    { FIVE_AS ("#,##0.00\\ [$€-407]"), NULL, "is not in pounds" },
    { FIVE_AS ("[$EUR] 0"), NULL, "is not in pounds" },
    { BOOK ("") RATES ("<c s='1'><v>111400</v></c><c><v>2</v></c>"), NULL, "1970 and 2099" },
    { BOOK ("") RATES ("<c t='s'><v>0</v></c>"), NULL, "damaged" },
    { BOOK ("") "<w><row>", NULL, "damaged" },
    { BOOK ("") "<!DOCTYPE w [<!ENTITY a 'b'>]><w>&a;</w>", NULL, "damaged" },
    { BOOK ("") "<w><row>" WORDS ("Notes") "</row></w>", NULL, "match no sheet" },
    { BOOK ("") RATES ("<c r='XFD2'><v>1</v></c>"), NULL,
      "limit of 1,024 columns, at cell XFD2 of the sheet \"One\"" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    check_taken (tw_test_xlsx (examples[i].text), examples[i].rows, examples[i].said);
}

#define HEADINGS WORDS ("date") WORDS ("scheme") WORDS ("party")
#define PAYER DAY WORDS ("epg") WORDS ("ALDER")
#define AMOUNT(number) "<c s='2'><v>" number "</v></c>"
#define SHOWN(code, heading, number)                                                                         \
  BOOK_WITH_FORMAT ("", code)                                                                                \
  "<w><row>" HEADINGS WORDS (heading) "</row><row>" PAYER AMOUNT (number) "</row></w>"
#define PAID(amount) "payments: 2022-10-04,epg,ALDER," amount "\n"

static void
test_units_in_formats (void)
{
  static const Example examples[] = {
    { SHOWN ("\"£\"#,##0.0\"k\"", "amount", "-120.5"), PAID ("-120500"), "was read as" },
    { SHOWN ("0.0\\m;(0.0\\m)", "amount", "-1.5"), PAID ("-1500000"), "was read as" },
    { SHOWN ("0\"p\"", "amount", "150"), PAID ("1.50"), "was read as" },
    { SHOWN ("\"£\"#,##0.0\"k\"", "amount (£k)", "120.5"), PAID ("120500"), "was read as" },
    { SHOWN ("#,##0,\"k\"", "amount", "120500.25"), PAID ("120500.25"), "was read as" },
    { SHOWN ("#,##0,", "amount (£000)", "120500"), PAID ("120500"), "was read as" },
    { SHOWN ("_-\"£\"* #,##0.00_-;\\-\"£\"* #,##0.00_-;_-\"£\"* \"-\"??_-;_-@_-", "amount", "-5.5"),
      PAID ("-5.5") },
    { SHOWN ("[$GBP]\\ 0.00", "amount", "5"), PAID ("5") },
    { SHOWN ("0.00\" Dr\"", "amount", "5"), NULL, "\"5 Dr\" does not say" },
    { SHOWN ("0.00\" Dr\";0.00\" Cr\"", "amount", "-5"), NULL, "\"5 Cr\" does not say" },
    { SHOWN ("0\" MWh\"", "amount", "5"), NULL, "wrong unit" },
    { SHOWN ("[$$-409]#,##0.00", "amount", "5"), NULL, "not in pounds" },
    { SHOWN ("\\$0.00", "amount", "5"), NULL, "not in pounds" },
    { SHOWN ("0.00\" CHF\"", "amount", "-5"), NULL, "not in pounds" },
    { SHOWN ("[$R-1C09] 0", "amount", "5"), NULL, "\"5 R\"" },
    { SHOWN ("0.00", "amount", "-99.996"), PAID ("-100.00"), "fraction of a penny" },
    { SHOWN ("0.00", "amount", "1234.5599999999999"), PAID ("1234.56") },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      g_test_message ("%s", examples[i].text);
      check_taken (tw_test_xlsx (examples[i].text), examples[i].rows, examples[i].said);
    }
}

static void
test_hidden_and_merged (void)
{
#define TABLE(rows) BOOK ("") "<w><row>" HEADINGS WORDS ("amount") "</row>" rows "</w>"
  check_taken (tw_test_xlsx (TABLE ("<row>" PAYER AMOUNT ("100") "</row><row hidden='1'>" PAYER AMOUNT (
                   "5000") "</row>"
                           "<row>" WORDS ("Total") "<c r='D4'><v>100</v></c></row>")),
               NULL, "leaves out hidden rows, which add up to 5,000");
  check_taken (tw_test_xlsx (TABLE ("<row>" PAYER WORDS ("£1,200.50") "</row><row>" PAYER
                                                                      "</row><mergeCell ref='D2:D3'/>")),
               NULL, "One:3: amount is empty");
}

/* The same rows as Excel writes them, among others that only the parser can read, across many chunks. */
static void
test_quick_rows (void)
{
  g_autoptr (GString) parts =
      g_string_new (BOOK ("") "<w><row>" HEADINGS WORDS ("amount") WORDS ("reference") "</row>");
  g_autoptr (GString) rows = g_string_new (NULL);

  for (guint n = 2; n < 2000; n++)
    {
      g_string_append_printf (
          parts,
          "%s<row r=\"%u\" spans=\"1:5\"><c r=\"A%u\" s=\"1\"><v>44838</v></c>"
          "<c r=\"B%u\" t=\"inlineStr\"><is><t>epg</t></is></c>"
          "<c r=\"C%u\" t=\"inlineStr\"><is><t>ALDER</t></is></c><c r=\"D%u\"><v>-%u.5599999999999</v></c>"
          "<c r=\"E%u\" t=\"inlineStr\"><is><t>%s</t></is></c></row>%s",
          n % 90 == 0 ? "<!-- </row>" : "", n, n, n, n, n, 1000 + n, n, n % 7 == 0 ? "a&amp;b" : "c",
          n % 90 == 0 ? " -->" : "");
      if (n % 90 != 0)
        g_string_append_printf (rows, "payments: 2022-10-04,epg,ALDER,-%u.56,%s\n", 1000 + n,
                                n % 7 == 0 ? "a&b" : "c");
    }
  check_taken (tw_test_xlsx (g_string_append (parts, "</w>")->str), rows->str, NULL);
}

static void
test_parts_by_relationship (void)
{
  check_taken (
      tw_test_zip (
          FALSE,
          (const char *const[]){
              "[Content_Types].xml",
              "<Types><Override ContentType='application/x.spreadsheetml.sheet.main+xml'/></Types>",
              "_rels/.rels", "<r><Relationship Id='a' Type='x/officeDocument' Target='/book/two.xml'/></r>",
              "book/_rels/two.xml.rels",
              "<r><Relationship Id='a' Type='x/worksheet' Target='../my%20sheet.xml'/></r>", "book/two.xml",
              "<workbook><sheet name='Module1' r:id=''/><sheet name='One' r:id='a'/></workbook>",
              "my sheet.xml", RATES ("<c><v>44838</v></c><c><v>2</v></c>"), NULL }),
      "bank-rate: 2022-10-04,2\n", NULL);
}

#define ODS_WORDS(text) "<table-cell><p>" text "</p></table-cell>"
#define ODS_PAYMENT(number)                                                                                  \
  "<table-row>" ODS_WORDS ("date") ODS_WORDS ("scheme") ODS_WORDS ("party")                                  \
      ODS_WORDS ("amount") "</table-row><table-row>" ODS_WORDS ("2022-10-04") ODS_WORDS ("epg")              \
          ODS_WORDS ("ALDER") "<table-cell office:value-type='float' office:value='" number                  \
                              "'/></table-row></table>"
#define ODS_SHOWN(style)                                                                                     \
  "<d><number-style name='N'>" style "</number-style><style name='c' data-style-name='N'/><table name='x'>"  \
  "<table-column number-columns-repeated='3'/><table-column default-cell-style-name='c'/>" ODS_PAYMENT (     \
      "1.5") "</d>"

static void
test_ods_formats_and_links (void)
{
  check_taken (tw_test_ods (ODS_SHOWN ("<text>£</text><number/><text>k</text>")), PAID ("1500"),
               "was read as");
  check_taken (tw_test_ods (ODS_SHOWN ("<currency-symbol>£</currency-symbol><number/>")), PAID ("1.5"), NULL);
  check_taken (tw_test_ods (ODS_SHOWN ("<currency-symbol>$</currency-symbol><number/>")), NULL,
               "not in pounds");
  check_taken (tw_test_ods ("<d><table name=\"'file:///a.xlsx'#Draft\"><table-source/>" ODS_PAYMENT (
                   "999999") "<table name='x'>" ODS_PAYMENT ("100") "</d>"),
               PAID ("100"), NULL);
}

static void
test_markup (void)
{
#define XML_CELL(type, text) "<Cell><Data ss:Type='" type "'>" text "</Data></Cell>"
#define PAGE(title, end)                                                                                     \
  "<html><style>td{}</style><h1>" title                                                                      \
  "</h1><table><tr><th>date<th>scheme<th>party<th>amount<!-- <td>x -->"                                      \
  "<tr><td>4 Oct 2022<td rowspan=2>epg<td><b>ALDER</b><td>&pound;1,200.50<tr><td>4&nbsp;Oct "                \
  "2022<td>ALDER<td>&#163;7" end
  static const Example examples[] = {
    { PAGE ("Payments", "</table>"), PAID ("1200.50") PAID ("7") },
    { PAGE ("In \xa3'000", "</table>"), PAID ("1200500") PAID ("7000"), "was read as" },
    { PAGE ("Payments", ""), NULL, "stops before its end" },
    { "<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'>"
      "<Style ss:ID='k'><NumberFormat ss:Format='0\"k\"'/></Style><Worksheet ss:Name='S'><Row>" XML_CELL (
          "String", "date") XML_CELL ("String", "scheme")
          XML_CELL ("String", "party") "<Cell ss:Index='5'><Data>amount</Data></Cell></Row><Row>" XML_CELL (
              "DateTime", "2022-10-04T00:00:00.000")
              XML_CELL (
                  "String",
                  "epg") "<Cell ss:MergeAcross='1'><Data>ALDER</Data><Comment><Data>x</Data></Comment></Cell>"
                         "<Cell ss:StyleID='k'><Data "
                         "ss:Type='Number'>1.5</Data></Cell></Row></Worksheet></Workbook>",
      PAID ("1500"), "was read as" },
    { "MIME-Version: 1.0\nX-Document-Type: Workbook\n", NULL, "a web archive" },
    { "!Type:Bank\nD04/10/2022\nT-5\n^\n", NULL, "as CSV or OFX" },
    { "%PDF-1.7\n", NULL, "this is a PDF" },
  };

  check_examples (examples, NULL);
  check_taken (tw_test_zip (FALSE, (const char *const[]){ "Index/Document.iwa", "", NULL }), NULL,
               "Apple Numbers");
}

static void
test_ofx (void)
{
  g_autoptr (GBytes) content = load_seed ("markup/bank.ofx");
  g_autoptr (TwWorkbook) workbook = tw_workbook_read (content, NULL);
  g_autoptr (TwCursor) cursor = tw_cursor_new (&((TwWorksheet *)workbook->sheets->pdata[0])->grid);
  g_autoptr (GString) table = g_string_new (NULL);

  for (const TwRecord *record = tw_cursor_next (cursor); record != NULL; record = tw_cursor_next (cursor))
    for (guint i = 0; i < record->n_fields; i++)
      g_string_append_printf (table, "%s%c", tw_field_excerpt (record->fields[i]).text,
                              i + 1 < record->n_fields ? '|' : '\n');
  g_assert_cmpstr (table->str, ==,
                   "Date|Type|Description|Amount|Currency\n"
                   "2023-06-12|DEBIT|LCCC 2023-05-30|-1200.50|GBP\n"
                   "2023-06-14|CREDIT|A & B Limited|7.25|EUR\n");
  check_taken (g_bytes_new_from_bytes (content, 0, g_bytes_get_size (content) - 60), NULL,
               "stops before its end");
}

static void
test_ods (void)
{
  g_autofree char *content = seed_text ("ods/rates.txt");

  check_taken (tw_test_ods (content),
               "bank-rate: 2023-08-03,5.25\nbank-rate: 2023-08-03,5.25\nbank-rate: 2023-08-03,5.25\n",
               "in/Rates:7: \"TRUE\" is under no heading");
  check_taken (
      tw_test_ods ("<d><table name='x'><table-row><table-cell><p>effective</p></table-cell>"
                   "<table-cell><p>bank_rate</p></table-cell></table-row><table-row>"
                   "<table-cell><p>2022-10-04</p></table-cell>"
                   "<table-cell office:value-type='currency' office:currency='EUR' office:value='5'/>"
                   "</table-row></table></d>"),
      NULL, "is not in pounds");
}

/* The samples hold each kind of cell record, a formula of 0.1 + 0.2, a merged party, and text that changes
 * width where its record is continued. The second is small enough to be kept in short sectors. */
static void
test_xls (void)
{
  static const char rows[] = "volumes: ALDER,,2022-10-01,II,,0.1,1200\n"
                             "volumes: ALDER,,2022-10-02,II,,100,12.34\n"
                             "volumes: ALDER,,2022-10-03,SF,,0.3\n"
                             "notices: 2023-04-05,ALDER,ubv,2023-03,2.4,,,From Ŵyn 😀\n";

  check_seed ("xls/1900.xls", rows, "may be in MWh");
  check_seed ("xls/1904.xls", rows, "may be in MWh");
  check_seed ("xls/uncalculated.xls", NULL, "without a result");
}

static void
test_cut_short (void)
{
  g_autoptr (GBytes) xls = load_seed ("xls/1900.xls");
  g_autoptr (GBytes) xlsx = tw_test_xlsx (BOOK ("") RATES (DAY DAY));

  for (gsize size = 64; size < g_bytes_get_size (xls); size += 97)
    check_taken (g_bytes_new_from_bytes (xls, 0, size), NULL, "damaged");
  for (gsize size = 64; size < g_bytes_get_size (xlsx) - 22; size += 97)
    check_taken (g_bytes_new_from_bytes (xlsx, 0, size), NULL, "damaged");
}

static void
test_other_zips (void)
{
  g_autoptr (GBytes) archive =
      tw_test_zip (FALSE, (const char *const[]){ "notes.txt", "xl/workbook.xml", NULL });

  g_assert_false (tw_is_workbook (archive));
  check_taken (tw_test_zip (FALSE, (const char *const[]){ "xl/workbook.bin", "", NULL }), NULL,
               "Save it as xlsx");
}

static void
check_repeated_xml (const char *piece, gsize n_times)
{
  g_autoptr (GString) xml = g_string_new ("<d>");

  for (gsize i = 0; i < n_times; i++)
    g_string_append (xml, piece);
  check_taken (
      tw_test_zip (TRUE, (const char *const[]){ "mimetype", "application/vnd.oasis.opendocument.spreadsheet",
                                                "content.xml", xml->str, NULL }),
      NULL, "past the limit of");
}

static void
test_limits (void)
{
  check_taken (tw_test_ods (ODS_ROW ("number-rows-repeated='99999999999'", "")), NULL, "past the limit of");
  check_taken (tw_test_ods (ODS_ROW ("", "number-columns-repeated='99999999999'")), NULL,
               "past the limit of");
  check_taken (tw_test_ods (ODS_ROW ("number-rows-repeated='100000'", "number-columns-repeated='1000'")),
               NULL, "past the limit of");
  check_repeated_xml ("<a>", TW_MAX_NESTING + 1);
  check_repeated_xml ("<table/>", TW_MAX_WORKBOOK_SHEETS + 1);
  check_repeated_xml ("<a/>", TW_MEBIBYTE);
}

static void
check_published (const char *name, guint sheet, guint line, guint column, const char *expected)
{
  g_autofree char *relative = g_build_filename ("workbooks", name, NULL);
  g_autofree char *path = tw_test_public_path (relative);
  g_autoptr (GBytes) content = path != NULL ? load (path) : NULL;
  g_autoptr (TwWorkbook) workbook = content != NULL ? tw_workbook_read (content, NULL) : NULL;
  g_autoptr (TwCursor) cursor = NULL;
  const TwRecord *record;

  if (path == NULL)
    return;
  g_assert_nonnull (workbook);
  cursor = tw_cursor_new (&((TwWorksheet *)workbook->sheets->pdata[sheet])->grid);
  while ((record = tw_cursor_next (cursor))->line < line)
    continue;
  g_assert_cmpstr (tw_field_excerpt (tw_record_field (record, column)).text, ==, expected);
}

static void
test_published (void)
{
  static const char *const dated[] = { "date.ods",      "date.xls",       "date.xlsx",
                                       "date_1904.xls", "date_1904.xlsx", "date_iso.xlsx" };

  for (gsize i = 0; i < G_N_ELEMENTS (dated); i++)
    check_published (dated[i], 0, 1, 0, "2021-01-01");
  check_published ("date.xls", 0, 1, 1, "15");
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/workbooks/xlsx", test_xlsx);
  g_test_add_func ("/workbooks/xlsx-cells", test_xlsx_cells);
  g_test_add_func ("/workbooks/units-in-formats", test_units_in_formats);
  g_test_add_func ("/workbooks/hidden-and-merged", test_hidden_and_merged);
  g_test_add_func ("/workbooks/quick-rows", test_quick_rows);
  g_test_add_func ("/workbooks/parts-by-relationship", test_parts_by_relationship);
  g_test_add_func ("/workbooks/ods-formats-and-links", test_ods_formats_and_links);
  g_test_add_func ("/workbooks/markup", test_markup);
  g_test_add_func ("/workbooks/ofx", test_ofx);
  g_test_add_func ("/workbooks/ods", test_ods);
  g_test_add_func ("/workbooks/xls", test_xls);
  g_test_add_func ("/workbooks/cut-short", test_cut_short);
  g_test_add_func ("/workbooks/other-zips", test_other_zips);
  g_test_add_func ("/workbooks/limits", test_limits);
  g_test_add_func ("/workbooks/published", test_published);
  return g_test_run ();
}
