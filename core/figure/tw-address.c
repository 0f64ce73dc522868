#include "figure/tw-address.h"

char *
tw_address_text (const TwAddress *address)
{
  return g_strjoin ("/", address->scheme->name, address->party, tw_period_iso (address->period).text,
                    address->item->name, address->part, NULL);
}

static const char *
upper_case (TwArena *arena, const char *text)
{
  g_autofree char *upper = text != NULL && *text != '\0' ? g_utf8_strup (text, -1) : NULL;

  return tw_arena_text (arena, upper, -1);
}

gboolean
tw_address_parse (TwAddress *address, const char *text, const TwCatalogue *catalogue, TwArena *arena,
                  GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (GStrv) steps = g_strsplit (valid, "/", 5);

  *address = (TwAddress){ 0 };
  if (g_strv_length (steps) >= 4 && *steps[1] != '\0' && *steps[2] != '\0')
    {
      g_autofree char *scheme = g_ascii_strdown (steps[0], -1);

      address->scheme = tw_catalogue_scheme (catalogue, scheme);
      address->party = upper_case (arena, steps[1]);
      address->period = tw_period_parse (upper_case (arena, steps[2]), -1);
      address->part = upper_case (arena, steps[4]);
    }

  if (address->scheme == NULL || address->period.span == TW_SPAN_NONE)
    return tw_fail (
        error, TW_ERROR_USAGE,
        _ ("\"%s\" is not an address\nAn address is scheme/party/period/item, with /part if the item "
           "has parts."),
        valid);

  address->item = tw_vocabulary_item_called (address->scheme, steps[3]);
  if (address->item == NULL)
    return tw_fail (error, TW_ERROR_USAGE,
                    _ ("%s has no item called \"%s\"\nThe manual's reference page lists them all."),
                    address->scheme->name, steps[3]);

  return TRUE;
}

gboolean
tw_address_has_prefix (const TwAddress *address, const char *prefix)
{
  if (prefix == NULL)
    return TRUE;

  g_autofree char *text = tw_address_text (address);

  return g_ascii_strncasecmp (text, prefix, strlen (prefix)) == 0;
}

gboolean
tw_address_same_statement (const TwAddress *a, const TwAddress *b)
{
  return tw_period_equal (a->period, b->period) && a->scheme == b->scheme
         && (a->party == b->party || g_str_equal (a->party, b->party));
}

int
tw_party_compare (const char *a, const char *b)
{
  int order = a == b ? 0 : strcmp (a, b);

  return order == 0 ? 0 : g_str_equal (a, TW_MARKET) ? 1 : g_str_equal (b, TW_MARKET) ? -1 : order;
}

static gboolean
is_count (const char *part)
{
  return part != NULL && part[strspn (part, "0123456789")] == '\0';
}

/* Counts go by size. Parts that end in a run, such as 2022-10-05.SF, go in the order of the runs. */
static int
compare_parts (const char *a, const char *b)
{
  if (is_count (a) && is_count (b) && strlen (a) != strlen (b))
    return strlen (a) < strlen (b) ? -1 : 1;

  const char *a_run = a != NULL ? strrchr (a, '.') : NULL;
  const char *b_run = b != NULL ? strrchr (b, '.') : NULL;
  int order = 0;

  if (a_run != NULL && b_run != NULL && a_run - a == b_run - b && strncmp (a, b, a_run - a) == 0)
    order = (int)tw_run_parse (a_run + 1, -1) - (int)tw_run_parse (b_run + 1, -1);

  return order != 0 ? order : g_strcmp0 (a, b);
}

int
tw_address_compare (const TwAddress *a, const TwAddress *b)
{
  if (a->scheme != b->scheme)
    return strcmp (a->scheme->name, b->scheme->name);

  int order = tw_party_compare (a->party, b->party);

  if (order == 0)
    order = tw_period_compare (a->period, b->period);
  if (order == 0)
    order = (int)(a->item - b->item);

  return order != 0 ? order : compare_parts (a->part, b->part);
}

gboolean
tw_address_equal (gconstpointer a, gconstpointer b)
{
  const TwAddress *left = a;
  const TwAddress *right = b;

  return left->item == right->item && tw_address_same_statement (left, right)
         && g_strcmp0 (left->part, right->part) == 0;
}
