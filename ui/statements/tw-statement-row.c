#include "statements/tw-statement-row.h"

#include "report/listing/tw-listings.h"
#include "statements/tw-statement-words.h"
#include "widgets/tw-tone.h"

struct _TwStatementRow
{
  AdwBin parent_instance;

  GtkImage *icon;
  GtkInscription *period;
  GtkInscription *status;
  GtkLabel *amount;
};

G_DEFINE_FINAL_TYPE (TwStatementRow, tw_statement_row, ADW_TYPE_BIN)

static void
tw_statement_row_class_init (TwStatementRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_css_name (widget_class, "statementrow");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/tallywatt/Tallywatt/statements/tw-statement-row.ui");
  gtk_widget_class_bind_template_child (widget_class, TwStatementRow, icon);
  gtk_widget_class_bind_template_child (widget_class, TwStatementRow, period);
  gtk_widget_class_bind_template_child (widget_class, TwStatementRow, status);
  gtk_widget_class_bind_template_child (widget_class, TwStatementRow, amount);
}

static void
tw_statement_row_init (TwStatementRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
tw_statement_row_show (TwStatementRow *self, const TwStatement *statement, const char *supplier)
{
  g_autoptr (GString) status = g_string_new (NULL);
  g_autofree char *title =
      g_strjoin (" · ", tw_statement_period_text (statement).text, statement->invoice, NULL);
  gboolean has_stake = tw_decimal_sign (statement->loss) != 0;

  g_string_append (status, tw_statement_standing (statement).text);
  if (statement->sign_off != NULL)
    g_string_append_printf (status, " · %s",
                            statement->sign_off_outdated ? _ ("Sign-off outdated") : _ ("Signed off"));
  if (supplier != NULL)
    g_string_append_printf (status, " · %s", supplier);

  tw_tone_apply_icon (self->icon, statement->sign_off_outdated && statement->verdict != TW_VERDICT_DIFFERS
                                      ? TW_TONE_DOUBT
                                      : tw_statement_tone (statement));
  gtk_inscription_set_text (self->period, title);
  gtk_inscription_set_text (self->status, status->str);
  gtk_label_set_text (self->amount,
                      has_stake ? tw_decimal_pounds (tw_decimal_abs (statement->loss)).text : "");
  gtk_widget_set_visible (GTK_WIDGET (self->amount), has_stake);
}
