#include "report/tw-paint.h"

#include <cairo-pdf.h>

#define POINTS_IN_AN_INCH 72

void
tw_paint_set_colour (cairo_t *cr, TwColour colour, double opacity)
{
  cairo_set_source_rgba (cr, (colour >> 16 & 0xff) / 255.0, (colour >> 8 & 0xff) / 255.0,
                         (colour & 0xff) / 255.0, opacity);
}

PangoContext *
tw_paint_context_new (PangoFontMap *fonts, const char *typeface)
{
  PangoContext *context = pango_font_map_create_context (fonts);
  PangoFontDescription *font = pango_font_description_new ();
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  pango_cairo_context_set_resolution (context, POINTS_IN_AN_INCH);
  pango_context_set_round_glyph_positions (context, FALSE);
  pango_font_description_set_family (font, typeface);
  pango_context_set_font_description (context, font);

  cairo_font_options_destroy (options);
  pango_font_description_free (font);
  return context;
}

static char *
printable_lines (const char *text)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    {
      g_autofree char *typed = *line;

      *line = tw_printable (typed);
    }
  return g_strjoinv ("\n", lines);
}

PangoLayout *
tw_paint_text (PangoContext *context, const char *text, double size, gboolean is_bold)
{
  PangoLayout *layout = pango_layout_new (context);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  g_autofree char *printable = printable_lines (text);

  pango_attr_list_insert (attributes, pango_attr_size_new_absolute (pango_units_from_double (size)));
  pango_attr_list_insert (attributes,
                          pango_attr_weight_new (is_bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL));

  /* Digits line up in columns. Ligatures and added hyphens would spoil text that is copied or searched. */
  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum=1,liga=0,clig=0"));
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));

  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_auto_dir (layout, FALSE);
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_text (layout, printable, -1);
  return layout;
}

double
tw_paint_width (PangoLayout *layout)
{
  int width;

  pango_layout_get_size (layout, &width, NULL);
  return pango_units_to_double (width);
}

double
tw_paint_height (PangoLayout *layout)
{
  int height;

  pango_layout_get_size (layout, NULL, &height);
  return pango_units_to_double (height);
}

void
tw_paint_show (cairo_t *cr, PangoLayout *layout, double x, double y, double across, double down)
{
  cairo_move_to (cr, x - across * tw_paint_width (layout), y - down * tw_paint_height (layout));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

char *
tw_paint_dup_as_of (const TwBook *book)
{
  return g_strdup_printf (_ ("As of %s, at entry %u"), tw_date_long_text (tw_book_as_of (book)).text,
                          tw_facts_entry (tw_book_facts (book)));
}

char *
tw_paint_dup_seal (const TwBook *book)
{
  const char *seal = tw_facts_seal (tw_book_facts (book));

  return seal != NULL && *seal != '\0' ? g_strdup_printf (_ ("Seal %s"), seal) : g_strdup ("");
}

cairo_status_t
tw_paint_append (void *string, const unsigned char *data, unsigned int length)
{
  g_string_append_len (string, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

cairo_surface_t *
tw_paint_pdf_new (GString *out, double width, double height, const char *title, TwDate date)
{
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (tw_paint_append, out, width, height);
  g_autofree char *printable = tw_printable (title);
  g_autofree char *created = g_strconcat (tw_date_iso (date).text, "T00:00:00Z", NULL);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, printable);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Tallywatt " TW_VERSION);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATE_DATE, created);
  return surface;
}

gboolean
tw_paint_finish (cairo_t *cr, GError **error)
{
  cairo_status_t status = cairo_status (cr);

  cairo_surface_finish (cairo_get_target (cr));
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (cairo_get_target (cr));
  cairo_destroy (cr);

  return status == CAIRO_STATUS_SUCCESS
         || tw_fail (error, TW_ERROR_FILE, _ ("The drawing failed: %s"), cairo_status_to_string (status));
}
