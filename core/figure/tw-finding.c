#include "figure/tw-finding.h"

void
tw_findings_add (GPtrArray *findings, const TwFinding *finding, const char *format, ...)
{
  TwArena *arena = finding->account->arena;
  TwFinding *copy = tw_arena_new0 (arena, TwFinding, 1);
  va_list arguments;

  *copy = *finding;
  copy->subject = tw_arena_text (arena, finding->subject, -1);
  va_start (arguments, format);
  copy->detail = tw_arena_vprintf (arena, format, arguments);
  va_end (arguments);

  g_ptr_array_add (findings, copy);
}

static int
compare_findings (gconstpointer a, gconstpointer b)
{
  const TwFinding *left = *(const TwFinding *const *)a;
  const TwFinding *right = *(const TwFinding *const *)b;

  return left->from != right->from ? left->from - right->from : g_strcmp0 (left->subject, right->subject);
}

GPtrArray *
tw_book_findings (TwBook *book, const char *topic)
{
  GPtrArray *findings = g_ptr_array_new ();

  TW_FOR_EACH (TwAccount, account, tw_book_accounts (book))
    {
      g_autoptr (GPtrArray) own = g_ptr_array_new ();

      if (account->scheme->check != NULL)
        account->scheme->check (account, own);
      g_ptr_array_sort (own, compare_findings);

      TW_FOR_EACH (TwFinding, finding, own)
        if (topic == NULL || g_strcmp0 (finding->topic, topic) == 0)
          g_ptr_array_add (findings, finding);
    }

  return findings;
}
