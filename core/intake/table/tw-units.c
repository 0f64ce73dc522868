#include "intake/table/tw-units.h"

enum
{
  KWH = 1 << 0,
  MWH = 1 << 1,
  GWH = 1 << 2,
  POUNDS = 1 << 3,
  PENCE = 1 << 4,
  OTHER_MONEY = 1 << 5, /* thousands or millions of pounds, or a foreign currency */
  MULTIPLE = 1 << 6,
  PER_CENT = 1 << 7,
};

/* Where one word starts another, the longer comes first. */
static const struct
{
  const char *word;
  guint measure;
} words[] = {
  { "kwh", KWH },
  { "mwh", MWH },
  { "gwh", GWH },
  { "£000s", OTHER_MONEY },
  { "£000", OTHER_MONEY },
  { "£'000", OTHER_MONEY },
  { "£’000", OTHER_MONEY },
  { "£k", OTHER_MONEY },
  { "£m", OTHER_MONEY },
  { "€", OTHER_MONEY },
  { "$", OTHER_MONEY },
  { "eur", OTHER_MONEY },
  { "usd", OTHER_MONEY },
  { "£", POUNDS },
  { "gbp", POUNDS },
  { "pounds", POUNDS },
  { "pence", PENCE },
  { "p", PENCE },
  { "k", MULTIPLE },
  { "m", MULTIPLE },
  { "000", MULTIPLE },
  { "000s", MULTIPLE },
  { "thousands", MULTIPLE },
  { "millions", MULTIPLE },
  { "%", PER_CENT },
};

static gboolean
is_inside_word (const char *at, TwField field)
{
  return at > field.text && at < field.text + field.length && g_ascii_isalnum (at[-1])
         && g_ascii_isalnum (*at);
}

static guint
measures_in (TwField field)
{
  guint found = 0;

  for (TwScan scan = tw_scan (field); !tw_scan_is_done (&scan); scan.at++)
    for (gsize i = 0; i < G_N_ELEMENTS (words) && !is_inside_word (scan.at, field); i++)
      {
        TwScan ahead = scan;

        if (tw_scan_word (&ahead, words[i].word) && !is_inside_word (ahead.at, field))
          {
            found |= words[i].measure;
            break;
          }
      }
  return found;
}

static guint
measures_of (TwUnit unit)
{
  switch (unit)
    {
    case TW_UNIT_POUNDS:
      return POUNDS;
    case TW_UNIT_KWH:
      return KWH;
    case TW_UNIT_MWH:
      return MWH;
    case TW_UNIT_PENCE_PER_KWH:
      return PENCE | KWH;
    case TW_UNIT_PENCE_PER_DAY:
      return PENCE;
    case TW_UNIT_POUNDS_PER_MWH:
      return POUNDS | MWH;
    case TW_UNIT_PER_CENT:
      return PER_CENT;
    default:
      return POUNDS | KWH | MWH | PER_CENT;
    }
}

gboolean
tw_heading_contradicts (TwField heading, TwUnit unit)
{
  return (measures_in (heading) & ~measures_of (unit)) != 0;
}

gboolean
tw_title_contradicts (TwField title, TwUnit unit)
{
  guint named = measures_in (title);

  if (unit == TW_UNIT_POUNDS || unit == TW_UNIT_NONE)
    return (named & OTHER_MONEY) != 0;
  return (unit == TW_UNIT_KWH || unit == TW_UNIT_MWH) && (named & (KWH | MWH | GWH)) != 0
         && (named & measures_of (unit)) == 0;
}
