/* Puts rows into the tables of ordinary sheets. Private to the store. */
#pragma once

#include "store/tw-snapshot.h"
#include "store/tw-spelt-rows.h"

/* Rows on their way into their sheet's table. */
typedef struct
{
  TwSpeltRows *spelt;
  guint entry;
  gint64 source_id;
  gint64 first_id;
  TwEffect effect;
} TwTableLoad;

/* The table is ready. */
void tw_table_load_insert (const TwTableLoad *load, TwDatabase *database);
