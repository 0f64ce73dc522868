/* What a scheme offers beyond its figures, as data: its pages in the window and its own commands. */
#pragma once

#include "figure/tw-book.h"
#include "report/table/tw-table.h"

/* For one party, or for all if @party is NULL. */
typedef TwTable *(*TwListFunc) (TwBook *book, const char *party);

/* A row for each period and a column for each item. */
typedef struct
{
  const char *title; /* marked with N_() */
  const char *items[10];
} TwTopicTable;

/* What a page's first headline item takes for granted, because the ledger lacks it. */
typedef struct
{
  const char *sentence; /* translated, and the book's; NULL if there is nothing to say */
  TwDate until;         /* the last day whose figure rests on it */
} TwCaveat;

/* A page. Each array ends with an empty member. */
struct TwTopic
{
  const char *name;  /* unique across the schemes */
  const char *title; /* marked with N_() */
  const char *icon_name;
  const char *needs; /* what to import, marked with N_() */
  const char *chart; /* a kind's name; may be NULL */
  const char *headline_items[4];
  const char *finding_topics[6];
  TwTopicTable tables[6];
  TwListFunc listings[3];
  TwCaveat (*caveat) (TwAccount *account); /* optional */

  /* A button that opens a sheet's form. Optional. */
  const char *record_label; /* marked with N_() */
  const char *record_sheet;

  const char *manual; /* the page of the manual that F1 opens; NULL for the one named after the scheme */
};

/* A table that a command prints in place of its findings. */
typedef struct
{
  const char *option;
  const char *help; /* marked with N_() */
  TwListFunc list;
  gboolean lists_breaches; /* so that any row is a finding */
} TwCommandListing;

#define TW_MAX_COMMAND_LISTINGS 3

/* A command that lists the findings on the topic of its own name. */
struct TwFindingsCommand
{
  const char *name;
  const char *summary; /* marked with N_() */
  TwCommandListing listings[TW_MAX_COMMAND_LISTINGS + 1];

  /* A translated sentence on how much could be checked. */
  char *(*describe_coverage) (TwBook *book);
};
