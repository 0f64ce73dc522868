#include "report/chart/tw-chart-draw.h"
#include "report/chart/tw-chart-kinds.h"
#include "tw-commands.h"

static char *party, *by, *from, *to;

static const GOptionEntry options[] = {
  { "party", 0, 0, G_OPTION_ARG_STRING, (gpointer)&party, N_ ("The supplier"), N_ ("PARTY") },
  { "by", 0, 0, G_OPTION_ARG_STRING, (gpointer)&by, N_ ("What to stack the bars by"), "item|supplier" },
  { "from", 0, 0, G_OPTION_ARG_STRING, (gpointer)&from, N_ ("The first day, month or quarter"),
    N_ ("PERIOD") },
  { "to", 0, 0, G_OPTION_ARG_STRING, (gpointer)&to, N_ ("The last day, month or quarter"), N_ ("PERIOD") },
  { NULL },
};

static const char *const picture_names[] = {
  [TW_PICTURE_SVG] = "svg",
  [TW_PICTURE_PNG] = "png",
  [TW_PICTURE_PDF] = "pdf",
  NULL,
};

static gboolean
read_request (const TwCall *call, TwChartRequest *request, GError **error)
{
  TwPeriod first, last;

  request->kind = tw_chart_kind (call->arguments[1]);
  if (request->kind == NULL)
    {
      g_autoptr (GString) names = g_string_new (NULL);

      for (const TwChartKind *const *kind = tw_chart_kinds (); *kind != NULL; kind++)
        g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", (*kind)->name);
      return tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nUse one of: %s."), "KIND",
                      call->arguments[1], names->str);
    }

  request->party = party;
  request->by_supplier = request->kind->can_stack_by_supplier && g_strcmp0 (by, "supplier") == 0;
  if (by != NULL && !request->by_supplier && !g_str_equal (by, "item"))
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nUse one of: %s."), "--by", by,
                    request->kind->can_stack_by_supplier ? "item, supplier" : "item");

  if (!tw_option_period ("--from", from, TW_ABOUT_ANY_PERIOD, &first, error)
      || !tw_option_period ("--to", to, TW_ABOUT_ANY_PERIOD, &last, error))
    return FALSE;
  request->from = first.start;
  request->to = to != NULL ? tw_period_end (last) : TW_DATE_NONE;
  return to == NULL || request->from <= request->to
         || tw_fail (error, TW_ERROR_USAGE, _ ("--from is later than --to"));
}

static gboolean
write_chart (const TwCall *call, const TwChart *chart, GError **error)
{
  g_autoptr (TwTable) table = NULL;

  for (TwPicture picture = 0; picture_names[picture] != NULL; picture++)
    if (g_strcmp0 (call->other_format, picture_names[picture]) == 0)
      {
        g_autoptr (GBytes) content = tw_chart_export (chart, picture, error);

        return content != NULL && tw_call_write (call, content, error);
      }

  if (call->output != NULL && call->format == TW_FORMAT_TABLE && !g_str_has_suffix (call->output, ".txt"))
    return tw_fail (error, TW_ERROR_USAGE,
                    _ ("the name %s does not say what kind of file to write\nEnd it in .svg, .png or .pdf."),
                    call->output);

  table = tw_chart_table (chart);
  return tw_call_write_table (call, table, error);
}

static TwExit
run (const TwCall *call, GError **error)
{
  TwChartRequest request = { .is_picture = call->other_format != NULL };
  g_autoptr (TwBook) book = read_request (call, &request, error) ? tw_call_open_book (call, error) : NULL;
  g_autoptr (TwChart) chart = book != NULL ? tw_chart_build (book, &request, error) : NULL;

  if (chart == NULL || !write_chart (call, chart, error))
    return TW_EXIT_FAILED;
  if (tw_chart_is_empty (chart))
    tw_note ("%s", _ ("There is nothing to show."));
  return TW_EXIT_WELL;
}

const TwCommand tw_chart_command = {
  .name = "chart",
  .usage = "LEDGER KIND",
  .summary = N_ ("Draw a chart, or list its numbers"),
  .example = "tallywatt chart sample.tallywatt support -o support.svg",
  .min_arguments = 2,
  .max_arguments = 2,
  .takes = TW_TAKES_READING_OPTIONS,
  .other_formats = picture_names,
  .options = options,
  .run = run,
};
