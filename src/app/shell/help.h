#pragma once

#include <gtk/gtk.h>

/* Opens "page" or "page#section" in Yelp, or else in the web browser, or else in a window of our
 * own. NULL is the contents. */
void gw_help_show(GtkWindow *parent, const char *topic);

/* The address of that topic, as Mallard or as HTML. NULL if the manual is not installed. */
char *gw_help_find(const char *topic, gboolean as_html);
/* The folder of the Mallard pages, or NULL. */
char *gw_help_find_pages(void);
