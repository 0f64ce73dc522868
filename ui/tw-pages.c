#include "tw-pages.h"

#include "documents/tw-documents-page.h"
#include "history/tw-history-page.h"
#include "overview/tw-overview-page.h"
#include "records/tw-records-page.h"
#include "statements/tw-statements-page.h"
#include "topic/tw-topic-page.h"

const TwPageKind tw_page_kinds[] = {
  { "overview", N_ ("Overview"), "tw-overview-symbolic", tw_overview_page_get_type },
  { "statements", N_ ("Statements"), "tw-statements-symbolic", tw_statements_page_get_type },
  { "cash", N_ ("Cash"), "tw-cash-symbolic", tw_topic_page_get_type },
  { "deadlines", N_ ("Deadlines"), "alarm-symbolic", tw_topic_page_get_type },
  { "documents", N_ ("Documents"), "x-office-document-symbolic", tw_documents_page_get_type },

  { "reserve", N_ ("Reserve"), "tw-reserve-symbolic", tw_topic_page_get_type, .starts_group = TRUE },
  { "rtf", N_ ("RTF"), "tw-rtf-symbolic", tw_topic_page_get_type },
  { "tariffs", N_ ("Tariffs"), "tw-tariffs-symbolic", tw_topic_page_get_type },
  { "levy", N_ ("Levy"), "tw-levy-symbolic", tw_topic_page_get_type },
  { "collateral", N_ ("Collateral"), "tw-collateral-symbolic", tw_topic_page_get_type },
  { "performance", N_ ("Performance"), "tw-performance-symbolic", tw_topic_page_get_type },

  { "figures", N_ ("Figures"), "tw-figures-symbolic", tw_topic_page_get_type, .starts_group = TRUE },
  { "records", N_ ("Records"), "document-edit-symbolic", tw_records_page_get_type },
  { "history", N_ ("History"), "document-open-recent-symbolic", tw_history_page_get_type },
  { NULL },
};

const TwPageKind *
tw_page_kind (const char *name)
{
  for (const TwPageKind *kind = tw_page_kinds; kind->name != NULL; kind++)
    if (g_str_equal (kind->name, name))
      return kind;

  return NULL;
}
