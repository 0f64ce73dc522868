#include "records/tw-column-title.h"

#include "intake/cell/tw-prompt.h"

/* Titles are made from the columns' names, where xgettext cannot see them. These are the ones that no other
 * message shares. Defined terms and abbreviations are left out, and so stay in English. */
G_GNUC_UNUSED static const char *const titles[] = {
  N_ ("Actual MWh"),
  N_ ("Agency"),
  N_ ("Aggregator"),
  N_ ("Annual kWh"),
  N_ ("Approval"),
  N_ ("Author"),
  N_ ("Base rate"),
  N_ ("Base standing"),
  N_ ("Became 100kW"),
  N_ ("Billed"),
  N_ ("Charged rate"),
  N_ ("Charged standing"),
  N_ ("Coefficient"),
  N_ ("Column"),
  N_ ("Company number"),
  N_ ("Contract"),
  N_ ("Contract date"),
  N_ ("Corrected"),
  N_ ("Days due"),
  N_ ("Days without"),
  N_ ("Default meters"),
  N_ ("Delivered"),
  N_ ("Distributor"),
  N_ ("Document"),
  N_ ("Effective"),
  N_ ("Email"),
  N_ ("Estimated MWh"),
  N_ ("Estimated supply MWh"),
  N_ ("Every"),
  N_ ("Expires"),
  N_ ("Expiry"),
  N_ ("Field"),
  N_ ("Finance director"),
  N_ ("Fingerprint"),
  N_ ("Flow"),
  N_ ("Generation paid"),
  N_ ("Generation received"),
  N_ ("Green MWh"),
  N_ ("Higher tariff"),
  N_ ("Holiday"),
  N_ ("Honoured"),
  N_ ("Installed"),
  N_ ("Interim payments"),
  N_ ("Interim rate"),
  N_ ("Issuer"),
  N_ ("Letter"),
  N_ ("Meter"),
  N_ ("Method"),
  N_ ("Month end"),
  N_ ("Movement"),
  N_ ("NHH meters"),
  N_ ("Notice"),
  N_ ("Otherwise"),
  N_ ("Owed"),
  N_ ("Per cent"),
  N_ ("Price capped"),
  N_ ("Published"),
  N_ ("Quarter"),
  N_ ("RTF category"),
  N_ ("Rating"),
  N_ ("Rule"),
  N_ ("Run number"),
  N_ ("Standing charge rate"),
  N_ ("Supplied MWh"),
  N_ ("Terms"),
  N_ ("Text"),
  N_ ("Total AA MWh"),
  N_ ("Total EAC MWh"),
  N_ ("Type"),
  N_ ("Was below"),
  N_ ("Year ending"),
};

TwText
tw_column_title (const TwColumn *column)
{
  TwText english = tw_words_from_name (column->name);
  TwText title;

  g_strlcpy (title.text, _ (english.text), sizeof title.text);

  return title;
}
