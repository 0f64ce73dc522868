/* Asks before an entry is withdrawn, and takes a reason for the history. */
#pragma once

#include "tw-session.h"

void tw_undo_dialog_present (GtkWindow *parent, const TwEntry *entry, const char *subject);
