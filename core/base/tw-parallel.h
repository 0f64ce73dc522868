/* Independent pieces of work, shared among the processors. */
#pragma once

#include "base/tw-base.h"

/* How many threads are worth having at once. More would cost memory and wait on the one that stores. */
guint tw_parallel_width (void);

/* Calls @func for each of @items, in no order and on several threads, and returns when all have ended.
 * The first item is always the calling thread's. */
void tw_parallel_for_each (const GPtrArray *items, GFunc func, gpointer data);

/* Makes a thing for each number below @count, on several threads, and hands them to @take one at a time, in
 * order. A thread waits for its thing to be taken, so there are never more things than threads. */
void tw_parallel_in_order (guint count, gpointer (*make) (guint number, gpointer data), GFunc take,
                           gpointer data);
