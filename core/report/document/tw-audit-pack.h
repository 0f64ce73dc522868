/* The audit pack: every figure, difference and source in one workbook. */
#pragma once

#include "report/document/tw-form.h"

/* Adds the sheets that serve every scheme. With a party, figures and differences are only that party's. */
gboolean tw_audit_pack_fill (TwForm *form, GError **error);

/* Adds the ledger's current rows of @sheet, each with its source, if there are any. */
void tw_audit_pack_add_rows (TwForm *form, const TwSheet *sheet);
