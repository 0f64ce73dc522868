/* Deadlines as all-day events (RFC 5545). */
#include "report/listing/tw-duty-listings.h"

#include "report/tw-qualified.h"

#include <string.h>

#define LINE_OCTETS 75
#define UID_DIGITS 32

/* 3.1: long lines are folded, and never inside a character. */
static void G_GNUC_PRINTF (2, 3) add_line (GString *out, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *line = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  gssize used = 0;

  for (const char *at = line; *at; at = g_utf8_next_char (at))
    {
      gssize size = g_utf8_next_char (at) - at;

      if (used + size > LINE_OCTETS)
        {
          g_string_append (out, "\r\n ");
          used = 1;
        }
      g_string_append_len (out, at, size);
      used += size;
    }
  g_string_append (out, "\r\n");
}

/* 3.3.11 */
static void
add_text (GString *out, const char *property, const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_autoptr (GString) escaped = g_string_new (NULL);

  for (guint i = 0; lines[i] != NULL; i++)
    {
      g_autofree char *line = tw_printable (lines[i]);

      g_string_append (escaped, i > 0 ? "\\n" : "");
      for (const char *at = line; *at; at++)
        {
          if (strchr ("\\;,", *at) != NULL)
            g_string_append_c (escaped, '\\');
          g_string_append_c (escaped, *at);
        }
    }
  add_line (out, "%s:%s", property, escaped->str);
}

static TwText
basic_date (TwDate date)
{
  TwText text;

  g_snprintf (text.text, sizeof text.text, "%04d%02d%02d", tw_date_year (date), tw_date_month (date),
              tw_date_day (date));
  return text;
}

static char *
describe (const TwDeadline *deadline, const char *key)
{
  GString *text = g_string_new (_ (deadline->account->scheme->vocabulary->title));
  g_autofree char *remarks = tw_deadline_dup_remarks (deadline);

  if (deadline->duty->clause)
    g_string_append_printf (text, "\n%s: %s", _ ("Clause"), deadline->duty->clause);
  g_string_append_printf (text, "\n%s: %s", _ ("Who"), tw_deadline_who (deadline));
  if (deadline->amount)
    g_string_append_printf (text, "\n%s: %s", _ ("Amount"), tw_qualified_figure (deadline->amount).text);
  g_string_append_printf (text, "\n%s: %s", _ ("Status"), tw_deadline_status_label (deadline->status));
  if (*remarks)
    g_string_append_printf (text, "\n%s", remarks);
  g_string_append_printf (text, "\n%s", key);
  return g_string_free (text, FALSE);
}

static gboolean
is_coming (const TwDeadline *deadline)
{
  return deadline->status == TW_DEADLINE_OPEN && tw_deadline_is_own (deadline)
         && deadline->date >= deadline->account->as_of;
}

/* 3.6.6. An all-day event starts at midnight, so these ring at nine, three days before and one day before. */
static void
add_reminders (GString *out, const char *summary)
{
  static const char *const triggers[] = { "-P2DT15H", "-PT15H" };

  for (gsize i = 0; i < G_N_ELEMENTS (triggers); i++)
    {
      add_line (out, "BEGIN:VALARM");
      add_line (out, "ACTION:DISPLAY");
      add_line (out, "TRIGGER:%s", triggers[i]);
      add_text (out, "DESCRIPTION", summary);
      add_line (out, "END:VALARM");
    }
}

/* The UID rests on the key alone, and the sequence number (3.8.7.4) is the ledger's entry, which only grows.
 * So importing a later export updates events instead of repeating them. */
static void
add_event (GString *out, const TwDeadline *deadline)
{
  g_autofree char *key = tw_deadline_dup_key (deadline);
  g_autofree char *uid = g_compute_checksum_for_string (G_CHECKSUM_SHA256, key, -1);
  g_autofree char *title = tw_deadline_dup_title (deadline);
  g_autofree char *summary = g_strdup_printf ("%s: %s", deadline->account->party->party, title);
  g_autofree char *description = describe (deadline, key);

  add_line (out, "BEGIN:VEVENT");
  add_line (out, "UID:%.*s@tallywatt", UID_DIGITS, uid);
  add_line (out, "SEQUENCE:%u", tw_facts_entry (deadline->account->facts));
  add_line (out, "DTSTAMP:%sT000000Z", basic_date (deadline->account->as_of).text);
  add_line (out, "DTSTART;VALUE=DATE:%s", basic_date (deadline->date).text);
  add_line (out, "DTEND;VALUE=DATE:%s", basic_date (deadline->date + 1).text);
  add_text (out, "SUMMARY", summary);
  add_text (out, "DESCRIPTION", description);
  add_text (out, "CATEGORIES", tw_deadline_status_label (deadline->status));
  add_line (out, "STATUS:%s", deadline->status == TW_DEADLINE_WAIVED ? "CANCELLED" : "CONFIRMED");
  add_line (out, "TRANSP:TRANSPARENT");
  if (is_coming (deadline))
    add_reminders (out, summary);
  add_line (out, "END:VEVENT");
}

/* 3.6: a calendar must have a component, and a time zone is one that puts nothing in anyone's diary. */
static void
add_placeholder (GString *out)
{
  static const char *const lines[] = {
    "BEGIN:VTIMEZONE",    "TZID:Etc/UTC",     "BEGIN:STANDARD", "DTSTART:19700101T000000",
    "TZOFFSETFROM:+0000", "TZOFFSETTO:+0000", "END:STANDARD",   "END:VTIMEZONE",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (lines); i++)
    add_line (out, "%s", lines[i]);
}

GBytes *
tw_diary_export_calendar (const TwDiary *diary, gboolean everything)
{
  GString *out = g_string_new (NULL);

  add_line (out, "BEGIN:VCALENDAR");
  add_line (out, "VERSION:2.0");
  add_line (out, "PRODID:-//Tallywatt//Deadlines//EN");

  gsize empty = out->len;

  TW_FOR_EACH (const TwDeadline, deadline, tw_diary_deadlines (diary))
    if (deadline->date != TW_DATE_NONE && (everything || is_coming (deadline)))
      add_event (out, deadline);
  if (out->len == empty)
    add_placeholder (out);
  add_line (out, "END:VCALENDAR");
  return g_string_free_to_bytes (out);
}
