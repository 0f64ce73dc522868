#include "report/listing/tw-duty-listings.h"
#include "tw-commands.h"

static char *party;
static gboolean everything;

static const GOptionEntry options[] = {
  { "party", 0, 0, G_OPTION_ARG_STRING, (gpointer)&party, N_ ("Only this supplier"), N_ ("PARTY") },
  { "all", 0, 0, G_OPTION_ARG_NONE, &everything, N_ ("Show every row"), NULL },
  { NULL },
};

static gboolean
write_diary (const TwCall *call, const TwDiary *diary, GError **error)
{
  if (call->other_format != NULL)
    {
      g_autoptr (GBytes) calendar = tw_diary_export_calendar (diary, everything);

      return tw_call_write (call, calendar, error);
    }

  g_autoptr (TwTable) table = tw_list_deadlines (diary, everything || call->format != TW_FORMAT_TABLE);
  g_autofree char *summary = tw_diary_summary (diary, everything || call->format != TW_FORMAT_TABLE);

  return tw_call_write_summarised (call, table, summary, error);
}

static TwExit
run (const TwCall *call, GError **error)
{
  g_autoptr (TwBook) book = tw_call_open_book (call, error);

  if (book == NULL || !tw_call_check_party (book, party, error))
    return TW_EXIT_FAILED;

  g_autoptr (TwDiary) diary = tw_diary_new (book, party);

  if (!write_diary (call, diary, error))
    return TW_EXIT_FAILED;
  TW_FOR_EACH (const char, note, tw_diary_notes (diary))
    tw_note ("%s", note);
  tw_note_book (book);
  return tw_diary_count (diary, TW_DEADLINE_OVERDUE) > 0 ? TW_EXIT_FINDING : TW_EXIT_WELL;
}

const TwCommand tw_due_command = {
  .name = "due",
  .usage = "LEDGER",
  .summary = N_ ("List deadlines and payments: met, open or overdue"),
  .example = "tallywatt due sample.tallywatt --as-of 2023-01-12",
  .min_arguments = 1,
  .max_arguments = 1,
  .takes = TW_TAKES_READING_OPTIONS,
  .other_formats = (const char *const[]){ "ics", NULL },
  .options = options,
  .run = run,
};
