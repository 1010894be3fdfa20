/* The colours and the font of code, wherever it is shown. */
#pragma once

#include <gtksourceview/gtksource.h>

/* Whether the theme shows the widget light on dark. */
gboolean gw_code_style_is_dark(GtkWidget *widget);

/* NULL only if no scheme at all is installed. */
GtkSourceStyleScheme *gw_code_style_get_scheme(gboolean is_dark);

/* A tag that has the named style of whichever scheme the buffer has. The buffer owns it. */
GtkTextTag *gw_code_style_create_tag(GtkSourceBuffer *buffer, const char *style);

/* Keeps the widget in the font and zoom of the preferences. */
void gw_code_style_follow_font(GtkWidget *widget, GSettings *preferences);

/* One step larger or smaller, or back to the font's own size for 0. */
void gw_code_style_zoom(GSettings *preferences, int direction);
