/* 9.3.1, 9.8.1, 11.1.1(c) and Schedule 8: the amounts that the supplier should notify, by its own volumes. */
#include "schemes/epg/adjustments/tw-epg-adjustments.h"
#include "schemes/epg/tariffs/tw-tariff-private.h"
#include "schemes/epg/tw-epg-sheets.h"

static TwFigure *
support_rate (TwTariffBook *book, const char *payment_class, TwDate day)
{
  return tw_epg_class_rate (book->epg, day, payment_class);
}

/* Whether @rate could be other than nil on @day for the class of any tariff, known or not. */
static gboolean
any_class_has (TwTariffBook *book, TwFigure *(*rate) (TwTariffBook *, const char *, TwDate), TwDate day)
{
  for (const char *const *payment_class = tw_epg_payment_classes + 1; *payment_class != NULL; payment_class++)
    if (!tw_figure_is_nil (rate (book, *payment_class, day)))
      return TRUE;
  return FALSE;
}

/* Schedule 9, 2.1: conditions A1 and A2 lift 9.3 and 9.8. */
static gboolean
takes_base_support (TwTariffBook *book, TwDate day)
{
  return !tw_epg_forgoes_base_support (book->epg, day, book->account->as_of);
}

static gboolean
could_reduce (TwTariffBook *book, TwDate day)
{
  return any_class_has (book, support_rate, day)
         || tw_account_choice (book->account, TW_EPG_READING_BELOW_FLOOR) != 0;
}

static gboolean
could_count_for_rtf (TwTariffBook *book, TwDate day)
{
  return takes_base_support (book, day) && could_reduce (book, day);
}

/* 9.3.1: SR − TR, for a Fixed Rate Consumer. */
static TwFigure *
rtf_rate (TwTariffBook *book, const TwTariffSlice *slice)
{
  TwFigure *reduction = tw_tariff_rtf_reduction (book, slice);

  if (reduction == NULL)
    return NULL;
  return tw_figure_cite (tw_figure_minus (tw_epg_reference_rate (book->epg, slice->from), reduction), "9.3.1",
                         N_ ("Support Rate less Tariff Reduction"));
}

/* 7.3.2: only where the classes' rates differ. */
static gboolean
could_count_for_cpc (TwTariffBook *book, TwDate day)
{
  return takes_base_support (book, day) && tw_epg_class_rates_may_differ (book->epg, day);
}

/* 9.8.1: ASR − SSR. By 7.1.3 it does not apply to an excluded customer. */
static TwFigure *
cpc_rate (TwTariffBook *book, const TwTariffSlice *slice)
{
  const TwTariffPeriod *period = slice->period;

  if (period->treatment == TW_TREATMENT_EXCLUDED)
    return NULL;

  TwFigure *difference =
      tw_figure_minus (period->support_rate, tw_epg_reference_rate (book->epg, slice->from));
  if (period->treatment != TW_TREATMENT_VARIABLE && tw_figure_is_known (difference)
      && tw_figure_sign (difference) != 0)
    tw_account_note (
        book->account,
        _ ("%s, %s: as 9.3.1 and 9.8.1 are written, a fixed tariff's payment class difference counts in "
           "both rtf_calculated and cpc_calculated."),
        book->account->party->party, tw_period_text (tw_quarter (slice->from)).text);
  return tw_figure_cite (difference, "9.8.1", N_ ("Class rate less reference rate"));
}

/* Schedule 9, 2.2(b) */
static gboolean
could_count_for_standing (TwTariffBook *book, TwDate day)
{
  return !tw_epg_forgoes_standing_charge_support (book->epg, day, book->account->as_of)
         && any_class_has (book, tw_tariff_standing_support, day);
}

static TwFigure *
standing_rate (TwTariffBook *book, const TwTariffSlice *slice)
{
  return slice->period->standing_reduction;
}

static TwFigure *
additional_rate (TwTariffBook *book, const TwTariffSlice *slice)
{
  return slice->period->additional_rate;
}

static TwFigure *
reduction_rate (TwTariffBook *book, const TwTariffSlice *slice)
{
  return slice->period->reduction;
}

static const TwTariffSum rtf_sum = { "9.3.1",  N_ ("Support given back"), TW_HELD_KWH,
                                     rtf_rate, could_count_for_rtf,       .follows_changes = TRUE };
static const TwTariffSum cpc_sum = { "9.8.1", N_ ("Class difference"), TW_HELD_KWH, cpc_rate,
                                     could_count_for_cpc };
static const TwTariffSum standing_sum = { "Schedule 8, 4.1", N_ ("Standing charge reductions"),
                                          TW_HELD_CUSTOMERS, standing_rate, could_count_for_standing };
static const TwTariffSum additional_sum = { "Schedule 8, 5.5", N_ ("Additional support"), TW_HELD_KWH,
                                            additional_rate };
static const TwTariffSum volume_sum = { NULL, N_ ("Consumption"), TW_HELD_KWH };
static const TwTariffSum reductions_sum = { "11.1.1(c)(iii)", N_ ("Tariff Reductions"), TW_HELD_KWH,
                                            reduction_rate, could_reduce };

static TwFigure *
rounded_sum (TwTariffBook *book, const TwTariffSum *sum, TwPeriod period)
{
  return tw_figure_to_penny (tw_tariff_sum (book, sum, period.start, tw_period_end (period)));
}

/* For the kinds of which the latest notice gives the whole amount. NULL if there is none. */
static TwFigure *
latest_notified (TwTariffBook *book, guint kind, TwPeriod period)
{
  const TwNotice *notice = tw_account_notice (book->account, kind, period, book->account->as_of);

  return notice != NULL ? tw_account_notified (book->account, notice, N_ ("Notified")) : NULL;
}

/* For the kinds that add up. NULL if there are none. */
static TwFigure *
all_notified (TwTariffBook *book, guint kind, TwPeriod period)
{
  g_autoptr (GPtrArray) terms = g_ptr_array_new ();

  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (book->account, kind))
    if (tw_period_holds (period, notice->period.start)
        && tw_period_holds (period, tw_period_end (notice->period)))
      g_ptr_array_add (terms, tw_account_notified (book->account, notice, N_ ("Notified")));
  return terms->len > 0 ? tw_figure_sum (book->account->working, terms, TW_UNIT_POUNDS) : NULL;
}

static void
set_beside (TwTariffBook *book, TwFigure *calculated, TwDate last_day, TwFigure *notified)
{
  TwTariffAmount *amount = tw_arena_new0 (book->account->arena, TwTariffAmount, 1);

  *amount = (TwTariffAmount){ calculated, last_day, notified };
  if (notified != NULL)
    amount->difference =
        tw_figure_cite (tw_figure_minus (notified, calculated), NULL, N_ ("Notified less calculated"));
  g_ptr_array_add (book->amounts, amount);
}

/* 11.1.1(c): the support kept for a period, against the reductions that customers were due. */
static void
publish_report_amounts (TwTariffBook *book, TwPeriod period, TwDate last_day, TwFigure *rtf)
{
  TwAccount *account = book->account;
  TwFigure *support = tw_account_find (account, period, TW_EPG_BASE_SUPPORT, NULL);
  TwFigure *reductions =
      tw_account_publish (account, period, TW_EPG_TARIFF_REDUCTIONS, NULL,
                          tw_figure_to_penny (tw_tariff_sum (book, &reductions_sum, period.start, last_day)));

  tw_account_publish (account, period, TW_EPG_OWN_VOLUME, NULL,
                      tw_figure_round (tw_tariff_sum (book, &volume_sum, period.start, last_day), 3));
  if (support != NULL)
    tw_account_publish (account, period, TW_EPG_SUPPORT_GAP, NULL,
                        tw_figure_minus (tw_figure_plus (tw_figure_payable (support), rtf), reductions));
}

static void
publish_period (TwTariffBook *book, TwPeriod period, TwDate last_day)
{
  TwFigure *rtf =
      tw_figure_to_penny (tw_figure_negate (tw_tariff_sum (book, &rtf_sum, period.start, last_day)));
  TwFigure *notified = latest_notified (book, TW_EPG_NOTICE_RTF, period);

  rtf = tw_account_publish (book->account, period, TW_EPG_RTF_CALCULATED, NULL, rtf);
  set_beside (book, rtf, last_day, notified);
  publish_report_amounts (book, period, last_day, notified != NULL ? notified : rtf);
}

/* 9.8.1: each notice also carries Adj, which puts the quarter before on the volumes now known. */
static void
publish_cpc (TwTariffBook *book, TwPeriod first, TwDate last_day)
{
  TwFigure *restatement = NULL;

  for (TwPeriod quarter = first; quarter.start <= last_day; quarter = tw_period_add (quarter, 1))
    {
      TwFigure *notified = latest_notified (book, TW_EPG_NOTICE_CPC, quarter);
      TwFigure *due = tw_account_publish (book->account, quarter, TW_EPG_CPC_CALCULATED, NULL,
                                          rounded_sum (book, &cpc_sum, quarter));

      if (restatement != NULL)
        {
          restatement =
              tw_account_publish (book->account, quarter, TW_EPG_CPC_RESTATEMENT, NULL, restatement);
          due = tw_account_publish (book->account, quarter, TW_EPG_CPC_RESTATED, NULL,
                                    tw_figure_plus (due, restatement));
        }
      set_beside (book, due, tw_period_end (quarter), notified);
      restatement = notified != NULL ? tw_figure_minus (due, notified) : NULL;
    }
}

/* Schedule 8, 4.1 and 5.5: for every month, and for the quarter too where that is the SCSP Period. */
static void
publish_scsp_periods (TwTariffBook *book, const TwTariffSum *sum, guint item, guint kind, TwDate first_day,
                      TwDate last_day)
{
  for (TwPeriod month = tw_month (first_day); month.start <= last_day; month = tw_period_add (month, 1))
    {
      TwPeriod quarter = tw_quarter (month.start);
      TwFigure *monthly =
          tw_account_publish (book->account, month, item, NULL, rounded_sum (book, sum, month));

      if (!tw_epg_is_paid_quarterly (book->epg, kind, quarter))
        {
          if (month.start >= TW_EPG_SCHEDULE_8_START)
            set_beside (book, monthly, tw_period_end (month), all_notified (book, kind, month));
        }
      else if (tw_account_find (book->account, quarter, item, NULL) == NULL)
        set_beside (book,
                    tw_account_publish (book->account, quarter, item, NULL, rounded_sum (book, sum, quarter)),
                    tw_period_end (quarter), all_notified (book, kind, quarter));
    }
}

/* 7.3.2. */
static void
check_notices (TwTariffBook *book)
{
  TW_FOR_EACH (const TwNotice, notice, tw_account_notices (book->account, TW_EPG_NOTICE_CPC))
    if (tw_epg_is_cpc_without_classes (book->epg, notice))
      tw_tariff_report (book, &notice->row,
                        (TwFinding){ .check = "cpc_without_classes",
                                     .clause = "7.3.2",
                                     .from = notice->period.start,
                                     .to = tw_period_end (notice->period) },
                        _ ("A CPC Adjustment Amount of %s was notified, but every payment class had the same "
                           "Support Rate."),
                        tw_decimal_pounds (notice->value.number).text);
}

void
tw_tariff_publish_amounts (TwTariffBook *book)
{
  const GPtrArray *additional = tw_account_notices (book->account, TW_EPG_NOTICE_ADDITIONAL_RATE);
  TwDate last_day = MIN (book->last_day, book->account->as_of);
  TwDate additional_from = TW_DATE_NEVER;

  check_notices (book);
  if (book->held == NULL)
    return;

  TW_FOR_EACH (const TwEpgPeriod, period, book->epg->periods)
    if (period->start <= last_day)
      publish_period (book, tw_day (period->start), period->end);
  publish_cpc (book, tw_quarter (book->first_day), last_day);
  publish_scsp_periods (book, &standing_sum, TW_EPG_STANDING_CHARGE_CALCULATED,
                        TW_EPG_NOTICE_STANDING_CHARGE_SUPPORT, book->first_day, last_day);

  TW_FOR_EACH (const TwNotice, notice, additional)
    additional_from =
        MIN (additional_from, MAX (notice->effective, MAX (TW_EPG_SCHEDULE_8_START, book->first_day)));
  if (additional_from <= last_day)
    publish_scsp_periods (book, &additional_sum, TW_EPG_ADDITIONAL_CALCULATED,
                          TW_EPG_NOTICE_ADDITIONAL_SUPPORT, additional_from, last_day);
}
