#include "base/tw-sentence.h"

void
tw_sentence_add (GString *paragraph, const char *sentence)
{
  if (sentence != NULL)
    tw_sentence_add_printf (paragraph, "%s", sentence);
}

void
tw_sentence_add_printf (GString *paragraph, const char *format, ...)
{
  va_list arguments;

  if (paragraph->len > 0)
    g_string_append_c (paragraph, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (paragraph, format, arguments);
  va_end (arguments);
}
