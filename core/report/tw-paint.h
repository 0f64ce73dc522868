/* What charts and documents share: type, colours, the stamp of their ledger, and surfaces in memory. */
#pragma once

#include "figure/tw-book.h"

#include <pango/pangocairo.h>

/* The first of these that is installed. */
#define TW_TYPEFACE "Lato,Segoe UI,Cantarell,Helvetica Neue,Sans"

/* 0xRRGGBB */
typedef guint32 TwColour;

void tw_paint_set_colour (cairo_t *cr, TwColour colour, double opacity);

/* Measures in the units of cairo, and gives the same line breaks on paper and at any zoom. */
PangoContext *tw_paint_context_new (PangoFontMap *fonts, const char *typeface);

/* @text is never markup, and its control characters are made harmless. Line ends are kept. */
PangoLayout *tw_paint_text (PangoContext *context, const char *text, double size, gboolean is_bold);

double tw_paint_width (PangoLayout *layout);
double tw_paint_height (PangoLayout *layout);

/* Draws with the point that is @across and @down the text, each from 0 to 1, at @x and @y. */
void tw_paint_show (cairo_t *cr, PangoLayout *layout, double x, double y, double across, double down);

/* "As of 31 March 2024, at entry 3" and "Seal 5f1c…", in full. */
char *tw_paint_dup_as_of (const TwBook *book);
char *tw_paint_dup_seal (const TwBook *book);

/* A cairo_write_func_t that appends to a GString. */
cairo_status_t tw_paint_append (void *string, const unsigned char *data, unsigned int length);

/* It is dated @date, not by the clock, so that the same content gives the same bytes. */
cairo_surface_t *tw_paint_pdf_new (GString *out, double width, double height, const char *title, TwDate date);

/* Finishes and destroys @cr and its surface. */
gboolean tw_paint_finish (cairo_t *cr, GError **error);
