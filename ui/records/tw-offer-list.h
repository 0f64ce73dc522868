/* TwOffer as the model of a list. Its strings are their labels. */
#pragma once

#include <gtk/gtk.h>

#include "intake/cell/tw-prompt.h"

/* @offers are copied. @blank labels a first one whose value is ""; with NULL there is none. */
GtkStringList *tw_offer_list_new (const GPtrArray *offers, const char *blank);

/* Of one item of such a list. Each is "" if it has none, or if @item is NULL. */
const char *tw_offer_item_get_value (gpointer item);
const char *tw_offer_item_get_help (gpointer item);

/* GTK_INVALID_LIST_POSITION if no item has @value. @list may be NULL. */
guint tw_offer_list_find (GListModel *list, const char *value);

/* Whether they offer the same things in the same words. Either may be NULL. */
gboolean tw_offer_list_equal (GListModel *a, GListModel *b);

/* Shows each label in full, with its help beneath. */
GtkListItemFactory *tw_offer_list_new_factory (void);
