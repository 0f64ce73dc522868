/* What the tests share. */
#pragma once

#include "figure/tw-book.h"

/* g_test_init(), in the C.UTF-8 locale. */
void tw_test_init (int *argc, char ***argv);

/* Facts without a ledger, from pairs of a sheet's name and its rows, ended by NULL. Rows are CSV in
 * canonical spelling, headings first. Each pair's source is called NAME.csv. */
TwFacts *tw_test_facts (const char *sheet, ...) G_GNUC_NULL_TERMINATED;
void tw_test_facts_add (TwFacts *facts, const char *sheet, const char *rows);

/* The message with which a row is refused; NULL if all are accepted. */
char *tw_test_refusal (const char *sheet, const char *rows);

TwBook *tw_test_book (TwFacts *facts, const char *as_of);

/* NULL if nothing is published there. */
TwFigure *tw_test_figure (TwBook *book, const char *address);

/* @expected is a decimal, an ISO date, "incomplete" or "absent". */
#define tw_assert_figure(book, address, expected) tw_test_check_figure (G_STRLOC, book, address, expected)
void tw_test_check_figure (const char *place, TwBook *book, const char *address, const char *expected);

/* GLib's own keeps its operands in variables, which would outlive a temporary such as `f ().text`. Here they
 * are arguments of one call. */
#undef g_assert_cmpstr
#define g_assert_cmpstr(left, relation, right)                                                               \
  tw_test_compare_strings (__FILE__, __LINE__, G_STRFUNC, #left " " #relation " " #right, left, #relation,   \
                           right, (const gboolean[]){ -1 relation 0, 0 relation 0, 1 relation 0 })

/* @holds says whether @left may come before @right, equal it, and come after it. */
void tw_test_compare_strings (const char *file, int line, const char *function, const char *expression,
                              const char *left, const char *relation, const char *right,
                              const gboolean holds[3]);

#define tw_assert_contains(text, part) tw_test_check_contains (G_STRLOC, text, part)
void tw_test_check_contains (const char *place, const char *text, const char *part);

TwDate tw_test_date (const char *text);

/* A path in a folder that is removed when the test program ends. Each test has its own. */
char *tw_test_path (const char *name);

/* Writes a file there and returns its path. */
char *tw_test_file (const char *name, const char *content);

/* A path under the source tree. */
char *tw_test_source_path (const char *relative);

/* A path under the folder of published files named by TALLYWATT_PUBLIC_FILES. If the file is not there,
 * the test is marked as skipped and the result is NULL. */
char *tw_test_public_path (const char *relative);

/* What one of the machine's own tools prints, such as pdftotext; NULL if it fails or is not there. */
char *tw_test_tool_output (const char *const *words);

typedef struct
{
  int status;
  char *out;
  char *err;
} TwRan;

/* The path of the built `tallywatt`. */
extern const char tw_test_program[];

/* Runs it with these arguments. */
TwRan *tw_test_run (const char *argument, ...) G_GNUC_NULL_TERMINATED;
void tw_ran_free (TwRan *ran);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwRan, tw_ran_free)
