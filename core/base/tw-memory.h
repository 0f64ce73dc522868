/* Fresh memory costs a fault for each page, and on a virtual machine that can be a third of a command's time.
 * These ask Linux for large pages. Elsewhere they do nothing. */
#pragma once

#include "base/tw-base.h"

#define TW_LARGE_PAGE_SIZE ((gsize)2 * 1024 * 1024)

/* Once, before there are other threads. */
void tw_memory_init (void);

/* The command has done its job. If memory runs out now, it ends well, with this @warning, which is kept. */
void tw_memory_set_done (const char *warning);

/* Whether a large block may be taken on the chance that it will be filled. */
gboolean tw_memory_is_free_until_used (void);

/* For a thread that is about to allocate a great deal. */
void tw_memory_prepare_thread (void);

/* For memory that has not been touched yet, and that soon will be throughout. */
void tw_memory_expect_use (gpointer start, gsize size);
