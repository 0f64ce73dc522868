#include "records/tw-offer-list.h"

#include "widgets/tw-plain-words.h"

static void
append (GtkStringList *list, const TwOffer *offer)
{
  g_autoptr (GObject) item = NULL;

  gtk_string_list_append (list, offer->label);
  item = g_list_model_get_item (G_LIST_MODEL (list), g_list_model_get_n_items (G_LIST_MODEL (list)) - 1);
  g_object_set_data_full (item, "value", g_strdup (offer->value), g_free);
  g_object_set_data_full (item, "help", tw_phrase_spell_out (offer->help, NULL), g_free);
}

GtkStringList *
tw_offer_list_new (const GPtrArray *offers, const char *blank)
{
  GtkStringList *list = gtk_string_list_new (NULL);

  if (blank != NULL)
    append (list, &(TwOffer){ "", blank });
  TW_FOR_EACH (const TwOffer, offer, offers)
    append (list, offer);

  return list;
}

static const char *
get_text (gpointer item, const char *key)
{
  const char *text = item != NULL ? g_object_get_data (item, key) : NULL;

  return text != NULL ? text : "";
}

const char *
tw_offer_item_get_value (gpointer item)
{
  return get_text (item, "value");
}

const char *
tw_offer_item_get_help (gpointer item)
{
  return get_text (item, "help");
}

static guint
count (GListModel *list)
{
  return list != NULL ? g_list_model_get_n_items (list) : 0;
}

guint
tw_offer_list_find (GListModel *list, const char *value)
{
  for (guint i = 0; i < count (list); i++)
    {
      g_autoptr (GObject) item = g_list_model_get_item (list, i);

      if (g_str_equal (tw_offer_item_get_value (item), value))
        return i;
    }

  return GTK_INVALID_LIST_POSITION;
}

gboolean
tw_offer_list_equal (GListModel *a, GListModel *b)
{
  gboolean is_equal = count (a) == count (b);

  for (guint i = 0; is_equal && i < count (a); i++)
    {
      g_autoptr (GtkStringObject) first = g_list_model_get_item (a, i);
      g_autoptr (GtkStringObject) second = g_list_model_get_item (b, i);

      is_equal = g_str_equal (tw_offer_item_get_value (first), tw_offer_item_get_value (second))
                 && g_str_equal (gtk_string_object_get_string (first), gtk_string_object_get_string (second));
    }

  return is_equal;
}

static void
on_setup (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  GtkWidget *box =
      g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "max-width-chars", 50,
                                               "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "max-width-chars", 70,
                                               "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                                               (const char *[]){ "caption", "dim-label", NULL }, NULL));
  gtk_widget_add_css_class (box, "offer");
  gtk_list_item_set_child (item, box);
}

static void
on_bind (GtkListItemFactory *factory, GtkListItem *item, gpointer data)
{
  GtkWidget *box = gtk_list_item_get_child (item);
  GtkWidget *help_label = gtk_widget_get_last_child (box);
  const char *help = tw_offer_item_get_help (gtk_list_item_get_item (item));

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
  gtk_label_set_text (GTK_LABEL (help_label), help);
  gtk_widget_set_visible (help_label, *help != '\0');
}

GtkListItemFactory *
tw_offer_list_new_factory (void)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (on_setup), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (on_bind), NULL);

  return factory;
}
