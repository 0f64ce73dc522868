/* The two documents in which a director vouches for the supplier's tariffs: the Certificate of Compliance
 * (8.8, Schedule 3) and the Schedule 9 Election Notice. Neither may claim what the ledger contradicts. */
#include "intake/cell/tw-cell-reader.h"
#include "schemes/epg/reports/tw-epg-documents.h"
#include "schemes/epg/reports/tw-epg-filings.h"

static const TwDocumentCheck checks[] = {
  { "signer", "2.1",
    N_ ("The signer is the Finance Director, or a substitute whom the Secretary of State approved in writing "
        "beforehand.") },
  { "base_tariffs", "8.1(a)",
    N_ ("Each Base Tariff and Base Standing Charge is what would have been charged without the scheme.") },
  { "notices", "8.2(a), 8.3",
    N_ ("Customers were told their reduced prices in time for each Tariff Period.") },
  { "standing_charges", "8.2(c)", N_ ("No standing charge was set or changed so as to offset the support.") },
  { "bills", "8.2(d)", N_ ("Bills and statements show the effect of the reduction.") },
  { "prepayment", "8.2(e)", N_ ("Prepayment meters were reset to the reduced prices.") },
  { "direct_debits", "8.2(f)–(g)",
    N_ ("Billing, direct debits and credit balances use the reduced prices.") },
  { "waivers", "8.4",
    N_ ("Where a contract bars a reduction, the customer was offered it or the charge was waived.") },
  { "procedures", "8.5(a)–(b)",
    N_ ("Compliance procedures are in force, and complaints were handled promptly and fairly.") },
  { "credits", "8.5(c)", N_ ("Every overcharge that was found has been credited and reported.") },
  { "fixed_contracts", "8.6", N_ ("No fixed tariff from before the scheme was varied.") },
};

enum
{
  CHECK_SIGNER, /* the one check that is not about a Tariff-Setting Requirement */
};

/* Words by which a template vouches. */
static const char *const assurances[] = { "complied",        "complies",  "compliant", "in compliance",
                                          "full compliance", "satisfied", "is met",    "are met",
                                          "been met",        NULL };

/* Reads the field "condition", which an election fills in for as long as it stands. */
static gboolean
read_condition (TwDocumentFields *fields, const TwNotice *election, GError **error)
{
  static const char *const conditions[] = { "A1", "A2", "B", NULL };
  const char *typed = tw_fields_value (fields, "condition");
  g_autofree char *condition = NULL;

  if (typed == NULL && election == NULL)
    return TRUE;

  condition = g_ascii_strup (typed != NULL ? typed : election->value.word, -1);
  if (!g_strv_contains (conditions, condition))
    return tw_fail (error, TW_ERROR_USAGE, _ ("%s cannot be \"%s\"\nUse one of: %s."), "condition", typed,
                    "A1, A2, B");

  tw_fields_set (fields, "condition", condition);
  tw_fields_set_flag (fields, "condition_a1", g_str_equal (condition, "A1"));
  return TRUE;
}

static gboolean
is_above (TwFigure *rate, TwFigure *limit)
{
  return tw_figure_is_known (rate) && tw_figure_is_known (limit) && tw_figure_compare (rate, limit) > 0;
}

/* Schedule 9, 1.2(a). The tariff book tests only an election that has been accepted. */
static void
add_failures_of_a1 (TwDocumentFields *fields, TwTable *breaches, const GPtrArray *periods)
{
  TW_FOR_EACH (const TwTariffPeriod, period, periods)
    {
      TwFinding failure = { .clause = "Schedule 9, 1.2(a)",
                            .from = MAX (period->from, fields->period.start),
                            .to = MIN (period->to, tw_period_end (fields->period)),
                            .subject = tw_epg_fields_tariff_name (fields, period) };

      if (is_above (period->base_rate, period->floor))
        failure.detail = _ ("This Base Tariff is above its floor.");
      else if (is_above (period->base_standing,
                         tw_figure_nil (fields->account->working, TW_UNIT_PENCE_PER_DAY)))
        failure.detail = _ ("This tariff has a standing charge.");
      if (failure.detail != NULL)
        tw_epg_add_breach (breaches, &failure);
    }
}

/* Sets the condition and the table "breaches", which it returns. */
static TwTable *
examine (TwDocumentFields *fields, TwEpgEvidence *evidence, GError **error)
{
  TwEpgAccount *epg = (TwEpgAccount *)fields->account;
  const TwNotice *election =
      epg != NULL ? tw_epg_election (epg, fields->period.start, epg->account.as_of) : NULL;
  const GPtrArray *periods =
      tw_epg_fields_tariffs (fields, fields->period.start, tw_period_end (fields->period));
  TwTable *breaches;

  if (!read_condition (fields, election, error))
    return NULL;

  breaches = tw_epg_fields_add_breaches (fields);
  if (tw_fields_holds (fields, "condition_a1")
      && (election == NULL || g_ascii_strcasecmp (election->value.word, "A1") != 0))
    add_failures_of_a1 (fields, breaches, periods);
  fields->assurances = assurances;
  *evidence = tw_epg_fields_weigh_evidence (fields, periods);
  tw_epg_fields_add_tariffs (fields, periods);
  return breaches;
}

static void
qualify (TwDocumentFields *fields, const TwTable *breaches)
{
  guint n_breaches = tw_table_n_rows (breaches);

  if (n_breaches == 0)
    return;
  fields->qualification = "breaches";
  tw_fields_caution (fields,
                     g_dngettext (GETTEXT_PACKAGE, "This document discloses %u instance of non-compliance.",
                                  "This document discloses %u instances of non-compliance.", n_breaches),
                     n_breaches);
}

static void
add_admissions (TwDocumentFields *fields, TwTable *breaches)
{
  TwFinding admission = { .from = fields->period.start, .to = tw_period_end (fields->period) };

  for (guint i = 0; i < G_N_ELEMENTS (checks); i++)
    {
      if (tw_fields_answer (fields, i) != TW_ANSWER_NO || i == CHECK_SIGNER)
        continue;
      admission.clause = checks[i].clause;
      admission.detail = tw_arena_printf (fields->arena, _ ("The supplier cannot confirm this: %s"),
                                          _ (checks[i].statement));
      tw_epg_add_breach (breaches, &admission);
    }

  admission.clause = NULL;
  admission.detail = tw_fields_value (fields, "disclosure");
  if (admission.detail != NULL)
    tw_epg_add_breach (breaches, &admission);
}

/* A field that can be read as a day is written as the document's other days are. */
static TwDate
read_day (TwDocumentFields *fields, const char *name)
{
  const char *typed = tw_fields_value (fields, name);
  TwDate day = typed != NULL ? tw_date_read_typed (typed) : TW_DATE_NONE;

  tw_fields_set_date (fields, name, day);
  return day;
}

static void
check_approval (TwDocumentFields *fields)
{
  TwDate approved = read_day (fields, "approved_on");

  if (approved > fields->date)
    tw_fields_mark_draft (
        fields, tw_arena_printf (
                    fields->arena,
                    _ ("The substitute was approved on %s, which is after the date of this certificate."),
                    tw_date_long_text (approved).text));
  else if (approved == TW_DATE_NONE && tw_fields_holds (fields, "approved_on"))
    tw_fields_warn (fields,
                    _ ("“%s” cannot be read as a day. Check that the substitute was approved beforehand."),
                    tw_fields_value (fields, "approved_on"));
}

/* 2.1, "Finance Director": another director or a senior finance manager may sign, as what they are. */
static void
set_signer (TwDocumentFields *fields)
{
  if (!tw_fields_holds (fields, "substitute"))
    {
      tw_fields_set_default (fields, "director", fields->party->finance_director);
      if (tw_fields_holds (fields, "position") || tw_fields_holds (fields, "approved_on"))
        tw_fields_mark_draft (fields, _ ("The substitute who signs is not named."));
      else if (fields->party->finance_director != NULL
               && !g_str_equal (tw_fields_value (fields, "director"), fields->party->finance_director))
        tw_fields_warn (fields,
                        _ ("The ledger has %s as the Finance Director. Someone who signs instead must be "
                           "named as a substitute."),
                        fields->party->finance_director);
      return;
    }

  fields->needed = "substitute";
  if (!tw_fields_holds (fields, "position"))
    tw_fields_mark_draft (fields, _ ("The substitute's own position is not given."));
  check_approval (fields);
}

/* Nobody is asked to vouch for what has not been looked at. */
static void
mark_if_draft (TwDocumentFields *fields)
{
  TwAnswer signer = tw_fields_answer (fields, CHECK_SIGNER);
  guint n_unanswered = 0;

  for (guint i = 0; i < G_N_ELEMENTS (checks); i++)
    n_unanswered += tw_fields_answer (fields, i) == TW_ANSWER_NONE;

  if (fields->lacks_evidence)
    tw_fields_mark_draft (fields, _ ("Import the month's tariffs, with the rates charged."));
  else if (tw_period_end (fields->period) > tw_book_as_of (fields->book))
    tw_fields_mark_draft (fields, _ ("Wait until the month has ended."));
  else if (tw_period_end (fields->period) > fields->date)
    tw_fields_mark_draft (fields, _ ("It is dated before the end of the month that it certifies."));
  if (signer == TW_ANSWER_NO || signer == TW_ANSWER_NOT_APPLICABLE)
    tw_fields_mark_draft (fields, _ ("Only the Finance Director or an approved substitute may sign this."));
  if (n_unanswered > 0)
    tw_fields_mark_draft (fields, tw_arena_printf (fields->arena, _ ("Checks still to answer: %u of %u."),
                                                   n_unanswered, (guint)G_N_ELEMENTS (checks)));
}

static void
note_what_is_said (TwDocumentFields *fields)
{
  g_autoptr (GPtrArray) findings = tw_book_findings (fields->book, TW_TARIFF_TOPIC);
  g_autoptr (GArray) errors = tw_epg_errors_in (fields->account, findings, fields->period);

  tw_epg_said_add_errors (fields->said, fields->period, errors);
}

static gboolean
fill_certificate (TwDocumentFields *fields, GError **error)
{
  TwEpgEvidence evidence;
  TwTable *breaches = examine (fields, &evidence, error);

  if (breaches == NULL)
    return FALSE;

  fields->lacks_evidence = evidence == TW_EPG_EVIDENCE_NONE;
  set_signer (fields);
  mark_if_draft (fields);
  read_day (fields, "agreement_date");
  if (!tw_fields_holds (fields, "agreement_date"))
    tw_fields_set_date (fields, "acceded", fields->party->acceded);
  tw_fields_add_checklist (fields);
  add_admissions (fields, breaches);
  qualify (fields, breaches);
  note_what_is_said (fields);
  return TRUE;
}

/* It shows the same evidence, and vouches for nothing. */
static gboolean
fill_record (TwDocumentFields *fields, GError **error)
{
  gboolean is_filled = fill_certificate (fields, error);

  fields->qualification = fields->needed = NULL;
  fields->lacks_evidence = FALSE;
  return is_filled;
}

static const TwDocumentField certificate_fields[] = {
  { "director", N_ ("Finance Director") },
  { "witness", N_ ("Witness's name") },
  { "witness_occupation", N_ ("Witness's occupation") },
  { "witness_address", N_ ("Witness's address") },
  { "substitute", N_ ("Substitute's name, if one signs instead") },
  { "position", N_ ("Substitute's own position") },
  { "approved_on", N_ ("Date of the substitute's approval") },
  { "agreement_date", N_ ("Date of the Scheme Agreement") },
  { "condition", N_ ("Schedule 9 condition: A1, A2 or B") },
  { "disclosure", N_ ("Any other non-compliance to disclose"), TRUE },
};

const TwDocumentKind tw_certificate_record_document = {
  "certificate-record",
  N_ ("Supporting record"),
  "epg",
  "8.8",
  TRUE,
  TW_ABOUT_MONTH,
  TW_DOCUMENT_FIELDS (certificate_fields),
  TW_DOCUMENT_CHECKS (checks),
  .purpose = N_ ("The checklist and tariffs behind a certificate, for your own file."),
  .is_supporting = TRUE,
  .list_periods = tw_epg_offer_months,
  .fill = fill_record,
};

const TwDocumentKind tw_certificate_document = {
  "certificate",
  N_ ("Certificate of Compliance"),
  "epg",
  "8.8",
  TRUE,
  TW_ABOUT_MONTH,
  TW_DOCUMENT_FIELDS (certificate_fields),
  TW_DOCUMENT_CHECKS (checks),
  .purpose = N_ (
      "Your Finance Director's word to the Secretary of State that a month's tariffs followed the rules."),
  .timing = N_ ("Due by the 14th of the next month."),
  .words = TW_WORDS_IN_SUBSTANCE,
  .form = "Schedule 3",
  .supporting = &tw_certificate_record_document,
  .is_replaced_by_next = TRUE,
  .duty = "certificate",
  .list_periods = tw_epg_offer_months,
  .fill = fill_certificate,
};

static gboolean
fill_election (TwDocumentFields *fields, GError **error)
{
  TwEpgEvidence evidence;
  TwTable *breaches = examine (fields, &evidence, error);
  g_autoptr (GString) ended = g_string_new (NULL);

  if (breaches == NULL)
    return FALSE;

  /* Schedule 9, 3.4(a) */
  for (TwPeriod month = tw_month (fields->period.start);
       tw_period_holds (fields->period, month.start) && tw_period_end (month) < fields->date;
       month = tw_period_add (month, 1))
    g_string_append_printf (ended, "%s%s", ended->len > 0 ? ", " : "", tw_period_text (month).text);
  tw_fields_set (fields, "ended_months", ended->str);

  qualify (fields, breaches);
  tw_fields_warn (fields,
                  _ ("An election cannot be revoked, and support already received for the quarter may "
                     "have to be repaid."));
  return TRUE;
}

static const TwDocumentField election_fields[] = {
  TW_SIGNATORY_FIELDS,
  { "condition", N_ ("Schedule 9 condition: A1, A2 or B") },
};

const TwDocumentKind tw_election_notice_document = {
  "election-notice",
  N_ ("Schedule 9 Election Notice"),
  "epg",
  "Schedule 9, 3.1",
  TRUE,
  TW_ABOUT_QUARTER,
  TW_DOCUMENT_FIELDS (election_fields),
  .purpose = N_ ("Gives up support for a quarter, in return for fewer duties."),
  .timing = N_ ("It is optional, and lapses after the scheme ends."),
  .words = TW_WORDS_SET,
  .form = "Schedule 9, Annex",
  .duty = "election_notice",
  .list_periods = tw_epg_offer_quarters,
  .fill = fill_election,
};
