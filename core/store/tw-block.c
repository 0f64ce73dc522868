#include "store/tw-block.h"

#include "store/tw-seal.h"
#include "store/tw-writing.h"

/* A block ends with the row that takes it past this. */
#define FULL_SIZE ((gsize)512 * 1024)

/* Enough for most, to save growing. */
#define LAYOUT_SIZE 255

/* A copy of this fixed size is two instructions, where one of the cell's own size is a call. */
#define SHORT_CELL_SIZE 16

/* A column that has a place in each row, and where the text spelt it in the row before. Neighbouring rows
 * mostly agree, and then neither direction converts the cell again. */
typedef struct
{
  const TwColumn *column;
  gsize start;
  gsize length;
} Place;

/* Cells are a few bytes long, so a call to strcmp() would cost more than the comparison. */
static inline gboolean
is_same_text (const char *a, const char *b)
{
  if (a == b || a == NULL || b == NULL)
    return a == b;
  for (; *a != '\0' && *a == *b; a++)
    b++;
  return *a == *b;
}

static inline gboolean
is_same_cell (const TwRow *a, const TwRow *b, const TwColumn *column)
{
  gconstpointer x = &TW_CELL (const char, a, column);
  gconstpointer y = &TW_CELL (const char, b, column);
  TwText scratch[2];

  switch (column->type)
    {
    case TW_CELL_RUN:
      return *(const TwRun *)x == *(const TwRun *)y;
    case TW_CELL_DATE:
      return *(const TwDate *)x == *(const TwDate *)y;
    case TW_CELL_MONTH:
    case TW_CELL_QUARTER:
    case TW_CELL_PERIOD:
      return memcmp (x, y, sizeof (TwPeriod)) == 0;
    case TW_CELL_NUMBER:
      return memcmp (x, y, sizeof (TwDecimal)) == 0;
    case TW_CELL_VALUE:
      return g_str_equal (tw_cell_text (a, column, &scratch[0]), tw_cell_text (b, column, &scratch[1]));
    default:
      return is_same_text (*(const char *const *)x, *(const char *const *)y);
    }
}

static gboolean
is_shared (const TwRow *const *rows, guint n_rows, const TwColumn *column)
{
  for (guint i = 1; i < n_rows; i++)
    if (!is_same_cell (rows[0], rows[i], column))
      return FALSE;
  return TRUE;
}

static inline gboolean
needs_escape (char letter)
{
  return (guchar)letter < ' ' || letter == '"' || letter == '\\';
}

static inline void
append_mark (GString *out, char mark)
{
  *tw_string_room (out, 1) = mark;
  out->len++;
}

/* Of the text from @start on. */
static void
escape_tail (GString *out, gsize start)
{
  while (start < out->len && !needs_escape (out->str[start]))
    start++;
  if (G_LIKELY (start == out->len))
    return;

  g_autofree char *tail = g_strndup (out->str + start, out->len - start);

  g_string_truncate (out, start);
  for (const char *at = tail; *at != '\0'; at++)
    if (needs_escape (*at))
      g_string_append_printf (out, "\\u%04x", (guchar)*at);
    else
      g_string_append_c (out, *at);
}

static inline void
append_cell (GString *out, const TwRow *row, const TwColumn *column)
{
  gsize start = out->len;

  append_mark (out, '"');
  tw_string_append_cell (out, row, column);
  if (out->len == start + 1)
    {
      g_string_append (g_string_truncate (out, start), "null");
      return;
    }
  if (column->type != TW_CELL_NUMBER)
    escape_tail (out, start + 1);
  append_mark (out, '"');
}

static inline void
append_count (GString *out, guint count)
{
  char *at = tw_string_room (out, sizeof "4294967295");

  out->len += (gsize)(tw_write_count (at, count) - at);
}

static inline void
append_again (GString *out, const Place *place)
{
  char *at = tw_string_room (out, MAX (place->length, SHORT_CELL_SIZE));

  if (place->length <= SHORT_CELL_SIZE)
    memmove (at, out->str + place->start, SHORT_CELL_SIZE);
  else
    memcpy (at, out->str + place->start, place->length);
  out->len += place->length;
}

static void
append_row (GString *out, const TwRow *row, const TwRow *before, GArray *places)
{
  append_mark (out, '[');
  append_count (out, row->line);
  for (guint i = 0; i < places->len; i++)
    {
      Place *place = &g_array_index (places, Place, i);

      append_mark (out, ',');
      if (before != NULL && is_same_cell (row, before, place->column))
        {
          append_again (out, place);
          continue;
        }
      place->start = out->len;
      append_cell (out, row, place->column);
      place->length = out->len - place->start;
    }
  append_mark (out, ']');
}

static GString *
encode_layout (const TwRow *const *rows, guint n_rows, GArray *places)
{
  const TwSheet *sheet = rows[0]->sheet;
  GString *layout = g_string_append_c (g_string_sized_new (LAYOUT_SIZE), '{');

  for (const TwColumn *column = sheet->columns; column < sheet->columns + sheet->n_columns; column++)
    {
      gboolean shared = is_shared (rows, n_rows, column);
      Place place = { column };

      if (shared && tw_cell_is_empty (rows[0], column))
        continue;
      g_string_append (layout, layout->len > 1 ? ",\"" : "\"");
      g_string_append (layout, column->name);
      g_string_append (layout, "\":");
      if (shared)
        append_cell (layout, rows[0], column);
      else
        append_count (layout, g_array_append_val (places, place)->len);
    }
  return g_string_append_c (layout, '}');
}

TwEncodedBlock *
tw_block_encode (const TwRow *const *rows, guint n_rows)
{
  g_autoptr (GArray) places = g_array_sized_new (FALSE, FALSE, sizeof (Place), rows[0]->sheet->n_columns);
  TwEncodedBlock *block = g_new0 (TwEncodedBlock, 1);

  n_rows = MIN (n_rows, TW_BLOCK_MAX_ROWS);
  block->layout = encode_layout (rows, n_rows, places);
  block->rows = g_string_sized_new ((gsize)n_rows * (places->len + 1) * 10);
  for (guint i = 0; i < n_rows && block->rows->len < FULL_SIZE; i++, block->n_rows++)
    {
      g_string_append_c (block->rows, i == 0 ? '[' : ',');
      append_row (block->rows, rows[i], i > 0 ? rows[i - 1] : NULL, places);
    }
  g_string_append_c (block->rows, ']');
  block->sha256 = tw_sha256_of (block->rows->str, block->rows->len);
  return block;
}

void
tw_block_free (TwEncodedBlock *block)
{
  g_string_free (block->layout, TRUE);
  g_string_free (block->rows, TRUE);
  g_free (block);
}

typedef struct
{
  const char *text; /* terminated, which is what stops every loop */
  const char *at;
  const char *end;
  TwRow *row;
  TwArena *arena;
  GArray *places;
} Decoder;

static inline gboolean
take (Decoder *decoder, char letter)
{
  if (*decoder->at != letter)
    return FALSE;
  decoder->at++;
  return TRUE;
}

static gboolean
take_count (Decoder *decoder, guint *count)
{
  const char *start = decoder->at;
  guint64 value = 0;

  for (; *decoder->at >= '0' && *decoder->at <= '9' && value <= G_MAXUINT; decoder->at++)
    value = value * 10 + (guint64)(*decoder->at - '0');
  *count = (guint)value;
  return decoder->at > start && value <= G_MAXUINT;
}

/* Returns the end of the string or null at @at; NULL if it is neither. */
static inline const char *
skip_cell (const char *at, gboolean *has_escapes)
{
  if (*at != '"')
    return strncmp (at, "null", 4) == 0 ? at + 4 : NULL;
  for (at++;; at++)
    {
      while (!needs_escape (*at))
        at++;
      if (*at != '\\')
        return *at == '"' ? at + 1 : NULL;
      *has_escapes = TRUE;
    }
}

static gboolean
set_escaped_cell (Decoder *decoder, const TwColumn *column, const char *at, const char *end)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (; at < end; at++)
    {
      char letter = *at;

      if (letter == '\\')
        {
          if (!g_str_has_prefix (at, "\\u00") || !g_ascii_isxdigit (at[4]) || !g_ascii_isxdigit (at[5]))
            return FALSE;
          letter = (char)(g_ascii_xdigit_value (at[4]) * 16 + g_ascii_xdigit_value (at[5]));
          if (letter == '\0' || !needs_escape (letter))
            return FALSE;
          at += 5;
        }
      g_string_append_c (text, letter);
    }
  return tw_cell_set_text (decoder->row, column, text->str, (gssize)text->len, decoder->arena);
}

/* Whether the next cell is spelt as it was in the row before. */
static inline gboolean
is_repeated (const Decoder *decoder, const Place *place)
{
  const char *before = decoder->text + place->start;
  gsize n_left = (gsize)(decoder->end - decoder->at);
  guint64 a, b;

  if (place->length == 0 || n_left < MAX (place->length, sizeof a))
    return FALSE;
  memcpy (&a, before, sizeof a);
  memcpy (&b, decoder->at, sizeof b);
  if (place->length <= sizeof a)
    return GUINT64_FROM_LE (a ^ b) << 8 * (sizeof a - place->length) == 0;
  return a == b && memcmp (before + sizeof a, decoder->at + sizeof a, place->length - sizeof a) == 0;
}

static inline gboolean
take_cell (Decoder *decoder, Place *place)
{
  gboolean has_escapes = FALSE;
  const char *start = decoder->at;

  if (is_repeated (decoder, place))
    {
      decoder->at += place->length;
      return TRUE;
    }

  const char *end = skip_cell (start, &has_escapes);

  if (end == NULL)
    return FALSE;
  decoder->at = end;

  gsize length = (gsize)(end - start);
  place->start = (gsize)(start - decoder->text);
  place->length = length;

  if (has_escapes)
    return set_escaped_cell (decoder, place->column, start + 1, end - 1);
  return tw_cell_set_text (decoder->row, place->column, start + 1, *start == '"' ? (gssize)length - 2 : 0,
                           decoder->arena);
}

static const TwColumn *
take_column (Decoder *decoder)
{
  const char *end = take (decoder, '"') ? strchr (decoder->at, '"') : NULL;

  if (end == NULL)
    return NULL;

  g_autofree char *name = g_strndup (decoder->at, (gsize)(end - decoder->at));
  decoder->at = end + 1;
  return take (decoder, ':') ? tw_sheet_column (decoder->row->sheet, name) : NULL;
}

static gboolean
decode_layout (Decoder *decoder)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  if (!take (decoder, '{'))
    return FALSE;
  do
    {
      Place place = { take_column (decoder) };
      guint number = 0;

      if (place.column == NULL || !g_hash_table_add (seen, (gpointer)place.column))
        return FALSE;
      if (*decoder->at == '"' ? !take_cell (decoder, &place)
                              : !take_count (decoder, &number) || number != decoder->places->len + 1)
        return FALSE;
      if (number > 0)
        g_array_append_val (decoder->places, place);
    }
  while (take (decoder, ','));
  return take (decoder, '}') && *decoder->at == '\0';
}

static gboolean
take_row (Decoder *decoder)
{
  if (!take (decoder, '[') || !take_count (decoder, &decoder->row->line))
    return FALSE;
  for (guint i = 0; i < decoder->places->len; i++)
    if (!take (decoder, ',') || !take_cell (decoder, &g_array_index (decoder->places, Place, i)))
      return FALSE;
  return take (decoder, ']');
}

static gboolean
decode_rows (Decoder *decoder, const char *rows, TwBlockRowFunc func, gpointer data)
{
  decoder->text = decoder->at = rows;
  decoder->end = rows + strlen (rows);
  if (!take (decoder, '['))
    return FALSE;
  do
    if (!take_row (decoder) || !func (decoder->row, data))
      return FALSE;
  while (take (decoder, ','));
  return take (decoder, ']') && *decoder->at == '\0';
}

gboolean
tw_block_decode (TwRow *origin, const char *layout, const char *rows, TwArena *arena, TwBlockRowFunc func,
                 gpointer data)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (Place));
  Decoder decoder = {
    layout, layout, layout + strlen (layout), tw_arena_alloc (arena, origin->sheet->row_size), arena, places
  };

  *decoder.row = *origin;
  gboolean is_sound = decode_layout (&decoder) && decode_rows (&decoder, rows, func, data);
  origin->line = decoder.row->line;
  return is_sound;
}
