/* The volumes that a statement could have used by mistake. None is listed until one differs. */

#include "fact/tw-mpids.h"
#include "schemes/epg/tw-epg-sheets.h"
#include "schemes/epg/volumes/tw-epg-settled-day.h"
#include "schemes/epg/volumes/tw-epg-settled.h"
#include "schemes/epg/volumes/tw-epg-volumes.h"

/* One line's volume, divided in each way but by MPID. */
typedef struct
{
  TwDecimal half_hourly;
  GArray *groups; /* of Group */
} Parts;

typedef struct
{
  const char *name; /* interned */
  TwDecimal kwh;
} Group;

static const TwEpgVolume *
row_for (const TwEpgLine *line, const char *party, const char *mpid)
{
  const TwEpgVolume *row = tw_epg_volume_row (line->account->facts, party, mpid, line->day, line->run);

  if (row == NULL && line->run == TW_RUN_II)
    row = tw_epg_volume_row (line->account->facts, party, mpid, line->day, TW_RUN_NONE);

  return row;
}

/* Each of these gives the kWh that it added. */

static TwDecimal
add_row (Parts *parts, const TwEpgVolume *row)
{
  if (tw_decimal_is_none (row->hh_kwh))
    return row->nhh_kwh;

  parts->half_hourly = tw_decimal_add (parts->half_hourly, row->hh_kwh);
  return tw_decimal_add (row->nhh_kwh, row->hh_kwh);
}

static TwDecimal
add_portion (Parts *parts, const TwEpgPortion *portion)
{
  guint place = 0;

  while (place < parts->groups->len && g_array_index (parts->groups, Group, place).name != portion->gsp_group)
    place++;
  if (place == parts->groups->len)
    g_array_append_vals (parts->groups, &(Group){ portion->gsp_group, TW_DECIMAL_NIL }, 1);

  Group *group = &g_array_index (parts->groups, Group, place);

  group->kwh = tw_decimal_add (group->kwh, portion->kwh);
  if (portion->is_half_hourly)
    parts->half_hourly = tw_decimal_add (parts->half_hourly, portion->kwh);

  return portion->kwh;
}

/* From the same source as the line's volume: its run's row, else settlement data, else a row with no run. */
static TwDecimal
add_mpid (Parts *parts, const TwEpgLine *line, const char *mpid)
{
  TwFacts *facts = line->account->facts;
  const TwEpgVolume *row = row_for (line, NULL, mpid);
  const GPtrArray *settled[] = { tw_epg_settled_portions (facts, mpid, line->day, line->run, FALSE),
                                 tw_epg_settled_portions (facts, mpid, line->day, line->run, TRUE) };
  TwDecimal kwh = TW_DECIMAL_NIL;

  if (row != NULL && (row->run != TW_RUN_NONE || (settled[0] == NULL && settled[1] == NULL)))
    return add_row (parts, row);

  for (gsize i = 0; i < G_N_ELEMENTS (settled); i++)
    if (settled[i] != NULL)
      TW_FOR_EACH (const TwEpgPortion, portion, settled[i])
        kwh = tw_decimal_add (kwh, add_portion (parts, portion));

  return kwh;
}

static void
list_parts (TwWorking *scratch, TwSlip slip, gpointer data, GPtrArray *wrong)
{
  if (slip != TW_SLIP_PART_OMITTED)
    return;

  const TwEpgLine *line = data;
  const TwAccount *account = line->account;
  const TwEpgVolume *row = row_for (line, account->party->party, NULL);
  g_auto (GStrv) mpids = row == NULL ? tw_mpids_ever_held (account->facts, account->party) : NULL;
  g_autoptr (GArray) groups = g_array_new (FALSE, FALSE, sizeof (Group));
  Parts parts = { TW_DECIMAL_NIL, groups };

  if (row != NULL)
    add_row (&parts, row);
  for (guint i = 0; mpids != NULL && mpids[i] != NULL; i++)
    if (tw_mpid_is_held (account->facts, mpids[i], account->party, line->day))
      {
        TwDecimal kwh = add_mpid (&parts, line, mpids[i]);

        if (mpids[1] != NULL)
          g_ptr_array_add (wrong, tw_figure_part (scratch, kwh, TW_UNIT_KWH, _ ("MPID %s"), mpids[i]));
      }

  if (tw_decimal_sign (parts.half_hourly) != 0)
    g_ptr_array_add (
        wrong, tw_figure_part (scratch, parts.half_hourly, TW_UNIT_KWH, "%s", _ ("all half-hourly volume")));
  for (guint i = 0; i < groups->len && groups->len > 1; i++)
    {
      const Group *group = &g_array_index (groups, Group, i);

      g_ptr_array_add (wrong,
                       tw_figure_part (scratch, group->kwh, TW_UNIT_KWH, _ ("GSP group %s"), group->name));
    }
}

TwFigure *
tw_epg_mark_parts (TwEpgLine *line, TwFigure *whole)
{
  return tw_figure_mistakable_lazily (whole, 1U << TW_SLIP_PART_OMITTED, list_parts, line);
}

static void
add_neighbour (const TwEpgLine *line, TwDate day, TwRun run, GPtrArray *wrong)
{
  const TwEpgLine *other = tw_epg_line ((const TwEpgAccount *)line->account, day, run);
  gboolean is_usable = other != NULL && other != line && other->run_date <= line->account->as_of
                       && tw_figure_is_known (other->whole);

  g_ptr_array_add (wrong, is_usable ? other->whole : NULL);
}

static void
list_neighbours (TwWorking *scratch, TwSlip slip, gpointer data, GPtrArray *wrong)
{
  const TwEpgLine *line = data;

  if (slip == TW_SLIP_WRONG_DAY)
    {
      add_neighbour (line, line->day - 1, line->run, wrong);
      add_neighbour (line, line->day + 1, line->run, wrong);
    }
  for (TwRun run = TW_RUN_II; slip == TW_SLIP_WRONG_RUN && run <= TW_RUN_RF; run++)
    add_neighbour (line, line->day, run, wrong);
}

TwFigure *
tw_epg_mark_neighbours (TwEpgLine *line)
{
  return tw_figure_mistakable_lazily (line->whole, 1U << TW_SLIP_WRONG_RUN | 1U << TW_SLIP_WRONG_DAY,
                                      list_neighbours, line);
}
