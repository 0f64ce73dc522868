/* Chooses the session's party. It shows only for a ledger with more than one supplier. */
#pragma once

#include "tw-session.h"

#define TW_TYPE_PARTY_CHOOSER (tw_party_chooser_get_type ())
G_DECLARE_FINAL_TYPE (TwPartyChooser, tw_party_chooser, TW, PARTY_CHOOSER, AdwBin)

void tw_party_chooser_update (TwPartyChooser *self, TwSession *session);
