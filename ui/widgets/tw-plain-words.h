/* The terminal shows the short names that its commands and files take. The window shows what they stand
 * for. */
#pragma once

#include "figure/tw-book.h"
#include "report/table/tw-table.h"

/* One of the product's own sentences, with its suppliers, GSP groups, sheets, notices, items and columns in
 * words. It is not for what a user wrote. @book gives the suppliers' names. Either may be NULL. */
char *tw_phrase_spell_out (const char *phrase, const TwBook *book);

/* @text with a capital letter. */
char *tw_sentence_dup (const char *text);

/* The name for a party's code, or else the code. @book may be NULL. */
char *tw_party_dup_words (const char *name, const TwBook *book);

/* The part of an address: "London (_C), SP08a, R3" for _C.SP08A.R3. Either may be NULL. */
char *tw_part_dup_words (const char *part, const TwBook *book);

/* "volumes.csv, line 14" for volumes.csv:14, and "Typed in" for a row from a form. */
char *tw_place_dup_words (const char *place);

/* Labels each cell of @table that needs any of that. It must not yet be shared, and must not outlive @book.
 * What is exported stays as it was. Returns @table. */
TwTable *tw_table_spell_out (TwTable *table, const TwBook *book);
