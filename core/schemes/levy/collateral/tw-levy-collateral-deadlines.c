/* Regulations 19 to 22 and 25(4): when collateral must be lodged, replaced or returned. */
#include "schemes/levy/collateral/tw-levy-collateral.h"
#include "schemes/levy/duties/tw-levy-diary.h"

static const TwDuty cure[] = DUTY ("cure_collateral", N_ ("Make good a collateral shortfall"), "19(6)",
                                   "19(6)", NULL, TW_DUTY_EVIDENT);
static const TwDuty cure_unseen[] =
    DUTY ("cure_collateral", N_ ("Make good a collateral shortfall"), "19(6)", "19(6)", NULL, TW_DUTY_UNSEEN);
static const TwDuty raise_cover[] = DUTY ("raise_collateral", N_ ("Lodge collateral for a higher rate"),
                                          "19(2)", "19(2)", NULL, TW_DUTY_UNSEEN);
static const TwDuty replace_letter[] =
    DUTY ("replace_letter", N_ ("Last day that a letter of credit counts"), "20", "20", NULL, TW_DUTY_UNSEEN);
static const TwDuty return_collateral[] =
    DUTY ("return_collateral", N_ ("Return excess collateral"), "22(2)", "22(2)", LCCC, 0);
static const TwDuty meet_demand[] = DUTY ("meet_collateral_demand", N_ ("Lodge the cash that LCCC demands"),
                                          "25(4)", "25(4)", NULL, TW_DUTY_EVIDENT);

/* It is done once movements of one kind since the day of @deadline's period come to its amount. */
static void
add_met_by_movements (TwLevyAccount *levy, TwDiary *diary, TwDeadline deadline, const char *kind,
                      gboolean in_cash)
{
  TwDecimal moved = TW_DECIMAL_NIL;

  TW_FOR_EACH (const TwLevyMovement, movement, tw_levy_movements (levy))
    {
      if (movement->date < deadline.period.start || !g_str_equal (movement->movement, kind)
          || (in_cash && movement->letter != NULL))
        continue;
      moved = tw_decimal_add (moved, movement->amount);
      if (!tw_figure_is_known (deadline.amount)
          || tw_decimal_compare (moved, tw_figure_get_value (deadline.amount)) >= 0)
        {
          deadline.done = movement->date;
          deadline.evidence = &movement->row;
          break;
        }
    }
  tw_diary_add (diary, &deadline);
}

static void
list_collateral_notices (TwLevyAccount *levy, TwDiary *diary)
{
  TwAccount *account = &levy->account;

  TW_FOR_EACH (const TwNotice, request, tw_account_notices (account, TW_LEVY_NOTICE_COLLATERAL_REQUESTED))
    {
      TwFigure *amount = tw_account_find (account, tw_day (request->date), TW_LEVY_COLLATERAL_RETURN, NULL);
      TwDeadline deadline = { OF (return_collateral), tw_day (request->date), request->reference,
                              .date = tw_levy_return_due (levy, request), .amount = amount };

      if (tw_figure_is_nil (amount))
        deadline.lifted = _ ("There was no excess to return.");
      add_met_by_movements (levy, diary, deadline, "returned", FALSE);
    }

  TW_FOR_EACH (const TwNotice, demand, tw_account_notices (account, TW_LEVY_NOTICE_COLLATERAL_DEMANDED))
    add_met_by_movements (
        levy, diary,
        (TwDeadline){ OF (meet_demand), tw_day (demand->date), demand->reference,
                      .date = tw_calendar_after (account->calendar, demand->date, 1),
                      .amount = tw_account_notified (account, demand, N_ ("Amount demanded")) },
        "lodged", TRUE);
}

static void
list_cover (TwLevyAccount *levy, TwDiary *diary)
{
  const GPtrArray *shortfalls = tw_levy_shortfalls (levy);
  const GPtrArray *rises = tw_levy_rises (levy);
  const GPtrArray *lapses = tw_levy_lapses (levy);

  TW_FOR_EACH (const TwLevyShortfall, shortfall, shortfalls)
    tw_diary_add (diary,
                  &(TwDeadline){ shortfall->outcome == TW_LEVY_NOT_SHOWN ? OF (cure_unseen) : OF (cure),
                                 tw_day (shortfall->from), .date = MAX (shortfall->cure_day, shortfall->from),
                                 .done = shortfall->made_good, .amount = shortfall->greatest });
  TW_FOR_EACH (const TwLevyRise, rise, rises)
    if (tw_figure_is_positive (rise->more))
      tw_diary_add (diary, &(TwDeadline){ OF (raise_cover), tw_day (rise->from), .date = rise->lodge_by,
                                          .amount = rise->more });
  TW_FOR_EACH (const TwLevyLapse, lapse, lapses)
    tw_diary_add (diary,
                  &(TwDeadline){ OF (replace_letter), tw_day (lapse->from), lapse->letter->letter,
                                 .date = lapse->from - 1, .note = lapse->reason, .amount = lapse->amount });
}

void
tw_levy_list_collateral_deadlines (TwLevyAccount *levy, TwDiary *diary)
{
  list_collateral_notices (levy, diary);
  list_cover (levy, diary);
}
