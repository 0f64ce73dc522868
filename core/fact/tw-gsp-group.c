#include "fact/tw-gsp-group.h"

#include "fact/tw-sheet.h"

const char *
tw_gsp_group_region (const char *code)
{
  /* From the BSC's list of groups, in the order of tw_gsp_groups. */
  static const char *const regions[] = {
    "Eastern",        "East Midlands",  "London",        "Merseyside and North Wales",
    "Midlands",       "Northern",       "North Western", "Southern",
    "South Eastern",  "South Wales",    "South Western", "Yorkshire",
    "South Scotland", "North Scotland",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (regions); i++)
    if (g_str_equal (code, tw_gsp_groups[i]))
      return regions[i];

  return NULL;
}
