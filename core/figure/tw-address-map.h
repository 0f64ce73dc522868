/* Finds things by their address. Each party has a table of its own, which stays in the processor's cache
 * while that party is worked on. Private to this folder. */
#pragma once

#include "figure/tw-address.h"

typedef struct TwAddressMap TwAddressMap;

TwAddressMap *tw_address_map_new (void);
void tw_address_map_free (TwAddressMap *map);

/* @address must outlast the map. FALSE if it was there already, and then @value replaces its old one. */
gboolean tw_address_map_put (TwAddressMap *map, const TwAddress *address, gconstpointer value);

/* NULL if it is not there. */
gpointer tw_address_map_get (const TwAddressMap *map, const TwAddress *address);
