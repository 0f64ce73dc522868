/* Sheets. Each is declared once, as a struct and a table of its columns; import, storage, templates,
 * entry forms and the manual's tables all work from that declaration. */
#pragma once

#include "base/tw-arena.h"
#include "base/tw-date.h"
#include "base/tw-unit.h"

typedef struct TwSheet TwSheet;
typedef struct TwCatalogue TwCatalogue;

/* Where rows came from: a file, a sheet of a workbook, a form, or a table that ships with the product. */
typedef struct
{
  gint64 id;   /* in the ledger; 0 if shipped or not yet stored */
  guint entry; /* the entry that added it; 0 likewise */
  const char *name;
} TwSource;

/* The first member of every sheet's struct. */
typedef struct
{
  const TwSheet *sheet;
  const TwSource *source;
  guint line;
} TwRow;

/* Volume allocation runs, in the order in which they happen. */
typedef enum
{
  TW_RUN_NONE,
  TW_RUN_II,
  TW_RUN_SF,
  TW_RUN_R1,
  TW_RUN_R2,
  TW_RUN_R3,
  TW_RUN_RF,
  TW_RUN_DF,
  TW_N_RUNS,
} TwRun;

const char *tw_run_name (TwRun run);
TwRun tw_run_parse (const char *text, gssize length);

/* A cell that holds a number, a date or a word, depending on its row. At most one member is set. */
typedef struct
{
  TwDecimal number;
  const char *word;
  TwDate date;
} TwValue;

gboolean tw_value_is_empty (const TwValue *value);
const char *tw_value_text (const TwValue *value, TwText *scratch);

/* A column's type, and the C type of its member. An empty cell is all zeros in every one of them. */
typedef enum
{
  TW_CELL_TEXT,    /* const char *, as typed */
  TW_CELL_PARTY,   /* const char *, upper case; a sheet has at most one */
  TW_CELL_CODE,    /* const char *, upper case */
  TW_CELL_ID,      /* const char *, upper case and without leading zeros: 0428 is 428 */
  TW_CELL_NAME,    /* const char *, lower case with underscores; its sheet's check says which exist */
  TW_CELL_CHOICE,  /* const char *, one of the column's choices */
  TW_CELL_RUN,     /* TwRun */
  TW_CELL_DATE,    /* TwDate */
  TW_CELL_MONTH,   /* TwPeriod */
  TW_CELL_QUARTER, /* TwPeriod */
  TW_CELL_PERIOD,  /* TwPeriod of any span */
  TW_CELL_NUMBER,  /* TwDecimal */
  TW_CELL_VALUE,   /* TwValue */
} TwCellType;

typedef enum
{
  TW_COLUMN_KEY = 1 << 0,          /* a later row with the same key supersedes this one */
  TW_COLUMN_OPTIONAL = 1 << 1,     /* may be absent or empty */
  TW_COLUMN_DERIVED = 1 << 2,      /* stored, but set by the sheet's check and never typed */
  TW_COLUMN_NOT_NEGATIVE = 1 << 3, /* for numbers */
  TW_COLUMN_DAY = 1 << 4,          /* the date by which a bulk sheet is stored and scanned */
} TwColumnFlags;

typedef struct
{
  const char *name;
  gsize offset;
  TwCellType type;
  guint flags;
  const char *help; /* marked with N_() */
  TwUnit unit;
  const char *const *choices; /* NULL-terminated */
} TwColumn;

/* { TW_COLUMN (TwVolume, run), TW_CELL_RUN, TW_COLUMN_KEY, N_("…") } */
#define TW_COLUMN(Type, member) #member, G_STRUCT_OFFSET(Type, member)

typedef enum
{
  /* Too many rows to hold in memory. Rules read them with tw_facts_scan(). */
  TW_SHEET_BULK = 1 << 0,
  /* Small, and needed to judge other rows at import: parties, notices, mappings. */
  TW_SHEET_CONTEXT = 1 << 1,
  /* Rows ship in schema/reference/NAME.csv. A ledger's rows add to them and outrank them. */
  TW_SHEET_SHIPPED = 1 << 2,
  /* A party with rows here needs no row in the parties sheet. */
  TW_SHEET_INTRODUCES_PARTIES = 1 << 3,
} TwSheetFlags;

struct TwSheet
{
  const char *name;  /* as `tallywatt template` takes it */
  const char *title; /* marked with N_() */
  const char *help;  /* marked with N_() */
  guint flags;
  gsize row_size;
  const TwColumn *columns;
  guint n_columns;

  /* Refuses a row that is wrong in itself and fills derived columns. Optional; may run on any thread. */
  gboolean (*check) (gpointer row, const TwCatalogue *catalogue, GError **error);

  /* A translated warning if the row is allowed but implausible, else NULL. Optional. */
  const char *(*doubt) (gconstpointer row, const TwCatalogue *catalogue);
};

#define TW_SHEET_ROWS(Type, array)                                                                           \
  .row_size = sizeof (Type), .columns = (array), .n_columns = G_N_ELEMENTS (array)

#define TW_CELL(Type, row, column) G_STRUCT_MEMBER (Type, (row), (column)->offset)

const TwColumn *tw_sheet_column (const TwSheet *sheet, const char *name);
const TwColumn *tw_sheet_party_column (const TwSheet *sheet);
const TwColumn *tw_sheet_day_column (const TwSheet *sheet);

gboolean tw_cell_is_empty (const TwRow *row, const TwColumn *column);

/* The cell's one canonical spelling, which is what the ledger stores; "" if it is empty. The result
 * points into the row or into @scratch. */
const char *tw_cell_text (const TwRow *row, const TwColumn *column, TwText *scratch);

/* The inverse of tw_cell_text(); it forgives nothing. Text is copied into @arena. @length may be -1. */
gboolean tw_cell_set_text (TwRow *row, const TwColumn *column, const char *text, gssize length,
                           TwArena *arena);

/* Required cells, signs, years and then the sheet's own check. Every new row passes through here. */
gboolean tw_row_check (TwRow *row, const TwCatalogue *catalogue, GError **error);

/* For a GHashTable of one sheet's rows by key. */
guint tw_row_key_hash (gconstpointer row);
gboolean tw_row_key_equal (gconstpointer a, gconstpointer b);

/* Whether two rows of one sheet say the same. Numbers compare by value. */
gboolean tw_row_equal (const TwRow *a, const TwRow *b);

TwRow *tw_row_copy (const TwRow *row, TwArena *arena);

/* "volumes.csv:14" */
char *tw_row_place (const TwRow *row);
char *tw_source_place (const TwSource *source, guint line);

/* "ALDER, 2022-10-01, II" */
char *tw_row_key_text (const TwRow *row);

/* _A to _P, without _I and _O. */
extern const char *const tw_gsp_groups[];
