/* Text files as people save them. */
#include "intake/table/tw-grid.h"
#include "intake/tw-limits.h"
#include "reading.h"
#include "store/tw-json.h"

#define PARTY "parties: ALDER,Café £ Ltd\n"
#define HEAD "date,scheme,party,amount\n"
#define SEMI "date;scheme;party;amount\n"
#define ONE "2023-01-02,epg,ALDER,10.50\n"
#define TWO "2023-01-03,epg,ALDER,20.25\n"
#define PAID(date, amount) "payments: " date ",epg,ALDER," amount "\n"
#define BOTH PAID ("2023-01-02", "10.50") PAID ("2023-01-03", "20.25")
#define VOLUMES "party,settlement_date,run,nhh_kwh,hh_kwh\n"

static void
test_text (void)
{
  static const Example examples[] = {
    { "\ufeffparty,name\r\nALDER,Café £ Ltd\r\n", PARTY },
    { "\ufeff\"party\",\"name\"\rALDER, \"Café £ Ltd\" ", PARTY },
    { "party;name\nALDER;Café £ Ltd\n\x1a", PARTY },
    { "party\tname\nALDER\tCafé £ Ltd\n", PARTY },
    { "party|name\nALDER|Café £ Ltd\n", PARTY },
    { "sep=^\nparty^name\nALDER^Café £ Ltd\n", PARTY },
    { "party,name\nALDER,Caf\xe9 \xa3 Ltd\n", PARTY, "Windows-1252" },
    { "party,name\nALDER,Cafe\u0301\u00a0£ Ltd\n", PARTY },
    { "party,name\nALDER,Caf\xe9 £ Ltd\n", PARTY, "Windows-1252" },
    { "party,name\nALDER,Caf\x82 \x9c Ltd\n", PARTY, NULL, { "CP850" } },
    { "party,name\nALDER,Café £ Ltd\nB,\x93x\x94\n", PARTY "parties: B,“x”\n", "Windows-1252" },
    { "party,name\nALDER,\"a, \"\"b\"\"\r\nc\"\nB,5\" pipe\n",
      "parties: ALDER,a, \"b\"\nc\nparties: B,5\" pipe\n" },
    { "party,name\nALDER,\"a\nb\"\nB,\n", NULL, "in:4: name is empty" },
    { "party,name\nALDER,\"a\nB,b\n", NULL, "in:2: a quotation mark is opened" },
    { "party,name\nALDER,\"a\"b\n", NULL, "in:2: text follows" },
    { "party,name\nALDER,Caf\xe9\n", NULL, "in:2: the text is not valid UTF-8", { "UTF-8" } },
    { "party,name\n", NULL, "not a known encoding", { "Klingon" } },
    { "", NULL, "empty" },
  };

  check_examples (examples, NULL);
}

static void
test_wide_encodings (void)
{
  static const char *const encodings[] = { "UTF-16LE", "UTF-16BE", "UTF-32LE" };
  static const char text[] = "\ufeffparty\tname\r\nALDER\tCafé £ Ltd\r\n";

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (encodings) - 1; i++)
    {
      gsize size;
      char *bytes =
          g_convert (text + i % 2 * strlen ("\ufeff"), -1, encodings[i / 2], "UTF-8", NULL, &size, NULL);
      g_autoptr (GBytes) whole = g_bytes_new_take (bytes, size);
      g_autoptr (GBytes) cut = g_bytes_new_from_bytes (whole, 0, size - 1);

      check_reading (tw_test_read (whole, NULL, NULL), &(Example){ NULL, PARTY });
      check_reading (tw_test_read (cut, NULL, NULL), &(Example){ NULL, NULL, "not valid UTF" });
    }
}

static void
test_not_text (void)
{
  static const char sheet[] = "party,name\nALDER,Alder\nBIRCH,\0\0\0";
  static const char document[] = "%!PS\nstream\n\0\x01";
  g_autoptr (GBytes) damaged = g_bytes_new_static (sheet, sizeof sheet - 1);
  g_autoptr (GBytes) other = g_bytes_new_static (document, sizeof document - 1);

  check_reading (tw_test_read (damaged, NULL, NULL), &(Example){ .said = "in:3: the text is not valid" });
  check_reading (tw_test_read (other, NULL, NULL), &(Example){ .said = "not a sheet" });
}

static void
test_headings (void)
{
  static const Example examples[] = {
    { "Payments, 2023\nParty:,ALDER\n\n" HEAD ONE ",,,\n\n" TWO, BOTH },
    { ",Amount (£), PARTY* ,,Scheme,Date\n,10.50,alder,,EPG,2023-01-02\n", PAID ("2023-01-02", "10.50") },
    { "_id,date,scheme,party,amount,Checked by\n1,2023-01-02,epg,ALDER,1,Sam\n", PAID ("2023-01-02", "1"),
      "left out: _id, Checked by" },
    { "J1001,J1002,J1003,J1004\n" HEAD ONE "J1001,J1002,J1003,J1004\n" HEAD TWO, BOTH },
    { HEAD "dd/mm/yyyy,,,£\n" ONE TWO, BOTH, "second row of headings" },
    { "Party,Settlement,Run,NHH,HH\n,Date,,kWh,kWh\nALDER,2022-10-01,II,5000,6\n",
      "volumes: ALDER,,2022-10-01,II,,5000,6\n" },
    { HEAD ONE "\ufeff" HEAD TWO, BOTH },
    { HEAD ONE "amount,party,scheme,date\n20.25,ALDER,epg,2023-01-03\n", BOTH },
    { "party,name\nALDER,Café £ Ltd\nname,party\nB,C\n", PARTY "parties: C,B\n" },
    { HEAD ONE TWO "End of report\n", BOTH, "warning in:4: a line of text" },
    { "date,scheme,party,amount,Amount\n", NULL, "two columns both stand for amount" },
    { "party,settlement_date,run,run_date,nhh_volume\n", NULL,
      "looks like volumes, but has no column for: nhh_kwh" },
    { VOLUMES ",,,MWh,MWh\n", NULL, "two different units" },
    { "When,What\n2023-01-02,Holiday\n2023-01-03,Rent\n", NULL, "match no sheet" },
  };
  g_autoptr (TwTestReading) unknown =
      tw_test_read_text ("My bank\nWhen;What;How much\n2023-01-02;Rent;1,50\n", NULL, NULL);

  check_examples (examples, NULL);
  g_assert_cmpstr (unknown->formats->str, ==, "[When|What|How much]\n");
}

static void
test_units_in_headings (void)
{
#define RATES "quarter,payment_class,support_rate"
#define THOUSANDS PAID ("2023-01-02", "10500")
#define DAY "ALDER,2022-10-01,II,5000"
#define READ "volumes: ALDER,,2022-10-01,II,,5000\n"
  static const Example examples[] = {
    { RATES " (p/kWh),standing_charge_rate (p/day)\n2023-Q1,all,31.84,4\n", "rates: 2023-Q1,all,31.84,4\n" },
    { RATES " (£)\n2023-Q1,all,31.84\n", NULL,
      "in:1: support_rate \"support_rate (£)\" is in the wrong unit" },
    { RATES " (£/MWh),standing_charge_rate (£/day)\n2023-Q1,all,318.4,0.04\n", "rates: 2023-Q1,all,31.84,4\n",
      "was read as 31.84p/kWh" },
    { "date,scheme,party,amount (%)\n" ONE, NULL, "wrong unit" },
    { "party,period,Base Support Amount (%)\nALDER,2022-10-04,5\n", NULL, "wrong unit" },
    { "party,settlement_date,run,nhh_kwh,HH (GWh)\n" DAY ",1\n",
      "volumes: ALDER,,2022-10-01,II,,5000,1000000\n", "was read as 1,000,000 kWh" },
    { "party,settlement_date,run,nhh_mwh\nALDER,2022-10-01,II,5\n", READ, "because of \"nhh_mwh\"" },
    { "party,settlement_date,run,nhh_mwh,nhh_kwh\nALDER,2022-10-01,II,7,5000\n", READ, "left out: nhh_mwh" },
    { "party,settlement_date,run,nhh_mwh\nALDER,2022-10-01,II,5000 kWh\n", READ },
    { "date,scheme,party,Amount £'000\n" ONE, THOUSANDS, "was read as £10,500.00" },
    { "date,scheme,party,Amount (£k)\n2023-01-02,epg,ALDER,£10.5k\n", THOUSANDS, "was read as" },
    { "date,scheme,party,Amount (£k)\n2023-01-02,epg,ALDER,£10.5\n", THOUSANDS, "was read as" },
    { "date,scheme,party,Amount (£m)\n2023-01-02,epg,ALDER,10.5k\n", NULL, "wrong unit" },
    { "date,scheme,party,Amount in pence\n2023-01-02,epg,ALDER,1050\n", PAID ("2023-01-02", "10.50"),
      "was read as" },
    { "date,scheme,party,amount (€)\n" ONE, NULL, "not in pounds" },
    { "date,scheme,party,amount kGBP\n" ONE, THOUSANDS, "was read as" },
    { HEAD "2023-01-02,epg,ALDER,-99.99999999999999\n", PAID ("2023-01-02", "-100.00") },
    { "date,scheme,party,amount ¥\n" ONE, NULL, "not in pounds" },
    { "date,scheme,party,AmountUSD\n" ONE, NULL, "not in pounds" },
    { "Currency:,CHF\n" HEAD ONE, NULL, "not in pounds" },
    { "Euro Energy Ltd, P & M\n" HEAD ONE TWO, BOTH },
    { "Rates in pence; volumes in MWh\n" HEAD ONE TWO, BOTH },
    { "In thousands\ndate,scheme,party,amount (£)\n" ONE, NULL, "two different units" },
    { "Amounts in £'000, volumes in "
      "MWh\nscheme,party,period,item,value\nepg,ALDER,2022-10-04,base_support,1.5\n"
      "epg,ALDER,2022-10-04,support_volume,2\n",
      "statements: epg,ALDER,2022-10-04,base_support,,1500\nstatements: "
      "epg,ALDER,2022-10-04,support_volume,,2000\n",
      "was read as" },
    { "scheme,party,period,item,value (£k)\nepg,ALDER,2022-10-04,support_volume,2\n", NULL, "wrong unit" },
    { "party,period,Base Support Amount (£m)\nALDER,2022-10-04,1.25\n",
      "statements: epg,ALDER,2022-10-04,base_support,,1250000\n", "was read as" },
    { "scheme,party,period,item,value\nepg,ALDER,2022-10-04,base_support,n/a\n", NULL, "n/a" },
    { HEAD "2023-01-02,epg,ALDER,\"1,23\"\n", PAID ("2023-01-02", "1.23"), "warning in:2: the comma" },
    { "party,settlement_date,run,nhh_kwh,HH volume\n" DAY ",1\n", READ, "If it holds hh_kwh" },
    { HEAD ",,,£'000\n" ONE, THOUSANDS, "was read as" },
    { HEAD ",,,EUR\n" ONE, NULL, "not in pounds" },
    { HEAD ",,,pounds\n" ONE TWO, BOTH, "second row of headings" },
    { "Volumes in MWh\n" VOLUMES DAY ",\n", READ, "warning in:2: \"Volumes in MWh\" names a unit" },
    { "Volumes in kWh (not MWh)\n" VOLUMES DAY ",\n", READ },
    { "Payments (£m)\n" HEAD ONE, PAID ("2023-01-02", "10500000"), "because of \"Payments (£m)\"" },
    { "Payments over £5,000 to Europe\n" HEAD ONE TWO, BOTH },
  };

  check_examples (examples, NULL);
}

/* The clocks went forward on 30 March 2025 and back on 26 October. */
static void
test_units_under_a_mapping (void)
{
#define SUPPLIED(day, mwh) "supply: ALDER," day ",II,," mwh "\n"
  static const Example examples[] = {
    { "Start,Demand\n2025-03-29T23:00:00Z,1\n2025-03-30T23:00:00Z,2\n2025-10-25T23:00Z,3\n2025-10-26T23:30Z,"
      "4\n",
      SUPPLIED ("2025-03-29", "1") SUPPLIED ("2025-03-31", "2") SUPPLIED ("2025-10-26", "3")
          SUPPLIED ("2025-10-26", "4"),
      "Rows kept" },
    { "Start,Demand\n2025-03-31 23:00,1\n", SUPPLIED ("2025-03-31", "1"), "Rows kept" },
    { "Start (UTC),Demand\n2025-03-31 23:00,1\n", SUPPLIED ("2025-04-01", "1"), "Rows kept" },
    { "All in kWh\nStart,Demand\n2025-03-31,1500\n", SUPPLIED ("2025-03-31", "1.500"),
      "was read as 1.5 MWh" },
    { "Start,Demand\n,GWh\n2025-03-31,1.5\n", SUPPLIED ("2025-03-31", "1500"), "was read as 1,500 MWh" },
    { "Total 1,500 kWh\nStart,Demand\n2025-03-31,1.5\n", NULL, "two different units" },
  };

  check_examples (examples,
                  "mapping,sheet,column,heading,value\n"
                  "A,supply,settlement_date,Start,\nA,supply,supplied_mwh,Demand,\nA,supply,party,,ALDER\nA,"
                  "supply,run,,II\n"
                  "B,supply,settlement_date,Start "
                  "(UTC),\nB,supply,supplied_mwh,Demand,\nB,supply,party,,ALDER\nB,supply,run,,II\n");
}

static void
test_slipped_cells (void)
{
  static const Example examples[] = {
    { HEAD "2023-01-02,epg,ALDER,10.50,\n2023-01-03,epg,ALDER,20.25,\n", BOTH },
    { HEAD "2023-01-02,epg,ALDER,1,234.50\n", NULL, "5 cells, but there are 4 headings" },
    { VOLUMES "ALDER,2022-10-01,II,1,234,\nALDER,2022-10-02,II,999,\n", NULL, "in:2: the row has 6 cells" },
    { VOLUMES "ALDER,2022-10-01,II,1,2\nALDER,2022-10-02,II,12", NULL, "cut short" },
    { VOLUMES "ALDER,2022-10-01,II,1\n", "volumes: ALDER,,2022-10-01,II,,1\n", "warning in:2" },
    { HEAD ONE "2023-01-03;epg;ALDER;1 000\n", NULL, "in:3" },
    { HEAD ONE "3 Jan 2023\n", NULL, "in:3" },
    { "party,name,address\nA,Ash,\"\nB,Box,\"\n", "parties: A,Ash,,,,,,B,Box\n", "seems to hold whole rows" },
    { HEAD "TBC,epg,ALDER,n/a\n" ONE, NULL, "in:2" },
  };

  check_examples (examples, NULL);
}

static void
test_totals (void)
{
  /* 10.50 + 20.25 = 30.75 */
  static const Example examples[] = {
    { HEAD ONE TWO "Total,,,£30.75\n", BOTH, "note in:4: a row of totals" },
    { HEAD ONE TWO "2023-01-31,epg,Total,30.75\n", BOTH, "note in:4: a row of totals" },
    { HEAD ONE TWO "2023-01-31,epg,Total,30.76\n", BOTH "payments: 2023-01-31,epg,TOTAL,30.76\n",
      "warning in:4: a row that says Total" },
    { HEAD "2023-01-01,epg,Total,0\n" ONE "2023-01-31,epg,Total,10.50\n",
      "payments: 2023-01-01,epg,TOTAL,0\n" PAID ("2023-01-02",
                                                 "10.50") "payments: 2023-01-31,epg,TOTAL,10.50\n" },
    { HEAD ONE TWO ",,,30.75\n", BOTH, "totals" },
    { HEAD ONE ",,ALDER total,10.5\n" TWO "Sub-total,epg,,20.25\nGrand Total:,,,30.75\n", BOTH, "totals" },
    { HEAD ONE "Total,,,10.50\n" HEAD TWO "Total,,,20.25\n", BOTH, "totals" },
    { "date,scheme,party,amount,by\n2023-01-02,epg,ALDER,10.50,\n,,,,Sam\n", PAID ("2023-01-02", "10.50"),
      "warning in:3: a line of text" },
    { HEAD ONE TWO "Total,,,30.76\n", NULL,
      "in:4: the total of amount is 30.76, but its rows add up to 30.75" },
    { HEAD ONE TWO "Total,,,31\n", NULL, "add up to 30.75" },
    { "effective,bank_rate\n2030-01-01,4\n,4.5\n", NULL, "in:3: effective is empty" },
    { HEAD ONE TWO ",,,40.00\n", NULL, "in:4: date is empty" },
    { HEAD "2023-01-02,epg,Total,1\n", "payments: 2023-01-02,epg,TOTAL,1\n" },
    { HEAD ONE "2023-01-03,,Total,10.50\n", NULL, "scheme is empty" },
  };

  check_examples (examples, NULL);
}

static void
test_decimal_marks (void)
{
  static const Example examples[] = {
    { SEMI "2023-01-02;epg;ALDER;1.234\n2023-01-03;epg;ALDER;1.234,50\n",
      PAID ("2023-01-02", "1234") PAID ("2023-01-03", "1234.50") },
    { SEMI "2023-01-02;epg;ALDER;1,234\n2023-01-03;epg;ALDER;0.5\n",
      PAID ("2023-01-02", "1234") PAID ("2023-01-03", "0.5") },
    { HEAD "2023-01-02,epg,ALDER,\"1,234\"\n2023-01-03,epg,ALDER,\"0,5\"\n",
      PAID ("2023-01-02", "1.23") PAID ("2023-01-03", "0.5"), "\"1,234\" was read with a decimal comma" },
    { "party;settlement_date;run;nhh_kwh;hh_kwh\nALDER;2022-10-01;II;1.234;0,5\n",
      "volumes: ALDER,,2022-10-01,II,,1234,0.5\n" },
    { HEAD "2023-01-02,epg,ALDER,\"1,234\"\n", PAID ("2023-01-02", "1234"), "--decimal-mark comma" },
    { SEMI "2023-01-02;epg;ALDER;1,234\n", NULL, "--decimal-mark point or --decimal-mark comma" },
    { SEMI "2023-01-02;epg;ALDER;1.234\n", NULL, "--decimal-mark" },
    { SEMI "2023-01-02;epg;ALDER;1.234\n", PAID ("2023-01-02", "1234"), NULL, { .decimal_mark = ',' } },
    { SEMI "2023-01-02;epg;ALDER;1,234\n", PAID ("2023-01-02", "1234"), NULL, { .decimal_mark = '.' } },
    { HEAD ONE "2023-01-03,epg,ALDER,\"1.204,5\"\n", NULL,
      "in:3: amount \"1.204,5\" has a decimal comma, but line 2 has a decimal point" },
  };

  check_examples (examples, NULL);
}

static void
test_date_orders (void)
{
  static const Example examples[] = {
    { HEAD "02/01/2023,epg,ALDER,1\n", PAID ("2023-01-02", "1"),
      "\"02/01/2023\" was read as 2 January 2023" },
    { HEAD "02/01/2023,epg,ALDER,1\n13/01/2023,epg,ALDER,2\n",
      PAID ("2023-01-02", "1") PAID ("2023-01-13", "2") },
    { HEAD "02/01/2023,epg,ALDER,1\n02/13/2023,epg,ALDER,2\n",
      PAID ("2023-02-01", "1") PAID ("2023-02-13", "2"),
      "warning in:2: \"02/01/2023\" was read as 1 February 2023" },
    { HEAD "02/01/2023,epg,ALDER,1\n",
      PAID ("2023-02-01", "1"),
      NULL,
      { .date_order = TW_DATE_ORDER_MONTH_FIRST } },
    { "settlement_date,run,run_date\n10/01/2022,SF,10/25/2022\n", "calendar: 2022-10-01,SF,2022-10-25\n",
      "read as 1 October 2022" },
    { "month,rpi\n02/01/2030,400\n01/31/2030,399\n", "rpi: 2030-02,400\nrpi: 2030-01,399\n",
      "read as 1 February 2030" },
    { HEAD "23-01-10,epg,ALDER,1\n", PAID ("2010-01-23", "1"), "was read as 23 January 2010" },
    { HEAD "13/01/2023,epg,ALDER,1\n01/14/2023,epg,ALDER,2\n", NULL,
      "is month first, but line 2 is day first" },
    { HEAD "01/14/2023,epg,ALDER,2\n", NULL, "--date-order", { .date_order = TW_DATE_ORDER_DAY_FIRST } },
  };

  check_examples (examples, NULL);
}

static void
test_plausibility (void)
{
#define TARIFF                                                                                               \
  "party,tariff,register,from,to,kind,payment_class,base_rate,base_standing,charged_rate\nA,T,day,2022-10-"  \
  "01,2022-12-31,variable,other,"
  static const Example examples[] = {
    { "quarter,payment_class,support_rate\n2022-Q4,all,0.17\n", .said = "may be in pounds" },
    { "quarter,rtf_category,floor\n2022-Q4,SINGLE,0.32\n", .said = "pence, not pounds" },
    { TARIFF "0.49,44,32\n", .said = "pence, not pounds" },
    { TARIFF "49,0.44,32\n", .said = "pence, not pounds" },
    { TARIFF "49,44,0.32\n", .said = "pence, not pounds" },
    { VOLUMES "ALDER,2022-10-01,II,243.5,\n", .said = "may be in MWh" },
    { "party,settlement_date,run,supplied_mwh\nALDER,2023-04-01,II,589600\n", .said = "Is it in kWh?" },
    { VOLUMES "ALDER,2205-10-01,II,5000,\n", .said = "Check the year" },
    { "mpid,settlement_date,run,gsp_group,ccc,period,mwh\nALD1,2023-03-26,II,_A,42,48,1\n",
      .said = "has 46 periods" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      g_autoptr (TwTestReading) reading = tw_test_read_text (examples[i].text, NULL, NULL);

      tw_assert_contains (reading->problems->str, examples[i].said);
    }
}

static void
test_gsp_group_as_part (void)
{
  static const Example examples[] = {
    { "party,period,part,sp08a\nALDER,Apr-19,a,10\n", "statements: charges,ALDER,2019-04,sp08a,_A,10\n" },
    { "party,period,part,sp08a\nALDER,Apr-19,Eastern,10\n", NULL, "Use one of: _A, _B" },
  };

  check_examples (examples, NULL);
}

static void
check_repeated (const char *start, const char *piece, gsize n_times, const char *end, Example expected)
{
  g_autoptr (GString) text = g_string_new (start);

  for (gsize i = 0; i < n_times; i++)
    g_string_append (text, piece);
  g_string_append (text, end);
  check_reading (tw_test_read_text (text->str, NULL, NULL), &expected);
}

static void
test_limits (void)
{
  check_repeated ("party,name\nA,", "é", TW_MAX_ROW_BYTES, "\n",
                  (Example){ .said = "in:2: the row is longer" });
  check_repeated ("party,name\nA,\"", "x\n", TW_MAX_ROW_BYTES, "",
                  (Example){ .said = "in:2: the row is longer" });
  check_repeated ("party,name\nA,", "x", TW_MAX_CELL_BYTES + 1, "", (Example){ .said = "too long" });
  check_repeated ("party,name\nA", ",x", TW_MAX_COLUMNS, "", (Example){ .said = "1,024 columns" });
  check_repeated ("party,name", ",x", TW_MAX_COLUMNS, "\n", (Example){ .said = "1,024 columns" });
  check_repeated ("party,name\nA,b", ",", 16384, "", (Example){ .rows = "parties: A,b\n" });
  check_repeated ("", "party,name\nname,party\n", TW_MAX_JOINED_TABLES, "",
                  (Example){ .said = "too many times" });
  check_repeated ("", "A title\n", TW_MAX_ROWS_ABOVE_HEADINGS, HEAD ONE TWO, (Example){ .rows = BOTH });
  check_repeated ("", "A title\n", TW_MAX_ROWS_ABOVE_HEADINGS + 1, HEAD,
                  (Example){ .said = "match no sheet" });
}

static void
check_spectrum_file (const char *csv_path, const char *json_path)
{
  g_autoptr (GBytes) csv = load (csv_path);
  g_autofree char *json = NULL;
  TwGrid grid = { g_bytes_get_data (csv, NULL), g_bytes_get_size (csv), ',' };
  g_autoptr (TwCursor) cursor = tw_cursor_new (&grid);
  g_auto (GStrv) rows = NULL;

  g_assert_true (g_file_get_contents (json_path, &json, NULL, NULL));
  rows = tw_json_strings (json, -1, "$", "$");
  g_assert_nonnull (tw_cursor_next (cursor));
  for (guint i = 0; rows[i] != NULL; i++)
    {
      g_autofree char *path = g_strdup_printf ("$[%u]", i);
      g_auto (GStrv) cells = tw_json_strings (json, -1, path, "$");
      const TwRecord *record = tw_cursor_next (cursor);

      g_assert_cmpuint (record->n_fields, ==, g_strv_length (cells));
      for (guint j = 0; j < record->n_fields; j++)
        {
          g_autoptr (GString) cell = g_string_new (cells[j]);

          g_string_replace (cell, "\r\n", "\n", 0);
          g_assert_cmpmem (record->fields[j].text, record->fields[j].length, cell->str, cell->len);
        }
    }
  g_assert_null (tw_cursor_next (cursor));
}

static void
test_csv_spectrum (void)
{
  static const char *const names[] = { "comma_in_quotes",
                                       "empty",
                                       "empty_crlf",
                                       "escaped_quotes",
                                       "json",
                                       "newlines",
                                       "newlines_crlf",
                                       "quotes_and_newlines",
                                       "simple",
                                       "simple_crlf",
                                       "utf8" };
  g_autofree char *folder = tw_test_public_path ("csv");

  for (gsize i = 0; folder != NULL && i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *csv = g_strdup_printf ("%s/csvs/%s.csv", folder, names[i]);
      g_autofree char *json = g_strdup_printf ("%s/json/%s.json", folder, names[i]);

      check_spectrum_file (csv, json);
    }
}

int
main (int argc, char **argv)
{
  tw_test_init (&argc, &argv);
  g_test_add_func ("/delimited/text", test_text);
  g_test_add_func ("/delimited/wide-encodings", test_wide_encodings);
  g_test_add_func ("/delimited/not-text", test_not_text);
  g_test_add_func ("/delimited/headings", test_headings);
  g_test_add_func ("/delimited/units-in-headings", test_units_in_headings);
  g_test_add_func ("/delimited/units-under-a-mapping", test_units_under_a_mapping);
  g_test_add_func ("/delimited/slipped-cells", test_slipped_cells);
  g_test_add_func ("/delimited/totals", test_totals);
  g_test_add_func ("/delimited/decimal-marks", test_decimal_marks);
  g_test_add_func ("/delimited/date-orders", test_date_orders);
  g_test_add_func ("/delimited/plausibility", test_plausibility);
  g_test_add_func ("/delimited/gsp-group-as-part", test_gsp_group_as_part);
  g_test_add_func ("/delimited/limits", test_limits);
  g_test_add_func ("/delimited/csv-spectrum", test_csv_spectrum);
  return g_test_run ();
}
