/* A bank's statement in Open Financial Exchange, versions 1 and 2, as a table with a row for each
 * transaction that has been posted. */
#include "intake/cell/tw-spelling.h"
#include "intake/workbook/tw-builder.h"
#include "intake/workbook/tw-markup.h"

#include <string.h>

typedef enum
{
  COLUMN_DATE,
  COLUMN_TYPE,
  COLUMN_DESCRIPTION,
  COLUMN_AMOUNT,
  COLUMN_CURRENCY,
  N_COLUMNS,
} Column;

static const char *const headings[N_COLUMNS] = { "Date", "Type", "Description", "Amount", "Currency" };

typedef struct
{
  TwBuilder *builder;
  guint row;
  TwField currency; /* of the statement */
  TwField cells[N_COLUMNS];
  gboolean is_in_transaction;
  gboolean is_converted; /* the currency that follows is the one from which the amount came */
} Ofx;

/* 20230612, or 20230611230000.000[0:GMT]. A time without a zone is taken to be the bank's own. */
static TwField
read_day (Ofx *ofx, const char *text)
{
  const char *zone = strchr (text, '[');
  g_autofree char *spelt = zone != NULL && strspn (text, "0123456789") >= strlen ("202306112300")
                               ? g_strdup_printf ("%.8sT%.2s:%.2s%+d", text, text + 8, text + 10,
                                                  (int)g_ascii_strtoll (zone + 1, NULL, 10))
                               : g_strndup (text, strlen ("20230612"));
  TwField field = tw_builder_text (ofx->builder, spelt, strlen (spelt), TW_FIELD_TEXT);
  TwDate day;

  if (tw_spelling_read_date (field, &(TwStyle){ .ignores_time = TRUE }, &day) != NULL)
    return field;
  return tw_builder_text (ofx->builder, tw_date_iso (day).text, strlen ("2023-06-12"), TW_FIELD_DATE);
}

static TwField
describe (Ofx *ofx, GString *more)
{
  TwField so_far = ofx->cells[COLUMN_DESCRIPTION];

  /* Some banks give the name, cut short, and then the whole of it. */
  if (so_far.length > 0 && !g_str_has_prefix (more->str, so_far.text))
    g_string_prepend (g_string_prepend_c (more, ' '), so_far.text);
  return tw_builder_text (ofx->builder, more->str, more->len, TW_FIELD_TEXT);
}

static void
take_value (Ofx *ofx, const TwTag *tag, GString *value)
{
  TwBuilder *builder = ofx->builder;

  if (tw_tag_is (tag, "CURDEF"))
    ofx->currency = tw_builder_text (builder, value->str, value->len, TW_FIELD_TEXT);
  else if (tw_tag_is (tag, "DTPOSTED"))
    ofx->cells[COLUMN_DATE] = read_day (ofx, value->str);
  else if (tw_tag_is (tag, "TRNTYPE"))
    ofx->cells[COLUMN_TYPE] = tw_builder_text (builder, value->str, value->len, TW_FIELD_TEXT);
  else if (tw_tag_is (tag, "NAME") || tw_tag_is (tag, "MEMO"))
    ofx->cells[COLUMN_DESCRIPTION] = describe (ofx, value);
  else if (tw_tag_is (tag, "CURSYM") && !ofx->is_converted)
    ofx->cells[COLUMN_CURRENCY] = tw_builder_text (builder, value->str, value->len, TW_FIELD_TEXT);
  else if (tw_tag_is (tag, "TRNAMT"))
    {
      /* The format has no thousands separator, and allows a decimal comma. */
      if (strchr (value->str, '.') == NULL)
        g_strdelimit (value->str, ",", '.');
      ofx->cells[COLUMN_AMOUNT] = tw_builder_text (builder, value->str, value->len, TW_FIELD_NUMBER);
    }
}

static void
turn_transaction (Ofx *ofx, gboolean starts_another)
{
  ofx->row += ofx->is_in_transaction ? 1 : 0;
  for (Column column = 0; column < N_COLUMNS; column++)
    {
      if (ofx->is_in_transaction)
        tw_builder_put (ofx->builder, ofx->row, column, ofx->cells[column]);
      ofx->cells[column] = column == COLUMN_CURRENCY ? ofx->currency : TW_FIELD_EMPTY;
    }
  ofx->is_in_transaction = starts_another;
}

void
tw_ofx_read (TwBuilder *builder, TwScan text)
{
  g_autoptr (GString) value = g_string_new (NULL);
  Ofx ofx = { builder, .currency = TW_FIELD_EMPTY };
  TwTag last = { .is_end = TRUE };
  TwTag tag;

  tw_builder_begin_sheet (builder, "Transactions");
  for (Column column = 0; column < N_COLUMNS; column++)
    tw_builder_put (builder, 0, column, tw_field_from_text (headings[column]));
  turn_transaction (&ofx, FALSE);

  for (; builder->error == NULL && tw_markup_next (&text, &tag); last = tag)
    {
      tw_markup_append_text (g_string_truncate (value, 0), tw_field (tag.before.text, tag.before.length));
      if (!last.is_end && value->len > 0)
        take_value (&ofx, &last, value);

      if (tw_tag_is (&tag, "STMTTRN") || tw_tag_is (&tag, "BANKTRANLIST"))
        turn_transaction (&ofx, tw_tag_is (&tag, "STMTTRN") && !tag.is_end);
      else if (tw_tag_is (&tag, "ORIGCURRENCY") || tw_tag_is (&tag, "CURRENCY"))
        ofx.is_converted = tw_tag_is (&tag, "ORIGCURRENCY");
    }
  if (!last.is_end || !tw_tag_is (&last, "OFX"))
    tw_builder_fail_cut_short (builder);
}
