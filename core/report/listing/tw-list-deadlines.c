#include "report/listing/tw-duty-listings.h"

#include "base/tw-sentence.h"

static const TwTableColumn columns[] = {
  { "scheme", N_ ("Scheme"), TW_SHOW_SCRIPTS },
  { "party", N_ ("Party"), TW_SHOW_SCRIPTS },
  { "period", N_ ("Period"), TW_SHOW_SCRIPTS },
  { "duty", N_ ("Duty"), TW_SHOW_SCRIPTS },
  { "part", N_ ("Part"), TW_SHOW_SCRIPTS },
  { "date", N_ ("Due"), TW_SHOW_ALWAYS },
  { "account", N_ ("Account"), TW_SHOW_PEOPLE },
  { "title", N_ ("Duty"), TW_SHOW_ALWAYS },
  { "clause", N_ ("Clause"), TW_SHOW_ALWAYS },
  { "who", N_ ("Who"), TW_SHOW_ALWAYS },
  { "amount", N_ ("Amount"), TW_SHOW_ALWAYS },
  { "status", N_ ("Status"), TW_SHOW_ALWAYS },
  { "done", N_ ("Done"), TW_SHOW_ALWAYS },
  { "source", N_ ("Source"), TW_SHOW_SCRIPTS },
  { "detail", N_ ("Detail"), TW_SHOW_ALWAYS, TRUE },
  { "invoice", N_ ("Invoice"), TW_SHOW_SCRIPTS },
  { "amount_status", N_ ("Status"), TW_SHOW_SCRIPTS },
};

char *
tw_account_dup_title (const TwAccount *account)
{
  const char *scheme = account->scheme->vocabulary->short_title;
  gboolean has_one_supplier = tw_book_parties (account->book)->len <= 2; /* it, and the market */

  return has_one_supplier ? g_strdup (scheme) : g_strdup_printf ("%s, %s", scheme, account->party->name);
}

/* A duty that follows from a debt has the debt's item, and perhaps its part, as its own part. */
static char *
name_part (const TwDeadline *deadline)
{
  const char *rest = deadline->part + strcspn (deadline->part, ".");
  g_autofree char *name = g_strndup (deadline->part, rest - deadline->part);
  const TwItem *item =
      deadline->account ? tw_vocabulary_item (deadline->account->scheme->vocabulary, name) : NULL;

  return item ? g_strjoin (", ", _ (item->title), *rest ? rest + 1 : NULL, NULL) : g_strdup (deadline->part);
}

char *
tw_deadline_dup_title (const TwDeadline *deadline)
{
  GString *title = g_string_new (_ (deadline->duty->title));
  g_autofree char *part = deadline->part ? name_part (deadline) : NULL;

  if (deadline->period.span != TW_SPAN_NONE)
    g_string_append_printf (title, ", %s", tw_period_text (deadline->period).text);
  if (part)
    g_string_append_printf (title, " (%s)", part);
  if (deadline->debt && deadline->debt->terms.invoice)
    g_string_append_printf (title, _ (", invoice %s"), deadline->debt->terms.invoice);
  return g_string_free (title, FALSE);
}

char *
tw_deadline_dup_heading (const TwDeadline *deadline)
{
  if (deadline->period.span == TW_SPAN_NONE)
    return tw_deadline_dup_title (deadline);

  gboolean is_a_day =
      (deadline->duty->flags & (TW_DUTY_OPTIONAL | TW_DUTY_BEGINS)) != 0 && deadline->date != TW_DATE_NONE;
  g_autofree char *duty =
      g_strjoin (": ", _ (deadline->duty->title), is_a_day ? tw_date_text (deadline->date).text : NULL, NULL);
  g_autofree char *part = deadline->part ? name_part (deadline) : NULL;
  TwText period = tw_period_text (deadline->period);

  if (part)
    return g_strdup_printf (_ ("%s (%s for %s)"), duty, part, period.text);
  return g_strdup_printf (is_a_day ? _ ("%s (for %s)") : _ ("%s for %s"), duty, period.text);
}

const char *
tw_deadline_who (const TwDeadline *deadline)
{
  return deadline->duty->who ? _ (deadline->duty->who) : _ ("Supplier");
}

char *
tw_deadline_dup_remarks (const TwDeadline *deadline)
{
  GString *remarks = g_string_new (NULL);
  const TwDebt *debt = deadline->debt;
  g_autofree char *on_debt = debt ? tw_debt_dup_remarks (debt) : NULL;

  if (debt && debt->status == TW_DEBT_SHORT)
    tw_sentence_add_printf (remarks, _ ("%s is still unpaid."), tw_decimal_pounds (debt->unpaid).text);
  if (on_debt)
    tw_sentence_add (remarks, on_debt);
  else if (deadline->status == TW_DEADLINE_WAIVED && deadline->lifted)
    tw_sentence_add (remarks, deadline->lifted);
  else
    tw_sentence_add (remarks, deadline->note);
  if (deadline->date_is_assumed && !deadline->note && deadline->status != TW_DEADLINE_WAIVED)
    tw_sentence_add (remarks, _ ("The date is assumed."));
  return g_string_free (remarks, FALSE);
}

static TwTone
tone_of (TwDeadlineStatus status)
{
  switch (status)
    {
    case TW_DEADLINE_MET:
      return TW_TONE_GOOD;
    case TW_DEADLINE_LATE:
      return TW_TONE_DOUBT;
    case TW_DEADLINE_OVERDUE:
      return TW_TONE_BAD;
    default:
      return TW_TONE_PLAIN;
    }
}

static void
add_deadline (TwTable *table, const TwDeadline *deadline)
{
  const char *scheme = deadline->account->scheme->vocabulary->name;
  g_autofree char *account = tw_account_dup_title (deadline->account);
  g_autofree char *title = tw_deadline_dup_title (deadline);
  g_autofree char *remarks = tw_deadline_dup_remarks (deadline);
  g_autofree char *source = deadline->evidence ? tw_row_place (deadline->evidence) : NULL;

  tw_table_add_row (table, deadline);
  tw_table_add_text (table, scheme);
  tw_table_add_text (table, deadline->account->party->party);
  tw_table_add_period (table, deadline->period);
  tw_table_add_text (table, deadline->duty->name);
  tw_table_add_text (table, deadline->part);
  tw_table_add_date (table, deadline->date);
  tw_table_add_text (table, account);
  tw_table_add_name (table, deadline->duty->title, title);
  tw_table_add_text (table, deadline->duty->clause);
  tw_table_add_name (table, deadline->duty->who ? deadline->duty->who : "Supplier",
                     tw_deadline_who (deadline));
  if (deadline->amount)
    tw_table_add_figure (table, deadline->amount);
  else
    tw_table_add_text (table, NULL);
  tw_table_add_name (table, tw_deadline_status_name (deadline->status),
                     tw_deadline_status_label (deadline->status))
      ->tone = tone_of (deadline->status);
  tw_table_add_date (table, deadline->done);
  tw_table_add_text (table, source);
  tw_table_add_text (table, *remarks ? remarks : NULL);
  tw_table_add_text (table, deadline->debt ? deadline->debt->terms.invoice : NULL);
  tw_table_add_text (table,
                     deadline->amount ? tw_status_name (tw_figure_get_status (deadline->amount)) : NULL);
}

TwTable *
tw_list_deadlines (const TwDiary *diary, gboolean everything)
{
  TwTable *table = tw_table_new (_ ("Deadlines"), columns, G_N_ELEMENTS (columns));

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    if (everything || deadline->status == TW_DEADLINE_OPEN || deadline->status == TW_DEADLINE_OVERDUE)
      add_deadline (table, deadline);
  return table;
}

char *
tw_diary_summary (const TwDiary *diary, gboolean everything)
{
  static const TwDeadlineStatus order[] = { TW_DEADLINE_OVERDUE, TW_DEADLINE_OPEN,        TW_DEADLINE_LATE,
                                            TW_DEADLINE_MET,     TW_DEADLINE_WAIVED,      TW_DEADLINE_LAPSED,
                                            TW_DEADLINE_TRACKED, TW_DEADLINE_NOT_RECORDED };
  g_autoptr (GString) counts = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (order); i++)
    {
      guint count = tw_diary_count (diary, order[i]);
      gboolean is_unshown = order[i] == TW_DEADLINE_LAPSED || order[i] == TW_DEADLINE_TRACKED
                            || order[i] == TW_DEADLINE_NOT_RECORDED;

      if (count > 0 && (everything || !is_unshown))
        g_string_append_printf (counts, "%s%s %u", counts->len > 0 ? ", " : "",
                                tw_deadline_status_label (order[i]), count);
    }
  if (counts->len == 0)
    return g_strdup (tw_diary_deadlines (diary)->len > 0 ? _ ("Nothing is open or overdue.")
                                                         : _ ("There are no deadlines."));
  return g_strdup_printf (_ ("Deadlines as of %s: %s."),
                          tw_date_text (tw_book_as_of (tw_diary_book (diary))).text, counts->str);
}
