/* The entries with which each levy's tables of notices and items begin. Its vocabulary first defines
 * REGULATION(cfd, rab), which picks a clause's number, and NOTICE(name). */
#pragma once

#include "schemes/levy/tw-levy-sheets.h"
#include "schemes/levy/tw-levy-vocabulary.h"

#define TW_LEVY_AMOUNT (TW_NOTICE_NEEDS_NUMBER | TW_NOTICE_NOT_NEGATIVE)
#define TW_LEVY_ANY_STATEMENT (TW_ABOUT_DAY | TW_ABOUT_QUARTER)

#define TW_LEVY_NOTICES                                                                                      \
  [TW_LEVY_NOTICE_INTERIM_RATE] = { NOTICE ("interim_rate"),                                                 \
                                    N_ ("The rate set for the quarter"),                                     \
                                    REGULATION ("6", "5"),                                                   \
                                    TW_ABOUT_QUARTER,                                                        \
                                    TW_LEVY_AMOUNT,                                                          \
                                    TW_UNIT_POUNDS_PER_MWH,                                                  \
                                    .doubt = tw_levy_doubt_rate_notice },                                    \
  [TW_LEVY_NOTICE_ADJUSTED_RATE] = { NOTICE ("adjusted_rate"),                                               \
                                     N_ ("A new rate for the quarter; effective is the date that it "        \
                                         "specifies, if any"),                                               \
                                     REGULATION ("13", "12"),                                                \
                                     TW_ABOUT_QUARTER,                                                       \
                                     TW_LEVY_AMOUNT | TW_NOTICE_ALLOWS_EFFECTIVE,                            \
                                     TW_UNIT_POUNDS_PER_MWH,                                                 \
                                     .doubt = tw_levy_doubt_rate_notice },                                   \
  [TW_LEVY_NOTICE_TOTAL_RESERVE] = { NOTICE ("total_reserve"),                                               \
                                     N_ ("The whole market's reserve for the quarter"),                      \
                                     REGULATION ("10", "9"),                                                 \
                                     TW_ABOUT_QUARTER,                                                       \
                                     TW_LEVY_AMOUNT,                                                         \
                                     TW_UNIT_POUNDS },                                                       \
  [TW_LEVY_NOTICE_REDUCED_RESERVE] = { NOTICE ("reduced_reserve"),                                           \
                                       N_ ("The whole market's reserve after a cut"),                        \
                                       REGULATION ("14A", "14"),                                             \
                                       TW_ABOUT_QUARTER,                                                     \
                                       TW_LEVY_AMOUNT,                                                       \
                                       TW_UNIT_POUNDS },                                                     \
  [TW_LEVY_NOTICE_ADDITIONAL_RESERVE] = { NOTICE ("additional_reserve"),                                     \
                                          N_ ("A further reserve for the whole market; effective is the "    \
                                              "day named for payment, if any"),                              \
                                          REGULATION ("14", "13"),                                           \
                                          TW_ABOUT_QUARTER,                                                  \
                                          TW_LEVY_AMOUNT | TW_NOTICE_ALLOWS_EFFECTIVE,                       \
                                          TW_UNIT_POUNDS },                                                  \
  [TW_LEVY_NOTICE_INTEREST_RECEIVED] = { NOTICE ("interest_received"),                                       \
                                         N_ ("Interest that suppliers paid to LCCC in the quarter (DI)"),    \
                                         REGULATION ("5", "4"),                                              \
                                         TW_ABOUT_QUARTER,                                                   \
                                         TW_LEVY_AMOUNT,                                                     \
                                         TW_UNIT_POUNDS },                                                   \
  [TW_LEVY_NOTICE_INTEREST_PASSED_ON] = { NOTICE ("interest_passed_on"),                                     \
                                          N_ ("The part of interest_received that LCCC passed on with "      \
                                              "recoveries, unless already taken off"),                       \
                                          REGULATION ("5", "4"),                                             \
                                          TW_ABOUT_QUARTER,                                                  \
                                          TW_LEVY_AMOUNT,                                                    \
                                          TW_UNIT_POUNDS },                                                  \
  [TW_LEVY_NOTICE_SOS_FUNDS] = { NOTICE ("sos_funds"),                                                       \
                                 N_ ("What the Secretary of State advanced for the quarter"),                \
                                 REGULATION ("5", "4"),                                                      \
                                 TW_ABOUT_QUARTER,                                                           \
                                 TW_LEVY_AMOUNT,                                                             \
                                 TW_UNIT_POUNDS },                                                           \
  [TW_LEVY_NOTICE_OPERATIONAL_SURPLUS] = { NOTICE ("operational_surplus"),                                   \
                                           N_ ("The operational levy that LCCC did not spend in a year; "    \
                                               "the period is the year's last quarter"),                     \
                                           "Regulation 24",                                                  \
                                           TW_ABOUT_QUARTER,                                                 \
                                           TW_LEVY_AMOUNT,                                                   \
                                           TW_UNIT_POUNDS },                                                 \
  [TW_LEVY_NOTICE_DETERMINATION] = { NOTICE ("determination"),                                               \
                                     N_ ("LCCC reconciled the quarter on this day"), "Regulation 15",        \
                                     TW_ABOUT_QUARTER, 0 },                                                  \
  [TW_LEVY_NOTICE_DEFAULT] = { NOTICE ("default"),                                                           \
                               N_ ("What the party failed to pay is shared out; the period is that of the "  \
                                   "missed payment, and effective is the day named for payment"),            \
                               "Regulation 17",                                                              \
                               TW_ABOUT_NOTHING | TW_LEVY_ANY_STATEMENT,                                     \
                               TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT | TW_NOTICE_ALLOWS_EFFECTIVE,          \
                               TW_UNIT_POUNDS },                                                             \
  [TW_LEVY_NOTICE_DEFAULT_ENDED] = { NOTICE ("default_ended"), N_ ("The party is no longer in default"),     \
                                     REGULATION ("17(1A)", "17(2)"), TW_ABOUT_NOTHING,                       \
                                     TW_NOTICE_NEEDS_PARTY },                                                \
  [TW_LEVY_NOTICE_DEFAULTER_SUPPLY] = { NOTICE ("defaulter_supply"),                                         \
                                        N_ ("The party's eligible supply in the reference period of a "      \
                                            "default; the period is the day of that notice"),                \
                                        REGULATION ("17(7)", "17(8)"),                                       \
                                        TW_ABOUT_DAY,                                                        \
                                        TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT,                              \
                                        TW_UNIT_MWH },                                                       \
  [TW_LEVY_NOTICE_DEFAULT_INCLUDES_COSTS] = { NOTICE ("default_includes_costs"),                             \
                                              N_ ("This much of the party's default is operational levy or " \
                                                  "interest; the period is the day of the default notice"),  \
                                              "Regulation 17(9)",                                            \
                                              TW_ABOUT_DAY,                                                  \
                                              TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT,                        \
                                              TW_UNIT_POUNDS },                                              \
  [TW_LEVY_NOTICE_DEFAULT_RECOVERED] = { NOTICE ("default_recovered"),                                       \
                                         N_ ("LCCC recovered this from the party, with interest; the "       \
                                             "period is the day of the default notice"),                     \
                                         "Regulation 18",                                                    \
                                         TW_ABOUT_DAY,                                                       \
                                         TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT,                             \
                                         TW_UNIT_POUNDS },                                                   \
  [TW_LEVY_NOTICE_DEFAULT_WRITTEN_OFF] = { NOTICE ("default_written_off"),                                   \
                                           N_ ("LCCC wrote off the party's debt; the period is the day of "  \
                                               "the default notice"),                                        \
                                           REGULATION ("28(4)", "28(5)"), TW_ABOUT_DAY,                      \
                                           TW_NOTICE_NEEDS_PARTY },                                          \
  [TW_LEVY_NOTICE_RATINGS_ALLOWED] = { NOTICE ("ratings_allowed"),                                           \
                                       N_ ("LCCC accepts letters of credit from issuers with this lower "    \
                                           "rating"),                                                        \
                                       "Regulation 20(5)",                                                   \
                                       TW_ABOUT_NOTHING,                                                     \
                                       TW_NOTICE_VALUE_IS_KEY,                                               \
                                       TW_UNIT_NONE,                                                         \
                                       tw_levy_lower_ratings },                                              \
  [TW_LEVY_NOTICE_RATINGS_WITHDRAWN] = { NOTICE ("ratings_withdrawn"),                                       \
                                         N_ ("LCCC stops accepting lower ratings from the effective date"),  \
                                         REGULATION ("20(6)", "20(7)"), TW_ABOUT_NOTHING,                    \
                                         TW_NOTICE_NEEDS_EFFECTIVE },                                        \
  [TW_LEVY_NOTICE_COLLATERAL_REQUESTED] = { NOTICE ("collateral_requested"),                                 \
                                            N_ ("LCCC received the supplier's request for this much "        \
                                                "collateral back"),                                          \
                                            "Regulation 22(1)",                                              \
                                            TW_ABOUT_NOTHING,                                                \
                                            TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT,                          \
                                            TW_UNIT_POUNDS },                                                \
  [TW_LEVY_NOTICE_COLLATERAL_INTEREST] = { NOTICE ("collateral_interest"),                                   \
                                           N_ ("LCCC received this interest on the supplier's cash "         \
                                               "collateral"),                                                \
                                           "Regulation 22(3)",                                               \
                                           TW_ABOUT_NOTHING,                                                 \
                                           TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT,                           \
                                           TW_UNIT_POUNDS },                                                 \
  [TW_LEVY_NOTICE_COLLATERAL_DEMANDED] = { NOTICE ("collateral_demanded"),                                   \
                                           N_ ("LCCC demands this much more collateral, in cash"),           \
                                           "Regulation 25(3)",                                               \
                                           TW_ABOUT_NOTHING,                                                 \
                                           TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT,                           \
                                           TW_UNIT_POUNDS },                                                 \
  [TW_LEVY_NOTICE_LEVY_UNPAID] = { NOTICE ("levy_unpaid"),                                                   \
                                   N_ ("LCCC gave notice that the supplier has not paid this amount"),       \
                                   "Regulation 25(2)",                                                       \
                                   TW_ABOUT_NOTHING | TW_LEVY_ANY_STATEMENT,                                 \
                                   TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT,                                   \
                                   TW_UNIT_POUNDS },                                                         \
  [TW_LEVY_NOTICE_LEVY_DISPUTED] = { NOTICE ("levy_disputed"),                                               \
                                     N_ ("LCCC received the supplier's dispute notice about the period"),    \
                                     "Regulation 26", TW_LEVY_ANY_STATEMENT, TW_NOTICE_NEEDS_PARTY },        \
  [TW_LEVY_NOTICE_DISPUTE_DECIDED] = { NOTICE ("dispute_decided"),                                           \
                                       N_ ("LCCC decided the dispute; the value is any sum now payable by "  \
                                           "the supplier (negative: to it), and effective is the day named " \
                                           "for payment"),                                                   \
                                       "Regulation 27",                                                      \
                                       TW_LEVY_ANY_STATEMENT,                                                \
                                       TW_NOTICE_NEEDS_PARTY | TW_NOTICE_ALLOWS_NUMBER                       \
                                           | TW_NOTICE_ALLOWS_EFFECTIVE,                                     \
                                       TW_UNIT_POUNDS },                                                     \
  [TW_LEVY_NOTICE_LEVY_INTEREST_WAIVED] = { NOTICE ("levy_interest_waived"),                                 \
                                            N_ ("LCCC waived interest on the period's payments; with no "    \
                                                "period, on all that fell due by this day"),                 \
                                            "Regulation 28", TW_ABOUT_NOTHING | TW_LEVY_ANY_STATEMENT, 0 },  \
  [TW_LEVY_NOTICE_LEVY_INTEREST_SUSPENDED] = { NOTICE ("levy_interest_suspended"),                           \
                                               N_ ("LCCC asks for no interest to be paid before the "        \
                                                   "effective date; it still accrues"),                      \
                                               "Regulation 28", TW_ABOUT_NOTHING,                            \
                                               TW_NOTICE_NEEDS_EFFECTIVE },                                  \
  [TW_LEVY_NOTICE_CREDIT_RETAINED] = { NOTICE ("credit_retained"),                                           \
                                       N_ ("LCCC kept this much of a credit that was due on this day"),      \
                                       "Regulation 30",                                                      \
                                       TW_ABOUT_NOTHING,                                                     \
                                       TW_NOTICE_NEEDS_PARTY | TW_LEVY_AMOUNT,                               \
                                       TW_UNIT_POUNDS },                                                     \
  [TW_LEVY_NOTICE_SUPPLY_BEGAN] = { NOTICE ("supply_began"),                                                 \
                                    N_ ("The supplier first supplied electricity on this day"),              \
                                    "Regulation 19(1)", TW_ABOUT_NOTHING, TW_NOTICE_NEEDS_PARTY },           \
  [TW_LEVY_NOTICE_AMOUNT_HELD] = {                                                                           \
    NOTICE ("amount_held"),                                                                                  \
    N_ ("All that LCCC held on a day when it could not pay generators in full "                              \
        "(AH)"),                                                                                             \
    REGULATION ("33", "34"),                                                                                 \
    TW_ABOUT_NOTHING,                                                                                        \
    TW_LEVY_AMOUNT,                                                                                          \
    TW_UNIT_POUNDS                                                                                           \
  }

#define TW_LEVY_ITEMS                                                                                        \
  [TW_LEVY_INTERIM_RATE] = { "interim_rate",                                                                 \
                             N_ ("Interim levy rate"),                                                       \
                             REGULATION ("8(3)", "7(3)"),                                                    \
                             TW_UNIT_POUNDS_PER_MWH,                                                         \
                             TW_ABOUT_DAY,                                                                   \
                             0 },                                                                            \
  [TW_LEVY_INTERIM_PAYMENT] = { "interim_payment",                                                           \
                                N_ ("Interim rate payment"),                                                 \
                                REGULATION ("8(2)", "7(2)"),                                                 \
                                TW_UNIT_POUNDS,                                                              \
                                TW_ABOUT_DAY,                                                                \
                                TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT | TW_ITEM_HEADLINE },             \
  [TW_LEVY_INVOICE_DATE] = { "invoice_date", N_ ("Invoice date"), REGULATION ("8(4)", "7(4)"),               \
                             TW_UNIT_DATE,   TW_ABOUT_DAY,        TW_ITEM_ON_STATEMENT },                    \
  [TW_LEVY_INTERIM_DUE] = { "interim_due",                                                                   \
                            N_ ("Interim rate payment due"),                                                 \
                            REGULATION ("8(5)", "7(5)"),                                                     \
                            TW_UNIT_DATE,                                                                    \
                            TW_ABOUT_DAY,                                                                    \
                            TW_ITEM_ON_STATEMENT },                                                          \
  [TW_LEVY_DATA_RECONCILIATION] = { "data_reconciliation",                                                   \
                                    N_ ("Data reconciliation payment"),                                      \
                                    REGULATION ("9", "8"),                                                   \
                                    TW_UNIT_POUNDS,                                                          \
                                    TW_ABOUT_DAY,                                                            \
                                    TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT,                              \
                                    N_ ("the settlement run, such as SF") },                                 \
  [TW_LEVY_DATA_RECONCILIATION_DUE] = { "data_reconciliation_due",                                           \
                                        N_ ("Data reconciliation payment due"),                              \
                                        REGULATION ("9(5)", "8(5)"),                                         \
                                        TW_UNIT_DATE,                                                        \
                                        TW_ABOUT_DAY,                                                        \
                                        0,                                                                   \
                                        N_ ("the settlement run, such as SF") },                             \
  [TW_LEVY_OPERATIONAL_LEVY] = { "operational_levy", N_ ("Operational levy"),                                \
                                 "Regulation 23",    TW_UNIT_POUNDS,                                         \
                                 TW_ABOUT_DAY,       TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT },           \
  [TW_LEVY_COLLATERAL_REQUIREMENT] = { "collateral_requirement",                                             \
                                       N_ ("Collateral requirement"),                                        \
                                       "Regulation 19(5)",                                                   \
                                       TW_UNIT_POUNDS,                                                       \
                                       TW_ABOUT_DAY,                                                         \
                                       TW_ITEM_ON_STATEMENT },                                               \
  [TW_LEVY_COLLATERAL_HELD] = { "collateral_held", N_ ("Collateral held"), "Regulation 19(8)",               \
                                TW_UNIT_POUNDS,    TW_ABOUT_DAY,           0 },                              \
  [TW_LEVY_COLLATERAL_SHORTFALL] = { "collateral_shortfall", N_ ("Collateral shortfall"),                    \
                                     "Regulation 19(2)",     TW_UNIT_POUNDS,                                 \
                                     TW_ABOUT_DAY,           0 },                                            \
  [TW_LEVY_COLLATERAL_EXCESS] = { "collateral_excess", N_ ("Excess collateral"),                             \
                                  "Regulation 22(1)",  TW_UNIT_POUNDS,                                       \
                                  TW_ABOUT_DAY,        0 },                                                  \
  [TW_LEVY_COLLATERAL_RETURN] = { "collateral_return", N_ ("Collateral to be returned"),                     \
                                  "Regulation 22(2)",  TW_UNIT_POUNDS,                                       \
                                  TW_ABOUT_DAY,        0 },                                                  \
  [TW_LEVY_MUTUALISATION_AMOUNT] = { "mutualisation_amount",                                                 \
                                     N_ ("Mutualisation amount"),                                            \
                                     REGULATION ("17(7)", "17(8)"),                                          \
                                     TW_UNIT_POUNDS,                                                         \
                                     TW_ABOUT_DAY,                                                           \
                                     TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT,                             \
                                     N_ ("the defaulter") },                                                 \
  [TW_LEVY_MUTUALISATION_DUE] = { "mutualisation_due",                                                       \
                                  N_ ("Mutualisation date"),                                                 \
                                  REGULATION ("17(2)", "17(3)"),                                             \
                                  TW_UNIT_DATE,                                                              \
                                  TW_ABOUT_DAY,                                                              \
                                  0,                                                                         \
                                  N_ ("the defaulter") },                                                    \
  [TW_LEVY_MUTUALISATION_REPAYMENT] = { "mutualisation_repayment",                                           \
                                        N_ ("Repayment of mutualised amounts"),                              \
                                        "Regulation 18(2)",                                                  \
                                        TW_UNIT_POUNDS,                                                      \
                                        TW_ABOUT_DAY,                                                        \
                                        TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT,                          \
                                        N_ ("the defaulter") },                                              \
  [TW_LEVY_REPAYMENT_DUE] = { "repayment_due",     N_ ("Repayment due"), "Regulation 18(3)",                 \
                              TW_UNIT_DATE,        TW_ABOUT_DAY,         0,                                  \
                              N_ ("the defaulter") },                                                        \
  [TW_LEVY_APPORTIONED_PAYMENT] = { "apportioned_payment",                                                   \
                                    N_ ("Sum apportioned to a contract"),                                    \
                                    REGULATION ("33(4)", "34(3)"),                                           \
                                    TW_UNIT_POUNDS,                                                          \
                                    TW_ABOUT_DAY,                                                            \
                                    0,                                                                       \
                                    N_ ("the contract") },                                                   \
  [TW_LEVY_RATE_FROM_ESTIMATES] = { "rate_from_estimates",                                                   \
                                    N_ ("Rate that follows from the estimates"),                             \
                                    REGULATION ("6(4)", "5(4)"),                                             \
                                    TW_UNIT_POUNDS_PER_MWH,                                                  \
                                    TW_ABOUT_QUARTER,                                                        \
                                    0,                                                                       \
                                    N_ ("the day of the notice") },                                          \
  [TW_LEVY_RESERVE_PAYMENT] = { "reserve_payment",                                                           \
                                N_ ("Reserve payment"),                                                      \
                                REGULATION ("11(3)", "10(3)"),                                               \
                                TW_UNIT_POUNDS,                                                              \
                                TW_ABOUT_QUARTER,                                                            \
                                TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT },                                \
  [TW_LEVY_RESERVE_DUE] = { "reserve_due", N_ ("Reserve payment due"), REGULATION ("11(1)", "10(1)"),        \
                            TW_UNIT_DATE,  TW_ABOUT_QUARTER,           TW_ITEM_ON_STATEMENT },               \
  [TW_LEVY_RESERVE_REFUND] = { "reserve_refund",                                                             \
                               N_ ("Refund of reserve overpaid"),                                            \
                               REGULATION ("14A(6)", "14(6)"),                                               \
                               TW_UNIT_POUNDS,                                                               \
                               TW_ABOUT_QUARTER,                                                             \
                               TW_ITEM_BY_SUPPLIER },                                                        \
  [TW_LEVY_ADDITIONAL_RESERVE_PAYMENT] = { "additional_reserve_payment",                                     \
                                           N_ ("Additional reserve payment"),                                \
                                           REGULATION ("14(4)", "13(4)"),                                    \
                                           TW_UNIT_POUNDS,                                                   \
                                           TW_ABOUT_QUARTER,                                                 \
                                           TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT,                       \
                                           N_ ("the day of the notice") },                                   \
  [TW_LEVY_ADDITIONAL_RESERVE_DUE] = { "additional_reserve_due",                                             \
                                       N_ ("Additional reserve payment due"),                                \
                                       REGULATION ("14(7)", "13(6)"),                                        \
                                       TW_UNIT_DATE,                                                         \
                                       TW_ABOUT_QUARTER,                                                     \
                                       0,                                                                    \
                                       N_ ("the day of the notice") },                                       \
  [TW_LEVY_PERIOD_CONTRIBUTION] = { "period_contribution",                                                   \
                                    N_ ("Period contribution"),                                              \
                                    REGULATION ("3(2)", "4(1)"),                                             \
                                    TW_UNIT_POUNDS,                                                          \
                                    TW_ABOUT_QUARTER,                                                        \
                                    TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT,                              \
                                    N_ ("the determination, 1 to 10") },                                     \
  [TW_LEVY_NET_LEVIED] = { "net_levied",                                                                     \
                           N_ ("Net levied amount"),                                                         \
                           "Regulation 16(6)",                                                               \
                           TW_UNIT_POUNDS,                                                                   \
                           TW_ABOUT_QUARTER,                                                                 \
                           TW_ITEM_TO_SUPPLIER | TW_ITEM_ON_STATEMENT,                                       \
                           N_ ("the determination, 1 to 10") },                                              \
  [TW_LEVY_RECONCILIATION_PAYMENT] = { "reconciliation_payment",                                             \
                                       N_ ("Reconciliation payment"),                                        \
                                       "Regulation 16(1)",                                                   \
                                       TW_UNIT_POUNDS,                                                       \
                                       TW_ABOUT_QUARTER,                                                     \
                                       TW_ITEM_BY_SUPPLIER | TW_ITEM_ON_STATEMENT | TW_ITEM_HEADLINE,        \
                                       N_ ("the determination, 1 to 10") },                                  \
  [TW_LEVY_RECONCILIATION_DUE] = { "reconciliation_due",                                                     \
                                   N_ ("Reconciliation payment due"),                                        \
                                   "Regulation 16(4)",                                                       \
                                   TW_UNIT_DATE,                                                             \
                                   TW_ABOUT_QUARTER,                                                         \
                                   TW_ITEM_ON_STATEMENT,                                                     \
                                   N_ ("the determination, 1 to 10") },                                      \
  [TW_LEVY_EXPECTED_CONTRIBUTION] = { "expected_contribution",                                               \
                                      N_ ("Contribution on the latest data"),                                \
                                      REGULATION ("3(2)", "4(1)"),                                           \
                                      TW_UNIT_POUNDS,                                                        \
                                      TW_ABOUT_QUARTER,                                                      \
                                      0 },                                                                   \
  [TW_LEVY_EXPECTED_RECONCILIATION] = { "expected_reconciliation",                                           \
                                        N_ ("Next reconciliation on the latest data"),                       \
                                        "Regulation 16(1)",                                                  \
                                        TW_UNIT_POUNDS,                                                      \
                                        TW_ABOUT_QUARTER,                                                    \
                                        0 },                                                                 \
  [TW_LEVY_OPERATIONAL_LEVY_REFUND] = { "operational_levy_refund", N_ ("Refund of operational levy"),        \
                                        "Regulation 24",           TW_UNIT_POUNDS,                           \
                                        TW_ABOUT_QUARTER,          TW_ITEM_BY_SUPPLIER }
