/* The bytes of one file on their way in. A large file is mapped, and released behind its reader, so little
 * of it is ever in memory. */
#pragma once

#include <stdio.h>
#include <sys/stat.h>

#include "store/tw-draft.h"

typedef struct
{
  char *name;        /* as the user would know it */
  GBytes *content;   /* NULL if it could not be read */
  char *refusal;     /* why not: a cause, and perhaps a remedy on a second line */
  gboolean is_named; /* given by itself, rather than found in a folder or an archive */
  guint64 weight;    /* its share of the bytes on disk, for showing progress */

  struct stat opened;   /* zeroed unless it is a file on disk */
  gboolean has_changed; /* on disk while it was open; set by tw_input_close() */

  /* For a mapped file. */
  FILE *stream;
  char *piece;
  gsize released; /* how much has been given back */
} TwInput;

/* The refusal for a file that has changed. Untranslated. */
extern const char tw_changed_while_read[];

/* Neither fails: a file that cannot be read has a refusal in place of content. */
TwInput *tw_input_new (const char *name, GBytes *content);
TwInput *tw_input_open (const char *name, const char *path, guint64 size);

TwInput *tw_input_new_refused (const char *name, const char *format, ...) G_GNUC_PRINTF (2, 3);
void tw_input_free (TwInput *input);

/* TW_DATE_NONE unless it is a file on disk. */
TwDate tw_input_saved_on (const TwInput *input);

/* Lets the content go, keeping the name. */
void tw_input_close (TwInput *input);

/* A piece of the content from @offset, valid until the next call. NULL if it can no longer be read. */
const char *tw_input_read (TwInput *input, gsize offset, gsize *size);

/* The reader has finished with the bytes before @offset, though it may come back to them. */
void tw_input_release (TwInput *input, gsize offset);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TwInput, tw_input_free)
