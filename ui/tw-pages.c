#include "tw-pages.h"

#include "statements/tw-statements-page.h"

const TwPageKind tw_page_kinds[] = {
  { "statements", N_("Statements"), "tw-statements-symbolic", tw_statements_page_get_type },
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
