/* Checks on what the intake makes of a file. */
#pragma once

#include "support/tw-test-files.h"
#include "support/tw-test.h"

#include <string.h>

/* A file, and the rows that it gives; or, with no rows, a part of the error that refuses it. */
typedef struct
{
  const char *text;
  const char *rows;
  const char *said; /* a part of some note, warning or error; NULL if there must be none */
  TwReadOptions options;
} Example;

static inline void
check_reading (TwTestReading *taken, const Example *example)
{
  g_autoptr (TwTestReading) reading = taken;

  if (example->said == NULL)
    g_assert_cmpstr (reading->problems->str, ==, "");
  else
    tw_assert_contains (reading->problems->str, example->said);

  if (example->rows == NULL)
    g_assert_cmpuint (reading->n_errors, >, 0);
  else if (reading->n_errors > 0)
    g_assert_cmpstr (reading->problems->str, ==, "no error");
  else
    g_assert_cmpstr (reading->rows->str, ==, example->rows);
}

#define check_examples(examples, mappings) check_each_example (examples, G_N_ELEMENTS (examples), mappings)

static inline void
check_each_example (const Example *examples, gsize n_examples, const char *mappings)
{
  for (const Example *example = examples; example < examples + n_examples; example++)
    {
      g_autofree char *shown = g_strescape (example->text, NULL);

      g_test_message ("%.200s", shown);
      check_reading (tw_test_read_text (example->text, &example->options, mappings), example);
    }
}

static inline GBytes *
load (const char *path)
{
  char *content;
  gsize size;

  g_assert_true (g_file_get_contents (path, &content, &size, NULL));
  return g_bytes_new_take (content, size);
}

/* The fuzzers' seeds serve as samples too. */
static inline GBytes *
load_seed (const char *name)
{
  g_autofree char *relative = g_build_filename ("tests", "fuzz", "seeds", name, NULL);
  g_autofree char *path = tw_test_source_path (relative);

  return load (path);
}

static inline void
check_seed (const char *name, const char *rows, const char *said)
{
  g_autoptr (GBytes) content = load_seed (name);

  check_reading (tw_test_read (content, NULL, NULL), &(Example){ NULL, rows, said });
}
