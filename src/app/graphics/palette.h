/* The VDP's colours as a row of swatches, with the chosen one's name.
 *
 * Signal: "changed", when the user has chosen another. */
#pragma once

#include <gtk/gtk.h>

#define GW_TYPE_PALETTE (gw_palette_get_type())
G_DECLARE_FINAL_TYPE(GwPalette, gw_palette, GW, PALETTE, GtkBox)

int gw_palette_get_color(GwPalette *palette);
void gw_palette_set_color(GwPalette *palette, int color);

/* Marks the colours that make a legible pair with `partner`. */
void gw_palette_mark_pairs(GwPalette *palette, int partner, gboolean partner_is_background);
