#include "report/tw-qualified.h"

TwText
tw_qualified_text (const char *amount, TwStatus status)
{
  TwText result;

  if (status == TW_STATUS_PROVISIONAL)
    g_snprintf (result.text, sizeof result.text, _ ("%s (provisional)"), amount);
  else
    g_strlcpy (result.text, status == TW_STATUS_FIRM ? amount : _ ("incomplete"), sizeof result.text);
  return result;
}

TwText
tw_qualified_pounds (TwDecimal pounds, TwStatus status)
{
  return tw_qualified_text (tw_decimal_pounds (pounds).text, status);
}

TwText
tw_qualified_figure (const TwFigure *figure)
{
  return tw_qualified_text (tw_figure_text (figure).text, tw_figure_get_status (figure));
}

gboolean
tw_table_cell_is_provisional (const TwTableCell *cell)
{
  return cell->figure != NULL && tw_figure_get_status (cell->figure) == TW_STATUS_PROVISIONAL;
}

char *
tw_provisional_dup_note (void)
{
  return g_strconcat (TW_PROVISIONAL_MARK " ",
                      _ ("Provisional: it rests on an assumption that the working states."), NULL);
}
